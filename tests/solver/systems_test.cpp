// Kinds of system on which a solver can miscount, and the choices that must not change an answer.
#include <gtest/gtest.h>

#include "solving.hpp"
#include "tracker/engines.hpp"

namespace rootpath {
namespace {

KnownRoot at(const mpq_class& x, const mpq_class& y, std::uint32_t multiplicity = 1) {
  return {{real(x), real(y)}, multiplicity};
}

std::size_t real_roots(const Solution& solution) {
  return std::ranges::count(solution.roots, Reality::real, &Root::reality);
}

TEST(Systems, TheChemicalSystemHasEightRoots) {
  for (const StartKind start : {StartKind::automatic, StartKind::total_degree, StartKind::polyhedral}) {
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Solution solution = solve_deck(data_file("chemistry.txt"), {.seed = seed, .start = start});
      EXPECT_TRUE(solution.resolved());
      EXPECT_EQ(std::ranges::count(solution.roots, true, &Root::certified), 8);
      EXPECT_EQ(solution.count(Outcome::infinite), solution.paths.size() - 8);
      EXPECT_EQ(real_roots(solution), 2U);
      const auto is_large = [&](const Root& root) {
        return modulus(solution.paths[root.path].point.approximate(2)) > 3e4;
      };
      EXPECT_EQ(std::ranges::count_if(solution.roots, is_large), 2);
    }
  }
}

TEST(Scaling, RootsMayBeHugeOrTiny) {
  const mpq_class huge = power_of_ten(12);
  const mpq_class tiny = power_of_ten(-12);
  EXPECT_TRUE(has_roots(solve_deck("x^2 - 1e24; x*y - 1;"), {at(huge, tiny), at(-huge, -tiny)}));
  EXPECT_TRUE(has_roots(solve_deck("x^2 - 1e-24; y - 2*x;"), {at(tiny, 2 * tiny), at(-tiny, -2 * tiny)}));
  EXPECT_TRUE(has_roots(solve_deck("(x - 1e12)*(x - 1)*(x - 1e-12); x*y - 1;"),
                        {at(huge, tiny), at(1, 1), at(tiny, huge)}));
}

TEST(Scaling, CoefficientsMayLeaveDoublesRange) {
  for (const int exponent : {300, -300, 1000, -1000}) {
    const std::string c = "1e" + std::to_string(exponent);
    SCOPED_TRACE(c);
    const std::string head = "variable_group x, y; function f, g; constant c; c = " + c + ";";
    const auto solve_with_c = [&](const char* equations) { return solve_deck(head + equations); };
    EXPECT_TRUE(has_roots(solve_with_c("f = c*x^2 - 4*c; g = x*y/c - 6/c; END;"), {at(2, 3), at(-2, -3)}));
    const mpq_class root = power_of_ten(exponent / 2);
    EXPECT_TRUE(has_roots(solve_with_c("f = x^2 - c; g = y - 3*x; END;"),
                          {at(root, 3 * root), at(-root, -3 * root)}));
    EXPECT_TRUE(has_roots(solve_with_c("f = x - c; g = y - 1; END;"), {at(root * root, 1)}));
  }
}

TEST(Systems, AHugeRootIsNotInfinity) {
  EXPECT_TRUE(has_roots(solve_deck("x + y - 1; x + 1.00000000000000000001*y - 2;"),
                        {at(1 - power_of_ten(20), power_of_ten(20))}));
  const Solution parallel = solve_deck("x*y - 1; x*y + x - 1;", {.start = StartKind::total_degree});
  EXPECT_TRUE(has_roots(parallel, {}));
  EXPECT_EQ(parallel.count(Outcome::infinite), 4U);
}

TEST(Systems, AHugeRootIsToldFromAMultiplePointAtInfinity) {
  const mpq_class huge = power_of_ten(12);
  EXPECT_TRUE(has_roots(solve_deck("x - y - 100; (x - y)^6 - x;"), {at(huge, huge - 100)}));
  EXPECT_TRUE(has_roots(solve_deck("(x - y)^2 - 1e8; (x - y)^3 - x;"),
                        {at(huge, huge - 10000), at(-huge, 10000 - huge)}));
}

TEST(Curves, CyclicFourHasNoIsolatedRoot) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Solution solution = solve_deck(cyclic(4), {.seed = seed});
    EXPECT_TRUE(has_roots(solution, {}));
    EXPECT_FALSE(solution.nonisolated.empty());
  }
}

TEST(Curves, RootsBesideALineAreKept) {
  const Solution solution = solve_deck("(x + y - 7)*(x^2 - 1); (x + y - 7)*(y - 2)*(y - 3)^2;");
  EXPECT_TRUE(has_roots(solution, {at(1, 2), at(-1, 2), at(1, 3, 2), at(-1, 3, 2)}));
  ASSERT_FALSE(solution.nonisolated.empty());
  for (const std::uint32_t path : solution.nonisolated) {
    const Point& point = solution.paths[path].point;
    EXPECT_LT(size_of(coordinate(point, 0) + coordinate(point, 1) - real(7)), 1e-9L);
  }
}

