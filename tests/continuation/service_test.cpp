// Calls, threads, budgets and efforts.
#include <gtest/gtest.h>

#include "continuation/continuation.hpp"
#include "continuation/point_set.hpp"
#include "continuation/sample_family.hpp"
#include "numeric/error.hpp"

namespace rootpath {
namespace {

Point point(double x, double y) { return Point(std::vector<Cdouble>{{x, 0}, {y, 0}}); }

// From x^2 = y^2 = 1 to x^2 = a and y^2 = b.
Call squares(const std::shared_ptr<Family>& family, Cdouble a, Cdouble b) {
  const std::vector<Point> starts{point(1, 1), point(-1, 1), point(1, -1), point(-1, -1)};
  return call_on(route_through(family, {{{1, 0}, {1, 0}}, {a, b}}), starts, effort_for(family->height, {}));
}

std::vector<Cdouble> ends_of_many_calls(int threads, bool together) {
  const auto family = sample_family("x^2 - a", "y^2 - b");
  Continuation continuation({.threads = threads});
  std::vector<Cdouble> ends;
  std::vector<Ticket> tickets;
  for (int k = 1; k <= 50; ++k) {
    tickets.push_back(continuation.submit(squares(family, {-1.0 * k, 1}, {2, 1.0 * k})));
    if (together && k < 50) continue;
    for (Ticket& ticket : tickets) {
      for (const PathResult& end : continuation.collect(std::move(ticket)))
        ends.push_back(end.point.doubles()[0]);
    }
    tickets.clear();
  }
  return ends;
}

TEST(Service, ResultsDependNeitherOnThreadsNorOnOtherCalls) {
  const std::vector<Cdouble> alone = ends_of_many_calls(1, false);
  ASSERT_EQ(alone.size(), 200U);
  EXPECT_LT(modulus(alone.back() * alone.back() - Cdouble{-50, 1}), 1e-12);
  EXPECT_TRUE(ends_of_many_calls(1, true) == alone);
  EXPECT_TRUE(ends_of_many_calls(4, false) == alone);
  EXPECT_TRUE(ends_of_many_calls(4, true) == alone);
}

TEST(Service, OutlivesFamiliesAndAbandonedCalls) {
  Continuation continuation({.threads = 3});
  for (int k = 1; k <= 20; ++k) {
    const auto family = sample_family("x^2 - 1 - " + std::to_string(k) + "*(a - 1)", "y^2 - b");
    Ticket wanted = continuation.submit(squares(family, {2, 0}, {4, 0}));
    const Ticket abandoned = continuation.submit(squares(family, {3, 1}, {5, 1}));
    const PathResult end = continuation.collect(std::move(wanted))[0];
    EXPECT_NEAR(end.point.doubles()[0].re, std::sqrt(1.0 + k), 1e-13);
    EXPECT_EQ(end.reality, Reality::real);
  }
}

TEST(Service, ParksAPathAtItsBudget) {
  Continuation continuation;
  Call call = squares(sample_family("x^2 - a", "y^2 - b"), {0, 0}, {4, 0});
  EXPECT_EQ(continuation.carry(call)[0].outcome, Outcome::singular);
  call.effort.budget = 4;
  const PathResult parked = continuation.carry(call)[0];
  EXPECT_EQ(parked.outcome, Outcome::parked);
  EXPECT_EQ(parked.steps, 5U);
}

TEST(Service, ParksAPathThatSeemsToEscapeAsIfItsShareWereAQuarter) {
  Continuation continuation;
  const auto endgame_steps = [&](const char* equation, double share) {
    Call call = squares(sample_family(equation, "y^2 - b"), {0, 0}, {4, 0});
    call.effort.endgame_share = share;
    const PathResult parked = continuation.carry(call)[0];
    EXPECT_EQ(parked.outcome, Outcome::parked);
    call.effort.endgame_share = 0;
    return parked.steps - continuation.carry(call)[0].steps;
  };
  EXPECT_EQ(endgame_steps("x^2 - a", 0.25), 4U);
  EXPECT_EQ(endgame_steps("a^4*x^2 - 1", 0.25), 1U);
}

TEST(Service, StopsOnRequest) {
  std::atomic<bool> stop = false;
  Continuation continuation({.threads = 2},
                            {.stop = &stop, .progress = [&](const Progress&) { stop = true; }});
  Call call = squares(sample_family("x^2 - a", "y^2 - b"), {2, 0}, {4, 0});
  call.start = [first = call.start(0)](std::uint32_t) { return first; };
  while (call.paths.size() < 1000) call.paths.push_back(call.paths.back() + 1);
  EXPECT_THROW((void)continuation.carry(call), Interrupted);
}

TEST(Effort, EachAttemptLooksDeeperUntilAllAreSpent) {
  Effort effort = effort_for({}, {});
  EXPECT_FALSE(next_effort(effort, {}, false));
  while (const std::optional<Effort> next = next_effort(effort, {}, true)) {
    EXPECT_LT(next->depths.infinity, effort.depths.infinity);
    EXPECT_LT(next->depths.norm, effort.depths.norm);
    EXPECT_LT(next->depths.limit, effort.depths.limit);
    EXPECT_LT(next->tolerance, effort.tolerance);
    effort = *next;
  }
  EXPECT_EQ(effort.attempt, most_attempts - 1);
}

TEST(PointSet, TellsPointsApartByTheirErrorsAndUpToASymmetry) {
  PointSet set([](const Point& p) { return std::vector{point(p.doubles()[1].re, p.doubles()[0].re)}; });
  EXPECT_TRUE(set.insert(point(1, 2), 1e-10L).second);
  EXPECT_TRUE(set.insert(point(1 + 1e-9, 2), 1e-10L).second);
  EXPECT_TRUE(set.insert(point(1e9, 3), 1e-3L).second);
  EXPECT_EQ(set.find(point(1 + 1.1e-9, 2), 1e-10L), 1U);
  EXPECT_EQ(set.find(point(2, 1), 0), 0U);
  EXPECT_EQ(set.find(point(1e9, 3.0005), 0), 2U);
  EXPECT_EQ(set.find(point(1, 3), 1e-10L), std::nullopt);
}

}  // namespace
}  // namespace rootpath
