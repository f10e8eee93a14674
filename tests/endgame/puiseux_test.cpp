// Each endgame at each rung, on the path x = 1 + s + s^2, y = 2 - 3 s with s = t^(1/c).
#include <gtest/gtest.h>

#include "endgame/cauchy.hpp"
#include "endgame/ending.hpp"
#include "endgame/power_series.hpp"
#include "parser/deck.hpp"
#include "tracker/scheduler.hpp"

namespace rootpath {
namespace {

struct OnePath final : JobSupply {
  PathJob* admit() override { return std::exchange(admitted, true) ? nullptr : &job; }
  bool resume(PathJob&) override {
    job.waiting.resume();
    return !routine.done();
  }
  bool keeps_going() override { return true; }

  PathJob job;
  Routine<Limit> routine;
  bool admitted = false;
};

Limit limit_of(EndgameKind kind, int cycle, const TrackerSettings& settings, Wide accuracy) {
  const std::string deck =
      "x - 1 - (2 - y)/3 - (2 - y)^2/9; ((2 - y)/3)^" + std::to_string(cycle) + " - t; t;";
  const System system = parse_deck(deck, "deck").system;
  const std::vector<NodeId> symbols = nodes_of(system.variables);
  const Homotopy homotopy =
      make_homotopy(std::make_shared<Graph>(system.graph), std::span(system.equations).first(2),
                    {{symbols[0], symbols[1]}, symbols[2], {}}, {.unknowns = 2}, false);
  const PathConstants constants;
  const double s = 0.125;
  Track track{.homotopy = &homotopy,
              .constants = &constants,
              .point = Point(std::vector<Cdouble>{{1 + s + s * s, 0}, {2 - 3 * s, 0}}),
              .t = {std::pow(s, cycle), 0},
              .precision = Ladder(settings, true).lowest()};
  const EndgameSettings endgame;
  OnePath path;
  path.job.settings = &settings;
  const PathTracker tracker(path.job);
  path.routine = kind == EndgameKind::cauchy ? cauchy_endgame(tracker, track, accuracy)
                                             : power_series_endgame(tracker, track, endgame, accuracy);
  path.routine.start();
  Scheduler(settings, resolve(InstructionSet::best)).run(path);
  return path.routine.await_resume();
}

void expect_limit(EndgameKind kind, int cycle, const TrackerSettings& settings, Wide accuracy) {
  SCOPED_TRACE(testing::Message() << "cycle " << cycle << " at " << settings.fixed_bits << " bits");
  const Limit limit = limit_of(kind, cycle, settings, accuracy);
  ASSERT_EQ(limit.kind, Limit::Kind::found);
  EXPECT_EQ(limit.cycle, cycle);
  EXPECT_LE(distance(limit.point, {Cmp{1.0, 0.0}, Cmp{2.0, 0.0}}), accuracy);
}

class Endgames : public testing::TestWithParam<EndgameKind> {};

TEST_P(Endgames, FindTheLimitAndTheCycleAtEachRung) {
  for (const auto& [bits, accuracy] : {std::pair{53, 1e-8L}, {104, 1e-20L}, {208, 1e-45L}, {320, 1e-70L}}) {
    for (const int cycle : {1, 2, 3, 5})
      expect_limit(GetParam(), cycle, {.strategy = PrecisionStrategy::fixed, .fixed_bits = bits}, accuracy);
  }
}

TEST_P(Endgames, ClimbToTheAccuracyAskedFor) { expect_limit(GetParam(), 4, {}, 1e-80L); }

INSTANTIATE_TEST_SUITE_P(Both, Endgames, testing::Values(EndgameKind::power_series, EndgameKind::cauchy));

TEST(Cauchy, FindsCyclesBeyondThoseOfThePowerSeries) {
  EXPECT_EQ(limit_of(EndgameKind::power_series, 11, {}, 1e-20L).kind, Limit::Kind::not_found);
  expect_limit(EndgameKind::cauchy, 11, {}, 1e-20L);
}

TEST(Ending, IsDecidedFromWhatThePathShows) {
  const EndgameSettings settings;
  Goal goal{.settings = &settings, .depths = {.norm = 1e-6L, .wished_norm = 1e-12L, .patience = 1e-100L}};
  const auto move = [&](const Sighting& seen, bool fixed = false) {
    return decide_ending(seen, goal, fixed);
  };
  EXPECT_EQ(move({.t = 1e-9L}), EndMove::go_on);
  EXPECT_EQ(move({.t = 1e-9L, .truncated = true}), EndMove::call_infinite);
  EXPECT_EQ(move({.t = 1e-9L, .divergence = 1e-13L}), EndMove::call_infinite);
  EXPECT_EQ(move({.t = 1e-9L, .divergence = 1e-8L}), EndMove::go_on);
  EXPECT_EQ(move({.t = 1e-9L, .divergence = 1e-8L, .precision = Precision::of(2048)}),
            EndMove::call_infinite);
  EXPECT_EQ(move({.t = 1e-9L, .divergence = 0.1L}, true), EndMove::call_infinite);
  EXPECT_EQ(move({.t = 1e-101L, .divergence = 0.1L}), EndMove::call_infinite);
  EXPECT_EQ(move({.t = 1e-101L}), EndMove::give_up);
  EXPECT_EQ(move({.t = 1e-9L, .settles = true, .next_endgame = 1e-6L}), EndMove::start_endgame);
  EXPECT_EQ(move({.t = 1e-9L, .settles = true, .next_endgame = 1e-12L}), EndMove::go_on);
  EXPECT_EQ(move({.t = 1e-9L, .settles = true, .is_sliding = true, .next_endgame = 1e-6L}), EndMove::go_on);
  goal.depths.infinity = 1e-14L;
  EXPECT_EQ(move({.t = 1e-9L, .is_sliding = true, .slide_depth = 1e-13L}), EndMove::go_on);
  EXPECT_EQ(move({.t = 1e-9L, .is_sliding = true, .slide_depth = 1e-15L}), EndMove::set_aside);
  goal.only_plain_ends = true;
  EXPECT_EQ(move({.t = 1e-9L, .settles = true, .next_endgame = 1e-6L}), EndMove::give_up);
  goal.only_regular_roots = true;
  EXPECT_EQ(move({.t = 1e-9L, .divergence = 1e-13L, .settles = true, .next_endgame = 1}), EndMove::go_on);
}

}  // namespace
}  // namespace rootpath
