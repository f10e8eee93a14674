// Which unknowns and equations are spared the tracking, and that the roots stay the same.
#include "solver/reduction/singletons.hpp"
#include "solver/solving.hpp"

namespace rootpath {
namespace {

std::optional<std::vector<std::string>> unknowns_left(const std::string& deck, std::size_t most_left) {
  const std::optional<StandIn> smaller = without_singletons(problem_of(deck).system, most_left);
  if (!smaller) return std::nullopt;
  std::vector<std::string> names;
  for (const NamedSymbol& variable : smaller->system.variables) names.push_back(variable.name);
  return names;
}

using Names = std::vector<std::string>;

TEST(Singletons, GoInAnyOrderOfTheEquations) {
  EXPECT_EQ(unknowns_left("x^2 - c; c - 2*b; a - 3; b - a - Pi; z - y - x; y - 2*x;", 1), Names{"x"});
}

TEST(Singletons, LeaveAnUnknownThatWouldChangeASupport) {
  EXPECT_EQ(unknowns_left("x^3*y - 2; y - x - 1; a - 3;", 2), (Names{"x", "y"}));
  EXPECT_FALSE(unknowns_left("x^3*y - 2; y - x - 1; a - 3;", 1));
}

TEST(Singletons, NeverDivideByAnIrrationalCoefficient) {
  EXPECT_FALSE(unknowns_left("x^2 - 2; (2^(1/2)*3^(1/2) - 6^(1/2))*a - 1;", 1));
  EXPECT_FALSE(unknowns_left("x^2 - 2; a - 2^(1/2)*2^(1/2)*a/2 + Pi*a - 1;", 1));
}

TEST(Singletons, LeaveNoEquationWithoutUnknowns) {
  EXPECT_FALSE(unknowns_left("x^2 - 2; a - 3; a^2 - 9;", 1));
}

TEST(Singletons, AreSolvedAwayBesideAProjectiveGroup) {
  Solver solver(
      problem_of("INPUT hom_variable_group v, h; variable_group u, a, b, c, d, e, g;"
                 "function f1, f2, f3, f4, f5, f6, f7, f8; f1 = (v - a*h)*(v - b*h); f2 = u*h - v;"
                 "f3 = 2*a - 1; f4 = 2*b - a; f5 = c - u; f6 = d - c - 1; f7 = e - 2*d; f8 = g - e; END;"),
      {});
  const auto root_at = [](const mpq_class& v) {
    return KnownRoot{{real(v), real(1), real(v), real({1, 2}), real({1, 4}), real(v), real(v + 1),
                      real(2 * v + 2), real(2 * v + 2)}};
  };
  EXPECT_TRUE(has_roots(solver.solve(), {root_at({1, 2}), root_at({1, 4})}));
  EXPECT_TRUE(solver.facts().description.ends_with("6 unknowns solved away"));
}

// Mixed, each of these has 4 times 2 paths.
TEST(SurplusEquations, AreNotMixedInWhereTheOthersImplyThem) {
  const Solution implied = solve_deck("x^2 - 1; y^2 - 4; (x^2 - 1)*y^2 + x*(y^2 - 4);");
  EXPECT_TRUE(has_roots(
      implied, {{{real(1), real(2)}}, {{real(1), real(-2)}}, {{real(-1), real(2)}}, {{real(-1), real(-2)}}}));
  EXPECT_EQ(implied.paths.size(), 4U);
  EXPECT_TRUE(std::ranges::all_of(implied.roots, &Root::certified));

  // Without the third, the root would be double.
  const Solution needed = solve_deck("(x - 1)^2; (y - 2)*(y + 2); (x - 1)*y^3 + x*(y - 2);");
  EXPECT_TRUE(has_roots(needed, {{{real(1), real(2)}}}));
  EXPECT_GT(needed.paths.size(), 4U);
}

}  // namespace
}  // namespace rootpath
