// The exact count, against systems whose roots are known.
#include "algebra/root_counter.hpp"

#include <gtest/gtest.h>

#include "parser/deck.hpp"

namespace rootpath {
namespace {

std::shared_ptr<const ExactSystem> exact(const std::string& deck) {
  const System system = parse_deck(deck, "deck", Parameters::always).system;
  return std::make_shared<ExactSystem>(system.graph, system.equations, nodes_of(system.variables),
                                       system.groups);
}

RootCount count_of(const std::string& deck, std::uint64_t seed = 1) {
  RootCounter counter(exact(deck), seed);
  while (!counter.is_finished()) counter.advance(1'000'000);
  return counter.count();
}

void expect_finite(const std::string& deck, std::uint64_t with_multiplicity, std::uint64_t distinct) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const RootCount count = count_of(deck, seed);
    EXPECT_EQ(count.with_multiplicity, with_multiplicity) << deck;
    EXPECT_EQ(count.distinct, distinct) << deck;
  }
}

void expect_beside_curves(const std::string& deck, std::uint64_t distinct) {
  const RootCount count = count_of(deck);
  EXPECT_TRUE(count.has_curves) << deck;
  EXPECT_EQ(count.distinct, distinct) << deck;
}

std::string x(int k) { return "x" + std::to_string(k); }

std::string cyclic(int size) {
  std::string deck;
  for (int length = 1; length <= size; ++length) {
    for (int first = 0; first < (length < size ? size : 1); ++first) {
      for (int k = 0; k < length; ++k) deck += (k == 0 ? " + " : "*") + x((first + k) % size);
    }
    deck += length < size ? ";" : " - 1;";
  }
  return deck;
}

TEST(RootCounter, AgreesWithKnownCounts) {
  expect_finite(cyclic(5), 70, 70);
  expect_finite(cyclic(6), 156, 156);
  EXPECT_EQ(count_of(cyclic(7)).distinct, 924U);  // Its matrices are combined in shares.
  expect_finite("x^3 - y*z; y^3 - x*z; z^3 - x*y;", 27, 17);
  expect_finite("(x - I)^2; y^2 - x;", 4, 2);
  expect_finite("(x - 1)^2 - 1e-300; y - x;", 2, 2);
  expect_finite("x*y - 1; x*y - 2;", 0, 0);
  expect_finite("(x - 1)^300*(x^2 + 3);", 302, 3);
}

TEST(RootCounter, HoldsSurplusEquationsExactly) {
  expect_finite("x^2; x*y; y^2;", 3, 1);
  expect_finite("x^2*(x - 1); x*y; y^2;", 4, 2);
  expect_finite("x^2 - 3*x + 2; 10*y - 1; z - y^8; (x - 2)*(x - 1 + z^8);", 1, 1);
}

TEST(RootCounter, CountsIsolatedRootsBesideCurves) {
  expect_beside_curves(cyclic(4), 0);
  expect_beside_curves("(y - 3)*(x*(y - 1)^10 - 1); (y - 3)*(1000*y - 1001)*(y - 1)*(y - 2);", 2);
  // A triple root, a simple one, and two points that are embedded in a double line.
  expect_beside_curves("y^2*x^3*(x - 1); y^3*(y - 1);", 2);
  expect_beside_curves("x*(x - 1)^2; x*(y - 2)^2; x*(x - 1)*(y - 2);", 1);
  expect_beside_curves("x*(x^2 - 2); x*(y - 1); x*(z^2 - y);", 4);
}

TEST(RootCounter, SolvesLinearEquationsAway) {
  std::string deck = "(x0 - 1)^2*(x0 + 2);";
  for (int k = 1; k < 200; ++k) deck += "9*" + x(k) + " - " + x(k - 1) + " - 8;";
  expect_finite(deck, 3, 2);
}

// Too many minors to expand by.
TEST(RootCounter, TakesTheDeterminantOfADenseJacobian) {
  constexpr int size = 12;
  std::vector<std::string> forms(size);
  Random random(1, "forms");
  for (std::string& form : forms) {
    for (int k = 0; k < size; ++k) form += " + " + std::to_string(1 + random.below(50)) + "*" + x(k);
  }
  std::string deck = "(" + forms[0] + ")^2*(" + forms[0] + " - 1);";
  for (int k = 1; k < size; ++k) deck += forms[k] + " - (" + forms[0] + ")^2;";
  expect_finite(deck, 3, 2);
}

