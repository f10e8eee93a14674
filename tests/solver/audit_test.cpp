// The exact count, and systems at the edge of what tracking alone can decide.
#include "solver/setup.hpp"
#include "solver/solving.hpp"

namespace rootpath {
namespace {

TEST(ExactCount, SendsPathsOnToARootFarBeyondTheCoefficients) {
  const mpq_class x = power_of_ten(36);
  const Solution solution = solve_deck("x - y - 1e6; (x - y)^6 - x;");
  EXPECT_TRUE(has_roots(solution, {{{real(x), real(x - 1000000)}}}));
  EXPECT_EQ(solution.exact_count, 1U);
  EXPECT_GT(solution.retracked, 0U);
}

TEST(ExactCount, ReachesIrrationalConstants) {
  EXPECT_EQ(solve_deck("x - y - 1e6*Pi; (x - y)^4 - x;").roots.size(), 1U);
  EXPECT_TRUE(has_roots(solve_deck("2*x^2 - 2*2^(1/2)*2^(1/2)*x + 2;"), {{{real(1)}, 2}}));
}

TEST(ExactCount, ReportsARootThatEveryAttemptTakesForInfinity) {
  const Solution solution =
      solve_spoilt(problem_of("x^2 - 4; x*y - 1;"), {}, [](int, std::uint32_t, PathResult& result) {
        if (result.point.approximate(0).re > 0) result.outcome = Outcome::infinite;
      });
  EXPECT_EQ(solution.missing_roots, 1U);
  EXPECT_FALSE(solution.resolved());
}

TEST(ExactCount, WaitsForTheSecondAttemptOfPathsThatMet) {
  const std::string deck = "x^2 + y^2 - 5; x*y - 2;";
  std::vector<PathResult> paths = solve_deck(deck).paths;
  paths[1] = paths[0];
  const auto setup = set_up_solve(problem_of(deck), {}, nullptr);
  for (const std::uint8_t attempt : {0, 1}) {
    Findings findings;
    const Judgement judgement =
        judge_paths(paths, std::vector(paths.size(), attempt), setup.target, {}, findings);
    EXPECT_EQ(judgement.missing_roots, attempt);
    EXPECT_EQ(judgement.suspects, (std::vector<std::uint32_t>{0, 1}));
  }
}

TEST(WithoutACount, ASecondAttemptLooksAsFarAsTheCoefficientsReach) {
  // Surplus equations with a nested radical have no count.
  const std::string surplus = "(1 + 2^(1/2))^(1/2)*z; z;";
  for (const char* gap : {"2e-17", "(3 - 2*2^(1/2))^30"}) {
    const Solution solution =
        solve_deck(surplus + "(3*x + y + 1)*(3*x + y - 4); (3 + " + gap + ")*x + y + 9;");
    EXPECT_EQ(solution.grade, Grade::followed) << gap;
    EXPECT_EQ(solution.roots.size(), 2U) << gap;
  }
}

// Two pairs of roots in each of two directions, one of which no correction ever points along.
TEST(Retracking, SeparatesClustersThatOmegaMisses) {
  const std::string first = "((x^2 + 1e-18)*(x^2 + 2.5e-19))";
  const std::string second = "((y - 2*x + 8 - 1e-9*x)^2 + 4e-34)";
  const std::string deck = first + " - " + second + "; 3*" + second + " - 2*" + first + ";";
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Solution solution = solve_deck(deck, {.seed = seed});
    EXPECT_TRUE(solution.complete);
    EXPECT_EQ(solution.roots.size(), 8U);
  }
}

TEST(Systems, ProjectiveRootsMayAllLieOffOnePatch) {
  const Solution solution = solve_deck(
      "INPUT hom_variable_group x, y, z; function f, g; f = x^2 - y^2 - z^2; g = x^2 - y^2 - 2*z^2; END;");
  EXPECT_TRUE(has_roots(solution, {{{real(1), real(1), real(0)}, 2}, {{real(1), real(-1), real(0)}, 2}}));
}

// Halfway, x is 1e4 and its 100th power is beyond double.
TEST(Range, APathGoesOnWhereDoubleOverflows) {
  const Solution solution = Solver(homotopy_of("x^100 - (1 + 4e4*s*(1 - s))^100", {1}), {}).solve();
  EXPECT_TRUE(has_roots(solution, {{{real(1)}}}));
}

// The largest root's 30th power is beyond the range of error bounds.
TEST(Range, OneHugeRootAmongOrdinaryOnesIsFound) {
  for (const char* deck : {"x^30 + 3e200*x^29 + Pi*1e200;", "x^30 + 3e200*x^29 + 7e200; y - x;"}) {
    const Solution solution = solve_deck(deck);
    EXPECT_TRUE(solution.complete) << deck;
    EXPECT_EQ(solution.roots.size(), 30U) << deck;
  }
}

// Every endgame converges to the root in the middle.
TEST(Retracking, SeparatesAClusterAroundASimpleRoot) {
  const mpq_class x = power_of_ten(-60);
  const Solution solution = solve_deck("x^3 - 1e-120*x + y - 1; y^2 - 1;");
  EXPECT_TRUE(solution.resolved());
  for (const int sign : {-1, 0, 1}) EXPECT_EQ(fault_in(solution, {{real(sign * x), real(1)}}, 1e-11L), "");
}

TEST(Fixed, RootsAreKeptWhereOnlyTheirCertificatesLackDigits) {
  const Solution solution =
      solve_deck(data_file("paper/chebyshev50.txt"),
                 {.tracker = {.strategy = PrecisionStrategy::fixed, .fixed_bits = 104}});
  EXPECT_TRUE(solution.resolved());
  EXPECT_EQ(solution.roots.size(), 50U);
}

TEST(Stopping, EndsTheSearchForMixedCells) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW(Solver(problem_of(cyclic(7)), {.start = StartKind::polyhedral}, {.services = {.stop = &stop}}),
               Interrupted);
}

}  // namespace
}  // namespace rootpath
