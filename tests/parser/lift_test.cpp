// The polynomial system that stands in for fractions, angles and radicals. Its roots are tested in
// tests/task.
#include "parser/deck.hpp"
#include "refusal.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

std::size_t new_unknowns(const std::string& text) {
  const Deck deck = parse_deck(text, "input");
  return deck.lifting ? deck.system.variables.size() - deck.lifting->stated.variables.size() : 0;
}

TEST(Lift, SharesUnknownsBetweenLikeParts) {
  EXPECT_EQ(new_unknowns("1/(x - y) + 1/(2y - 2x) = 1/(x - y)^2; 1/(x y) = 1/x + y^-3"), 3U);
  EXPECT_EQ(new_unknowns("sin(a) + cos(2a - b + 1) = 1/exp(I*a); sin(b) = 0"), 2U);
  EXPECT_EQ(new_unknowns("sqrt(x) + x^1.5 = 1"), 1U);
  EXPECT_EQ(new_unknowns("x/sqrt(2) = sin(1) + sqrt(-4)"), 0U);
  EXPECT_EQ(new_unknowns("diff(ln(x), x) = 2"), 1U);
}

TEST(Lift, KeepsAPoleThatCancelsButNotOneThatIsUnused) {
  EXPECT_EQ(new_unknowns("x + 1/(x - 1) = 1 + 1/(x - 1)"), 1U);
  const std::string head = "variable_group x; function f; a = 1/x; b = a + 1;";
  EXPECT_EQ(new_unknowns(head + "f = x;"), 0U);
  EXPECT_EQ(new_unknowns(head + "f = x + 0*b;"), 1U);
}

TEST(Lift, HasTheUsersValuesAtTheLiftedPoint) {
  const Deck deck = parse_deck(
      "tan(a - 2b + Pi/2)/(3x - 6) + sqrt(1 + sqrt(x cos(b)))\n exp(2*I*a) + x^(-2/3) + 1/(2 - x)\n sec(a + "
      "0.3)/(1 + 1/x)",
      "input");
  const System& stated = deck.lifting->stated;
  constexpr int bits = 200;
  const std::vector point{enclose(exact("3/7", "1/5"), bits), enclose(exact("-5/4", "1/9"), bits),
                          enclose(exact("5/3", "-1/2"), bits)};
  const auto at_point = [&](std::span<const Expr> expressions) {
    return enclose(stated.graph, expressions, nodes_of(stated.variables), point, bits);
  };
  const std::vector<Ball> wanted = at_point(stated.equations);
  const System& lifted = deck.system;
  ASSERT_EQ(lifted.equations.size(), lifted.variables.size());
  const std::vector<Ball> found = enclose(lifted.graph, lifted.equations, nodes_of(lifted.variables),
                                          at_point(deck.lifting->values), bits);
  for (std::size_t i = 0; i < found.size(); ++i)
    EXPECT_LT(modulus(i < wanted.size() ? found[i].centre - wanted[i].centre : found[i].centre), 1e-50) << i;
}

TEST(Lift, RefusesWithTheReason) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"x = cos(x)", "'x' is both an angle here and a plain unknown"},
      {"sin(x/2) = 1", "not a whole combination"},
      {"sin(Pi x) = 1", "not a whole combination"},
      {"sin(sin(x)) = 1", "not a whole combination"},
      {"exp(x) = 2", "exponential"},
      {"ln(x) = 2", "logarithm"},
      {"x^Pi = 2", "not a fraction"},
      {"x^0.123 = 2", "denominator up to 100"},
      {"2^x = 2", "unknown is in an exponent"},
      {"1/(cos(x) - cos(-x)) = 1", "division by zero"},
      {"hom_variable_group x, y; function f; f = x/y - 1;", "projective group"},
      {"CONFIG UserHomotopy: 2; END; variable_group x; pathvariable t; function f; f = 1/x - t;",
       "UserHomotopy: 1"},
      {"CONFIG ParameterHomotopy: 1; END; variable_group x; parameter a; function f; f = sqrt(x) - a;",
       "branches"}};
  for (const auto& test : cases)
    EXPECT_TRUE(
        mentions(refusal([&] { return parse_deck(test.first, "input"); }, Fault::syntax), test.second))
        << test.first;
}

}  // namespace
}  // namespace rootpath
