// What happens at the end of a path: endgames, digits, recoveries and certificates.
#include <gtest/gtest.h>

#include "numeric/random.hpp"
#include "solving.hpp"

namespace rootpath {
namespace {

// x - 1 is a series in t^(1 / cycle).
PathResult end_of_cycle(int cycle, const Options& options = {}) {
  const std::string power = std::to_string(cycle);
  const Solution solution = Solver(homotopy_of("(x - 1)^" + power + "*(x + 1) - 3*s", {2}), options).solve();
  const PathResult& path = solution.paths[0];
  EXPECT_EQ(path.outcome, Outcome::singular) << cycle;
  EXPECT_EQ(path.cycle, cycle);
  EXPECT_LE(relative_error(path.point, {real(1)}), std::min(path.error, 1e-11L)) << cycle;
  return path;
}

TEST(Endgame, ThePowerSeriesFindsSmallCycleNumbers) {
  for (const int cycle : {2, 3, 5}) EXPECT_FALSE(end_of_cycle(cycle).used_cauchy) << cycle;
}

TEST(Endgame, CauchyTakesOverForLargeCycleNumbers) {
  for (const int cycle : {9, 17}) EXPECT_TRUE(end_of_cycle(cycle).used_cauchy) << cycle;
  EXPECT_TRUE(end_of_cycle(3, {.endgame = {.most_series_cycle = 2}}).used_cauchy);
}

TEST(Endgame, CauchyCanBeChosen) {
  const Options options{.endgame = {.kind = EndgameKind::cauchy}};
  EXPECT_TRUE(end_of_cycle(2, options).used_cauchy);
  EXPECT_TRUE(has_roots(solve_deck("29/16*x^3 - 2*x*y; y - x^2;", options), {{{real(0), real(0)}, 3}}));
}

TEST(Endgame, TheCycleNumberIsNotTheMultiplicity) {
  const Solution solution = Solver(homotopy_of("x^2 - s^2", {1, -1}), {}).solve();
  EXPECT_TRUE(has_roots(solution, {{{real(0)}, 2}}));
  for (const PathResult& path : solution.paths) EXPECT_EQ(path.cycle, 1);
}

TEST(Endgame, WithoutOneASingularRootIsUnresolved) {
  const Solution solution = solve_deck("(x - 1)^3*(x + 1);", {.endgame = {.kind = EndgameKind::none}});
  EXPECT_EQ(solution.count(Outcome::regular), 1U);
  EXPECT_EQ(solution.unresolved_paths(), 3U);
}

TEST(Digits, RegularAndSingularRootsHaveAllThatAreAsked) {
  const Rational third = real(mpq_class(1, 3));
  const Rational seventh = real(mpq_class(1, 7));
  for (const Wide tolerance : {1e-14L, 1e-30L, 1e-100L}) {
    const Solution solution =
        solve_deck("(3*x - 1)^3*(7*x - 1); 21*x*y - 1;", {.endgame = {.final_tolerance = tolerance}});
    EXPECT_TRUE(has_roots(solution, {{{third, seventh}, 3}, {{seventh, third}}}, tolerance)) << tolerance;
  }
}

TEST(Digits, IrrationalConstantsAreTakenAfreshForAThousand) {
  const Solution solution =
      solve_deck("x^2 - Pi; y - 3^(1/2)*x;", {.endgame = {.final_tolerance = 1e-1000L}});
  ASSERT_EQ(solution.roots.size(), 2U);
  const Mp x = pi(4000).map(mpfr_sqrt);
  const Mp y = x * Mp(3.0, 4000).map(mpfr_sqrt);
  EXPECT_LE(relative_error(solution.paths[solution.roots[1].path].point,
                           {real(x.to_rational()), real(y.to_rational())}),
            1e-1000L);
}

TEST(Verdicts, PrecisionRisesUntilCloseRootsPart) {
  const mpq_class gap = power_of_ten(-40);
  const Solution apart = solve_deck("(x - 1)^2 - 1e-80; y - x;");
  EXPECT_TRUE(has_roots(apart, {{{real(1 - gap), real(1 - gap)}}, {{real(1 + gap), real(1 + gap)}}}));
  EXPECT_TRUE(apart.complete);
  EXPECT_GT(most_bits(apart), bits_for_digits(40));
  EXPECT_TRUE(has_roots(solve_deck("(x - 1)^2; y - x;"), {{{real(1), real(1)}, 2}}));
}

TEST(Verdicts, PrecisionRisesUntilATinyImaginaryPartShows) {
  const Rational above{1, power_of_ten(-40)};
  EXPECT_TRUE(has_roots(solve_deck("(x - 1)^2 + 1e-80;"), {{{above}}, {{conj(above)}}}));
  EXPECT_TRUE(has_roots(solve_deck("(x - 1 - 1e-40*I)*(x - 2);"), {{{above}}, {{real(2)}}}));
}

TEST(Verdicts, RealityIsProvedOnlyWhereItCanBe) {
  const auto reality = [](const char* deck) { return solve_deck(deck).roots.at(0).reality; };
  EXPECT_EQ(reality("x^2 - 2;"), Reality::real);
  EXPECT_EQ(reality("(x^2 - 2)^2;"), Reality::real_not_proved);
  EXPECT_EQ(reality("(x^2 - 2)*(x - I);"), Reality::real_not_proved);
}

TEST(Verdicts, ThresholdsThatTheUserSetsAreObeyed) {
  EXPECT_NE(solve_deck("(x - 1)^2 + 1e-20;", {.imaginary_threshold = 1e-8L}).roots.at(0).reality,
            Reality::nonreal);
  EXPECT_EQ(solve_deck("(x - 1)^2 - 1e-20;", {.same_root_distance = 1e-8L}).roots.at(0).multiplicity, 2U);
  const Solution far = solve_deck("(x - 1)*(x - 1e7);", {.finite_threshold = 1e5L});
  EXPECT_EQ(std::ranges::count(far.roots, true, &Root::finite), 1);
}

// Solves, but up to `last_round` the first path with the outcome `victim` comes back spoilt. The
// spoiler is also given the last path with the outcome `other`.
Solution solve_spoilt(Outcome victim, Outcome other, int last_round,
                      const std::function<void(PathResult&, const PathResult&)>& spoil) {
  const Problem problem = problem_of("x^2*y - 4; y^2 - 5*y + 4;");
  const Options options{.start = StartKind::total_degree, .plain_homotopy = true};
  const std::vector<PathResult> sound = Solver(problem, options).solve().paths;
  const auto first = std::ranges::find(sound, victim, &PathResult::outcome);
  const auto last = std::ranges::find(sound.rbegin(), sound.rend(), other, &PathResult::outcome);
  return solve_spoilt(problem, options, [&](int attempt, std::uint32_t path, PathResult& result) {
    if (&sound[path] == &*first && attempt <= last_round) spoil(result, *last);
  });
}

void expect_recovery(const Solution& solution, std::uint64_t least_retracked) {
  EXPECT_TRUE(has_roots(
      solution, {{{real(2), real(1)}}, {{real(-2), real(1)}}, {{real(1), real(4)}}, {{real(-1), real(4)}}}));
  EXPECT_GE(solution.retracked, least_retracked);
}

void jump(PathResult& result, const PathResult& other) { result = other; }

// Two paths of this economics model grow faster than t^-20, and agree at the endgame boundary.
TEST(Retracking, SparesFastDivergingPathsThatTheExactCountVouchesFor) {
  const Solution solution = solve_deck(
      "(a + a*b + b*c + c*d + d*e)*z - 1; (b + a*c + b*d + c*e)*z - 2; (c + a*d + b*e)*z - 3;"
      "(d + a*e)*z - 4; e*z - 5; a + b + c + d + e + 1;",
      {.start = StartKind::total_degree});
  EXPECT_EQ(solution.roots.size(), 16U);
  EXPECT_EQ(solution.count(Outcome::infinite), 146U);
  EXPECT_EQ(solution.retracked, 0U);
}

TEST(Retracking, RepairsAJumpOntoAnotherRoot) {
  expect_recovery(solve_spoilt(Outcome::regular, Outcome::regular, 0, jump), 2);
}

TEST(Retracking, RepairsAJumpOntoAPathThatDiverges) {
  expect_recovery(solve_spoilt(Outcome::regular, Outcome::infinite, 0, jump), 2);
}

TEST(Retracking, RepairsAFailedPath) {
  const auto fail = [](PathResult& result, const PathResult&) { result.outcome = Outcome::step_too_small; };
  expect_recovery(solve_spoilt(Outcome::regular, Outcome::regular, 1, fail), 1);
}

TEST(Retracking, AJumpThatPersistsIsReported) {
  for (const Outcome other : {Outcome::regular, Outcome::infinite}) {
    const Solution solution = solve_spoilt(Outcome::regular, other, 1000, jump);
    EXPECT_EQ(solution.roots.size(), 3U);
    EXPECT_FALSE(solution.resolved());
  }
}

TEST(Retracking, AMissingConjugateBetraysALostRoot) {
  const Solution solution =
      solve_spoilt(problem_of("x^2 + 1;"), {}, [](int, std::uint32_t path, PathResult& result) {
        if (path == 0) result.outcome = Outcome::infinite;
      });
  EXPECT_EQ(solution.missing_conjugates, 1U);
  EXPECT_GT(solution.retracked, 0U);
  EXPECT_FALSE(solution.resolved());
}

// A real polynomial has a root wherever its exact values change sign.
TEST(Certificates, EachRealOneHoldsAChangeOfSign) {
  Random random(1, "certified polynomials");
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<long> coefficients(2 * (2 + random.below(8)));  // An odd degree, for a real root.
    std::string deck = "0";
    for (long& c : coefficients) {
      c = (random.below(2) == 0 ? 1 : -1) * static_cast<long>(1 + random.below(2U << random.below(30)));
      deck.insert(0, "(").append(")*x + (").append(std::to_string(c)).append(")");
    }
    const auto sign_at = [&](const mpq_class& x) {
      mpq_class value;
      for (const long c : coefficients) value = value * x + c;
      return sgn(value);
    };
    const Solution solution = solve_deck(deck + ";");
    ASSERT_TRUE(solution.complete) << deck;
    EXPECT_EQ(std::ranges::count(solution.roots, Reality::real, &Root::reality) % 2, 1) << deck;
    for (const Root& root : solution.roots) {
      const PathResult& path = solution.paths[root.path];
      const Rational centre = coordinate(path.point, 0);
      const mpq_class radius =
          Mp::from_wide(std::ldexp(path.error, solution.variable_scales[0])).to_rational();
      if (root.reality == Reality::real) {
        EXPECT_LT(sign_at(centre.re - radius) * sign_at(centre.re + radius), 0) << deck;
      } else {
        EXPECT_GT(abs(centre.im), radius) << deck;
      }
    }
  }
}

Solution certify(const std::string& deck, const std::vector<std::vector<Cdouble>>& points) {
  Problem problem = problem_of(deck);
  problem.mode = Mode::certify;
  for (const std::vector<Cdouble>& point : points) problem.start_points.emplace_back(point);
  return Solver(problem, {}).solve();
}

TEST(Certificates, EncloseTheExactRootsNearGivenPoints) {
  const Solution solution = certify("9*x^2 - 1; 21*x*y - 1;", {{{0.3333333}, {0.1428571, 1e-8}}});
  EXPECT_TRUE(has_roots(solution, {{{real(mpq_class(1, 3)), real(mpq_class(1, 7))}}}));
  EXPECT_TRUE(solution.roots.at(0).certified);
  EXPECT_FALSE(solution.complete);
}

TEST(Certificates, CountADuplicateOnce) {
  const Solution solution = certify("x^2 - 4; x*y - 6;", {{{2}, {3}}, {{-2}, {-3}}, {{2 + 1e-9}, {3}}});
  EXPECT_EQ(solution.roots.size(), 2U);
  EXPECT_EQ(solution.count(Outcome::crossed), 1U);
}

TEST(Certificates, RefuseWrongPoints) {
  // Newton's method would take the first to a root; at the second the Jacobian is singular.
  const Solution wrong = certify("x^2 - 4; x*y - 6;", {{{2.1}, {3}}, {{0}, {0}}, {{1e200}, {1}}});
  EXPECT_EQ(wrong.count(Outcome::bad_start), 3U);
  EXPECT_TRUE(wrong.roots.empty());
  EXPECT_TRUE(certify("(x - 1)^2; y;", {{{1}, {0}}, {{1 + 1e-9}, {0}}}).roots.empty());
  // A tiny residual, and no root at all.
  EXPECT_TRUE(certify("x*y - 1e-30; x*y;", {{{1}, {1e-30}}}).roots.empty());
}

TEST(Certificates, CanBeSkipped) {
  const Solution solution = solve_deck(wilkinson(5), {.certify = false});
  EXPECT_TRUE(has_roots(solution, wilkinson_roots(5)));
  EXPECT_EQ(std::ranges::count(solution.roots, true, &Root::certified), 0);
  EXPECT_FALSE(solution.complete);
}

// The paths come in pairs that are 2e-13 apart. A predictor of order 4 takes over 1000 steps on each.
TEST(Tracking, PathsBesideADoubleCurveDoNotCrawl) {
  const Solution solution = solve_deck("(y - x^3)^2 - 1e-26; y - x^3 - x^5;");
  EXPECT_TRUE(solution.resolved());
  EXPECT_EQ(solution.roots.size(), 10);
  for (const PathResult& path : solution.paths) EXPECT_LT(path.steps, 400);
}

}  // namespace
}  // namespace rootpath