TEST(Systems, SurplusEquationsExcludeRoots) {
  EXPECT_TRUE(has_roots(solve_deck("x^2 - 1; y^2 - 4; x*y - 2;"), {at(1, 2), at(-1, -2)}));
  EXPECT_TRUE(has_roots(solve_deck("x^2 - 1; y^2 - 4; x*y - 2 - 1e-25;"), {}));
  // Two combinations of these equations meet four times at the origin; all three, only three times.
  EXPECT_TRUE(has_roots(solve_deck("x^2; x*y; y^2;"), {at(0, 0, 3)}));
}

TEST(Systems, RedundantAndZeroEquationsChangeNothing) {
  for (const char* deck : {"x^2 - 1; y - 2*x; 3*y - 6*x;", "x^2 - 1; 2*x^2 - 2; y - 2*x; y^2 - 4;",
                           "x - x; x^2 - 1; y - 2*x;", "x^2 - 1; (x + y)^2 - x^2 - 2*x*y - y^2; y - 2*x;"})
    EXPECT_TRUE(has_roots(solve_deck(deck), {at(1, 2), at(-1, -2)})) << deck;
}

TEST(Systems, DependentEquationsLeaveNoIsolatedRoot) {
  for (const char* deck : {"x*y - 1; (x*y - 1)^2;", "x*y - 1; x - x;"}) {
    const Solution solution = solve_deck(deck);
    EXPECT_TRUE(has_roots(solution, {})) << deck;
    EXPECT_EQ(solution.degeneracy, Degeneracy::singular_everywhere) << deck;
  }
}

TEST(Polyhedral, KeepsZeroCoordinatesAndMultiplicities) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Solver solver(problem_of("x^3*y - x^2*y; x*y + y - x - 1 + x^2*y^2 - x^2*y;"),
                  {.seed = seed, .start = StartKind::polyhedral});
    // The second equation is (y - 1) (x^2 y + x + 1).
    EXPECT_TRUE(has_roots(solver.solve(), {at(0, 1, 2), at(1, 1), at(1, -2), at(-1, 0)}));
    EXPECT_EQ(solver.facts().start, HomotopyFacts::Start::polyhedral);
    EXPECT_TRUE(has_roots(solve_deck("x^2 - y^3; x*y^2 - x*y;", solver.options()),
                          {at(0, 0, 5), at(1, 1), at(-1, 1)}));
  }
}

// The same roots in the same order, to the tolerance.
void expect_same_roots(const Solution& a, const Solution& b) {
  ASSERT_EQ(a.roots.size(), b.roots.size());
  for (std::size_t k = 0; k < a.roots.size(); ++k) {
    const Point& point = a.paths[a.roots[k].path].point;
    ExactPoint exact;
    for (std::size_t j = 0; j < point.size(); ++j) exact.push_back(coordinate(point, j));
    EXPECT_LT(relative_error(b.paths[b.roots[k].path].point, exact), 2e-11L) << k;
    EXPECT_EQ(a.roots[k].reality, b.roots[k].reality) << k;
  }
}

TEST(Sameness, EveryInstructionSetSeedAndStartGivesTheSameRoots) {
  const Solution baseline = solve_deck(cyclic(5), {.instruction_set = InstructionSet::baseline});
  ASSERT_EQ(baseline.roots.size(), 70U);
  EXPECT_EQ(real_roots(baseline), 10U);
  for (const InstructionSet set : {InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512}) {
    if (!is_available(set)) continue;
    SCOPED_TRACE(name_of(set));
    for (const StartKind start : {StartKind::total_degree, StartKind::polyhedral})
      expect_same_roots(baseline, solve_deck(cyclic(5), {.seed = 2, .start = start, .instruction_set = set}));
    // This one climbs through the multi-word rungs.
    EXPECT_TRUE(has_roots(solve_deck(wilkinson(25), {.instruction_set = set}), wilkinson_roots(25)));
  }
}

TEST(Sameness, ThreadsChangeNoBitOfAnyPath) {
  // Simple roots, multiple roots and paths to infinity, which leave their lanes at different times.
  const std::string deck = "(x - 1)^2*(x*y - 3); y^3 - x*z - 2; z^2*x - y + 1;";
  const Solution one = solve_deck(deck, {.threads = 1, .start = StartKind::total_degree});
  ASSERT_TRUE(one.resolved());
  for (const Outcome outcome : {Outcome::regular, Outcome::singular, Outcome::infinite})
    ASSERT_GT(one.count(outcome), 0U);
  for (const int threads : {2, 5}) {
    const Solution many = solve_deck(deck, {.threads = threads, .start = StartKind::total_degree});
    for (std::size_t p = 0; p < one.paths.size(); ++p) {
      const PathResult& a = one.paths[p];
      const PathResult& b = many.paths.at(p);
      EXPECT_TRUE(a.outcome == b.outcome && a.steps == b.steps && a.error == b.error) << p;
      EXPECT_TRUE(a.point.all(a.point.bits()) == b.point.all(b.point.bits())) << p;
    }
  }
}

}  // namespace
}  // namespace rootpath
