#include "roots/isolation.hpp"

#include <gtest/gtest.h>

#include <string>

#include "numeric/random.hpp"
#include "parser/deck.hpp"
#include "slp/calculus.hpp"

namespace rootpath {

void PrintTo(const LocalStructure& found, std::ostream* out) {
  *out << "verdict " << static_cast<int>(found.verdict) << ", multiplicity " << found.multiplicity;
}

namespace {

constexpr int point_bits = 512;
constexpr Wide rough = 1e-20L;
constexpr Wide sharp = 1e-60L;
constexpr LocalStructure nonisolated{Isolation::nonisolated};
constexpr LocalStructure undecided{};

LocalStructure isolated(std::uint32_t multiplicity) { return {Isolation::isolated, multiplicity}; }

Rational fraction(long numerator, long denominator = 1) { return {mpq_class(numerator) / denominator, 0}; }

// A system and an exact point of it.
struct Case {
  System system;
  std::vector<Rational> root;

  Case(const std::string& variables, const std::vector<std::string>& equations,
       std::vector<Rational> point = {})
      : root(std::move(point)) {
    std::string deck = "variable_group " + variables + ";";
    for (std::size_t i = 0; i < equations.size(); ++i) {
      deck += "function f" + std::to_string(i) + "; f" + std::to_string(i) + " = " + equations[i] + ";";
    }
    system = parse_deck(deck + "END;", "case").system;
    root.resize(system.variables.size());
  }

  [[nodiscard]] LocalStructure examine(Wide error, std::uint32_t bound, bool sure = true) const {
    Random random(bound, "error");
    std::vector<Cmp> point;
    for (const Rational& x : root)
      point.push_back(rounded(x, point_bits) + rounded(widen(random.phase()) * error, 64));
    return examine_point(system.graph, system.equations, nodes_of(system.variables), point, error, bound,
                         sure);
  }