TEST(RootCounter, ChartsProjectiveGroups) {
  expect_finite(
      "INPUT variable_group x; hom_variable_group a, b; function f, g;"
      "f = x*(a - b)^10 - a^10; g = b*(a - b)*(a - 2*b)^2; END;",
      3, 2);
}

TEST(RootCounter, KeepsTheRelationsOfIrrationalConstants) {
  for (const char* zero :
       {"2^(1/2)*3^(1/2) - 6^(1/2)", "4^(1/2) - 2", "12^(1/2) - 2*3^(1/2)", "(9/2)^(1/3)*6^(1/3) - 3",
        "8^(1/6) - 2^(1/2)", "sin(1)^2 + cos(1)^2 - 1", "sin(0.6) - 2*sin(0.3)*cos(0.3)", "sin(Pi)",
        "cos(Pi/3) - 1/2", "sin(Pi/2) - 1", "exp(I*Pi/2) - I", "exp(1 + Pi) - exp(1)*exp(Pi)",
        "tan(Pi/4) - 1", "1/(1 + 2^(1/2)) - 2^(1/2) + 1"}) {
    const std::string deck = std::string("x^2 + (") + zero + ")*x;";
    expect_finite(deck, 2, 1);
    EXPECT_FALSE(count_of(deck).is_upper_bound) << zero;
  }
  expect_finite("x^2 - 2; x - 2^(1/2);", 1, 1);
  expect_finite("(x - Pi)*(x - Pi - 1e-40);", 2, 2);
  expect_finite("(cos(1e-700) - 1)*x^3 + x^2 - 1;", 3, 3);
}

TEST(RootCounter, GivesAnUpperBoundWhereRelationsMayHide) {
  for (const char* zero : {"(3 + 2*2^(1/2))^(1/2) - 1 - 2^(1/2)", "2*cos(Pi/4) - 2^(1/2)"}) {
    const RootCount count = count_of(std::string("x^2 + (") + zero + ")*x;");
    EXPECT_TRUE(count.is_upper_bound);
    EXPECT_EQ(count.at_most, 2U);
    EXPECT_FALSE(count_of(std::string("x^2; x + ") + zero + ";").at_most);
  }
}

TEST(RootCounter, TakesParametersAsGenericOrAsGiven) {
  const System system =
      parse_deck("INPUT variable_group x; parameter a; function f; f = (a - 1)*x^2 + x/a - 1; END;", "deck",
                 Parameters::always)
          .system;
  const auto count_at = [&](const std::vector<Rational>& values) {
    const std::vector<NodeId> symbols(values.size(), system.parameters[0].node);
    RootCounter counter(
        std::make_shared<ExactSystem>(system.graph, system.equations, nodes_of(system.variables),
                                      system.groups, symbols, values),
        1);
    counter.advance(UINT64_MAX);
    return counter.count().distinct;
  };
  EXPECT_EQ(count_at({}), 2U);
  EXPECT_EQ(count_at({{1, 0}}), 1U);
  EXPECT_EQ(count_at({{0, 0}}), std::nullopt);
}

TEST(RootCounter, DoesTheSameInSlicesOfAnySize) {
  const auto system = exact(cyclic(6));
  RootCounter whole(system, 7);
  whole.advance(UINT64_MAX);
  RootCounter sliced(system, 7);
  std::uint64_t bound = UINT64_MAX;
  int slices = 0;
  for (; !sliced.is_finished(); ++slices) {
    sliced.advance(1000);
    ASSERT_LE(sliced.count().at_most.value_or(UINT64_MAX), bound);
    bound = sliced.count().at_most.value_or(UINT64_MAX);
  }
  EXPECT_GT(slices, 100);
  EXPECT_EQ(sliced.count(), whole.count());
  EXPECT_EQ(sliced.spent(), whole.spent());
}

TEST(RootCounter, StopsWhenAskedOrWhenTheRootsAreFound) {
  RootCounter counter(exact(cyclic(5)), 1);
  const std::atomic<bool> stop = true;
  counter.advance(UINT64_MAX, 70, &stop);
  EXPECT_EQ(counter.spent(), 0U);
  counter.advance(UINT64_MAX, 70);
  EXPECT_EQ(counter.count().at_most, 70U);
  EXPECT_FALSE(counter.is_finished());
}

}  // namespace
}  // namespace rootpath