  // Moves a root at the origin elsewhere, changes the variables linearly and mixes the equations.
  // With `spread`, variables are also scaled by up to that power of two.
  void hide(Random& random, long spread = 0) {
    Graph& graph = system.graph;
    const auto mix = [&](std::vector<Expr> rows) {
      for (std::size_t step = 0; step < 3 * rows.size() && rows.size() > 1; ++step) {
        const std::size_t to = step % rows.size();
        const Expr from = rows[(to + 1 + random.below(rows.size() - 1)) % rows.size()];
        const Expr factor = graph.number(fraction(2 * static_cast<long>(random.below(6)) - 5, 3));
        rows[to] = graph.add(rows[to], graph.multiply(factor, from));
      }
      return rows;
    };
    std::vector<Expr> offsets;
    for (std::size_t j = 0; j < root.size(); ++j) {
      const Rational scale = power_of_two(static_cast<long>(random.below(2 * spread + 1)) - spread);
      root[j] = fraction(static_cast<long>(random.below(41)) - 20, 7) * scale;
      const Expr offset = graph.subtract(plain(system.variables[j].node), graph.number(root[j]));
      offsets.push_back(graph.multiply(offset, graph.number(fraction(1) / scale)));
    }
    system.equations = mix(substitute(graph, system.equations, nodes_of(system.variables), mix(offsets)));
  }
};

Case cyclic4(std::vector<Rational> point) {
  return {
      "a,b,c,d", {"a+b+c+d", "a*b+b*c+c*d+d*a", "a*b*c+b*c*d+c*d*a+d*a*b", "a*b*c*d-1"}, std::move(point)};
}

// With the bound right the first, quick test decides; with one too high it takes MPFR.
void expect_multiplicity(const Case& given, std::uint32_t multiplicity) {
  EXPECT_EQ(given.examine(rough, multiplicity), isolated(multiplicity));
  EXPECT_EQ(given.examine(sharp, multiplicity + 1), isolated(multiplicity));
}

TEST(Isolation, FindsPublishedMultiplicities) {
  expect_multiplicity({"x,y", {"x^2+y^2-25", "x-y+1"}, {fraction(3), fraction(4)}}, 1);
  expect_multiplicity({"x,y", {"29/16*x^3-2*x*y", "y-x^2"}}, 3);
  expect_multiplicity({"x,y,z", {"x^3-y*z", "y^3-x*z", "z^3-x*y"}}, 11);
  expect_multiplicity({"x,y,z", {"x^4", "x^2*y+y^4", "z+z^2-7*x^3-8*x^2"}, {{}, {}, fraction(-1)}}, 16);
  expect_multiplicity({"w,x,y,z", {"w^4-x*y*z", "x^4-w*y*z", "y^4-w*x*z", "z^4-w*x*y"}}, 131);
  expect_multiplicity(
      {"x,y", {".75*x^4+1.5*x^2-2.5*x^2*y^2+.75-2.5*y^2+.75*y^4", "10*x^2*y+10*y-6*y^3"}, {{0, 1}}}, 6);
  std::vector<std::string> kss5;
  for (const char x : std::string("abcde")) kss5.push_back(x + std::string("^2+a+b+c+d+e-4-2*") + x);
  expect_multiplicity({"a,b,c,d,e", kss5, std::vector(5, fraction(1))}, 16);
}

TEST(Isolation, TakesSurplusEquationsAndIrrationalConstants) {
  expect_multiplicity({"x,y", {"x^2", "x*y", "y^2", "(x+1)^2-x^2-2*x-1"}}, 3);
  expect_multiplicity({"x,y", {"2^(1/2)*x+2*y", "x+2^(1/2)*y+Pi*x^3"}}, 3);
  EXPECT_EQ(Case("x,y", {"2^(1/2)*x+2*y", "x+2^(1/2)*y"}).examine(rough, 1), nonisolated);
}

TEST(Isolation, RecognisesCurvesSurfacesAndEmbeddedPoints) {
  EXPECT_EQ(cyclic4({fraction(3), fraction(1, 3), fraction(-3), fraction(-1, 3)}).examine(rough, 1),
            nonisolated);
  EXPECT_EQ(cyclic4({fraction(1), fraction(1), fraction(-1), fraction(-1)}).examine(rough, 4), nonisolated);
  EXPECT_EQ(Case("x,y,z", {"(x+y^2-z)*(x-1)", "(x+y^2-z)*(y-2)", "(x+y^2-z)*(z-3)"}).examine(rough, 1),
            nonisolated);
  EXPECT_EQ(Case("x,y", {"(x-y)^5*(x-1)", "(x-y)^5*(y-2)"}).examine(rough, 5), nonisolated);
  EXPECT_EQ(Case("x,y", {"x-y", "0"}).examine(rough, 1), nonisolated);
}

TEST(Isolation, ALostPathDoesNotMakeACurve) {
  EXPECT_EQ(Case("x,y", {"x^2*(x-1)^9", "y-x"}).examine(rough, 1), isolated(2));
}

TEST(Isolation, GoesFurtherWithoutASureBound) {
  EXPECT_EQ(Case("x,y", {"x^150", "y-x^2"}).examine(rough, 1, false), isolated(150));
  EXPECT_EQ(cyclic4({fraction(2), fraction(1, 2), fraction(-2), fraction(-1, 2)}).examine(rough, 1, false),
            nonisolated);
}

TEST(Isolation, NearlyACurveIsNotACurve) {
  EXPECT_EQ(Case("x,y", {"x+y", "x+(1+1e-30)*y"}).examine(rough, 1), isolated(1));
  EXPECT_EQ(
      Case("x,y", {"x^2+y^2-25", "x^2+y^2-25+1e-25*(x-3)"}, {fraction(3), fraction(4)}).examine(rough, 1),
      isolated(1));
}

TEST(Isolation, IsUndecidedWhereItCannotKnow) {
  const Case close("x", {"x^2*(x-1e-15)"});
  EXPECT_EQ(close.examine(rough, 2), undecided);
  EXPECT_EQ(close.examine(sharp, 2), isolated(2));
  EXPECT_EQ(Case("x", {"x^2-1"}).examine(rough, 2), undecided);
  Case sine("x", {"x^2"});
  sine.system.equations[0] = sine.system.graph.apply(Function::sin, sine.system.equations[0]);
  EXPECT_EQ(sine.examine(rough, 2), undecided);
}

TEST(Isolation, HiddenSystemsAreNeverMisjudged) {
  struct Planted {
    std::vector<std::string> equations;
    std::uint32_t paths;
    LocalStructure truth;
  };
  const std::vector<Planted> planted{
      {{"x^2*(x-1e-10)", "y-x^2", "z+x*y"}, 2, isolated(2)},
      {{"x^4", "y*(y-1e-10)", "z-x*y"}, 4, isolated(4)},
      {{"x^2*(x-1e-6)^3", "y^2*(y+1e-8)", "z"}, 4, isolated(4)},
      {{"x*(x-1e-9)*(x+1e-9)", "y*(y-1e-12)", "z"}, 1, isolated(1)},
      {{"x*(x-1e-3)^12", "y+x^2", "z"}, 1, isolated(1)},
      {{"x^3-y*z", "y^3-x*z", "z^3-x*y"}, 11, isolated(11)},
      {{"(y-x^2)*(x-1)", "(z-x^3)*(y-2)", "(z-x*y)*(z-3)"}, 1, nonisolated},
      {{"x*y", "x^2", "z-y^2"}, 2, nonisolated},
      {{"(y-x^2)*(y-1e-8)", "(y-x^2)*(x-1e-8)", "z"}, 1, nonisolated},
  };
  Random random(1, "hiding");
  for (const Planted& plant : planted) {
    for (int trial = 0; trial < 6; ++trial) {
      SCOPED_TRACE(plant.equations[0] + ", trial " + std::to_string(trial));
      Case hidden("x,y,z", plant.equations);
      hidden.hide(random, trial % 2 == 0 ? 0 : 30);
      const Isolation first = hidden.examine(rough, plant.paths).verdict;
      EXPECT_TRUE(first == plant.truth.verdict || first == Isolation::undecided);
      EXPECT_EQ(hidden.examine(sharp, plant.paths), plant.truth);
    }
  }
}

}  // namespace
}  // namespace rootpath
