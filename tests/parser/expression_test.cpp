#include "parser/deck.hpp"
#include "parser/limits.hpp"
#include "refusal.hpp"
#include "slp/calculus.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string polynomial = "variable_group x, y; function f, g; g = y;\n";
const std::string analytic =
    "CONFIG UserHomotopy: 1; END; variable x, y; pathvariable t; function f, g; g = y;\n";
const std::string projective = "hom_variable_group x, y; function f;\n";

System system_of(const std::string& expression, const std::string& head = polynomial) {
  return parse_deck(head + "f = " + expression + ";", "input").system;
}

// At x = 2, y = 3.
Expr at_point(System& system) {
  const std::vector values{system.graph.integer(2), system.graph.integer(3)};
  return substitute(system.graph, system.equations, nodes_of(system.variables), values)[0];
}

std::string value_of(const std::string& expression, const std::string& head = polynomial) {
  System system = system_of(expression, head);
  const Expr value = at_point(system);
  if (!value.is_rational()) return "irrational";
  const Rational& z = system.graph.value(value.coefficient);
  return z.re.get_str() + (sgn(z.im) == 0 ? "" : " " + z.im.get_str());
}

double approximate(const std::string& expression, const std::string& head = polynomial) {
  System system = system_of(expression, head);
  const std::vector value{at_point(system)};
  return enclose_constants(system.graph, value, 64)[0].centre.re.to_double();
}

void expect_values(const Cases& cases, const std::string& head = polynomial) {
  for (const auto& [expression, value] : cases) EXPECT_EQ(value_of(expression, head), value) << expression;
}

void expect_refusals(const Cases& cases, Fault fault = Fault::syntax, const std::string& head = polynomial) {
  for (const auto& test : cases) {
    EXPECT_TRUE(mentions(refusal([&] { return system_of(test.first, head); }, fault), test.second))
        << test.first.substr(0, 60);
  }
}

TEST(Expression, FollowsPrecedenceAndGrouping) {
  expect_values({{"2^3^2", "64"},
                 {"x^3^2", "64"},
                 {"-x^2", "-4"},
                 {"-2^2", "-4"},
                 {"x*-3", "-6"},
                 {"x--3", "5"},
                 {"2^-1*4", "2"},
                 {"2^-1^2", "1/2"},
                 {"2^2^-1^2", "1/4"},
                 {"8/2/2", "2"},
                 {"8-2-2", "4"},
                 {"1+x*y^2", "19"},
                 {"x/-2^2*y", "-3/2"},
                 {"1-x*y+y", "-2"},
                 {"(1+x)*(1-y)", "-6"},
                 {"pow(x+1,2)^2", "81"},
                 {"x**3", "8"},
                 {"1-2^2", "-3"},
                 {"0^0", "1"}});
}

TEST(Expression, KeepsEverySign) {
  expect_values(
      {{"-(3)", "-3"}, {"-+3", "-3"}, {"-(-3)", "3"}, {"--3", "3"}, {"-(3)+x", "-1"}, {"x-+-y", "5"}});
}

TEST(Expression, LiteralsAreExact) {
  expect_values({{"0.1", "1/10"},
                 {"12.", "12"},
                 {".5", "1/2"},
                 {".2E1", "2"},
                 {"1e-7", "1/10000000"},
                 {"1.5e+2", "150"},
                 {"1.0D-3", "1/1000"},
                 {"010", "10"},
                 {"-0.25", "-1/4"},
                 {"1/3", "1/3"},
                 {"-9223372036854775809", "-9223372036854775809"},
                 {"(1+2*I)/(3-I)", "1/10 7/10"}});
}

TEST(Expression, RationalPowersAreExact) {
  expect_values({{"4^(1/2)", "2"},
                 {"(8/27)^(-2/3)", "9/4"},
                 {"0^0.5", "0"},
                 {"1^0.123456", "1"},
                 {"sin(Pi)^(1/2)", "0"},
                 {"x^2.0", "4"},
                 {"x^(4/2)", "4"},
                 {"x^(Pi/Pi)", "2"},
                 {"x^(2^0.5*2^0.5)", "4"},
                 {"(-2)^-3", "-1/8"},
                 {"I^60000", "1"}});
}

TEST(Expression, IrrationalConstantsHaveTheirValues) {
  EXPECT_DOUBLE_EQ(approximate("3^(1/2)"), std::sqrt(3.0));
  EXPECT_DOUBLE_EQ(approximate("(Pi-3)^-Pi"), 464.6053797373936);
  EXPECT_DOUBLE_EQ(approximate("tan(1) + SIN(PI/6)*Cos(0)"), std::tan(1.0) + 0.5);
  EXPECT_DOUBLE_EQ(approximate("exp(I*pi)"), -1);
  EXPECT_DOUBLE_EQ(approximate("1e-200/(exp(1e-200)-1)"), 1);
}

TEST(Expression, UngroupedHomotopyNeedNotBePolynomial) {
  expect_values({{"x^-2", "1/4"}, {"1/(x+y)", "1/5"}}, analytic);
  EXPECT_DOUBLE_EQ(approximate("x^0.5*tan(y)", analytic), std::sqrt(2.0) * std::tan(3.0));
  expect_refusals({{"2^x", "unknown is in an exponent"},
                   {"1/((x+1)*y-x*y-y)", "division by zero"},
                   {"1/(x*sin(Pi))", "division by zero"}},
                  Fault::syntax, analytic);
}

TEST(Expression, TakesRootsDerivativesAndRaisedDigits) {
  expect_values({{"sqrt(9/4)", "3/2"},
                 {"sqrt(-4)", "0 2"},
                 {"diff(x^3*y, x, y)", "12"},
                 {"diff(x^3, x, 2)", "12"},
                 {"-x\u00B2\u00B7y # note;\n", "-12"}});
  EXPECT_DOUBLE_EQ(approximate("sqrt(2*I)"), 1);
  EXPECT_DOUBLE_EQ(approximate("ln(2)*sec(1)*csc(1)/cot(1)"), std::log(2.0) / std::pow(std::cos(1.0), 2));
  expect_refusals({{"diff(x, 2*x)", "by an unknown"}, {"ln(0)", "logarithm of zero"}});
}

TEST(Expression, RefusesUndefinedValues) {
  expect_refusals({{"x/0", "division by zero"},
                   {"x/(1-1)", "division by zero"},
                   {"x/sin(Pi)", "division by zero"},
                   {"tan(Pi/2)", "division by zero"},
                   {"0^-1", "division by zero"},
                   {"0^-0.5", "division by zero"},
                   {"x/(2^0.5*2^0.5-2)", "division by zero"},
                   {"(-4)^0.5", "not negative"},
                   {"(3-Pi)^0.5", "not negative"},
                   {"I^0.5", "real base"},
                   {"2^I", "not real"}});
}

TEST(Expression, NamesTheSlipAndItsRemedy) {
  expect_refusals({{"2x", "as in 2*x"},
                   {"2 3", "no spaces"},
                   {"x y", "missing operator"},
                   {"(x)(y)", "'*'"},
                   {"2i", "2*I"},
                   {"1,5*x", "decimal comma"},
                   {"x+i", "imaginary unit is 'I'"},
                   {"X", "did you mean 'x'"},
                   {"z", "unknown name 'z'"},
                   {"abs(2)", "unknown function"},
                   {"x\nh = 2", "missing ';' after 'x'"},
                   {"x END", "missing ';'"},
                   {"(x", "never closed"},
                   {"x)", "closes nothing"},
                   {"x+", "incomplete"},
                   {"", "incomplete"},
                   {"x*/y", "expected a number"},
                   {"pow(x)", "two arguments"},
                   {"pow(x,1,2)", "comma"},
                   {"sin 1", "parentheses"},
                   {"x = 1", "unexpected '='"},
                   {"x // note", "starts with '%'"}});
}

TEST(Expression, AnExponentLetterThatIsAlsoANameIsNotGuessed) {
  const std::string head = polynomial + "d1 = 5; e1 = 7;";
  expect_refusals({{"2d1", "may be a number or a product"}}, Fault::syntax, head);
  EXPECT_TRUE(mentions(parse_deck(head + "f = x - 2e1;", "input").warnings.at(0), "read as a number"));
  EXPECT_TRUE(mentions(parse_deck(head + "f = x**2**3;", "input").warnings.at(0), "(a**b)**c"));
}

TEST(Homogeneity, GoesByTheTrueValue) {
  expect_values({{"x*y - (x+Pi*y-Pi*y)^2", "2"},
                 {"(x+1)*y - y", "6"},
                 {"(x+1)^3 - 3*x*(x+1) - 1 + y^3", "35"},
                 {"x + cos(Pi/2)", "2"},
                 {"(x+1)*y - y - x*y", "0"}},
                projective);
  expect_refusals({{"x^2 - y", "terms of degree 1 and 2"}, {"(x+1)*y + y", "not homogeneous"}}, Fault::syntax,
                  projective);
}

TEST(Homogeneity, LeavesNoSumOfMixedDegrees) {
  System system = system_of("(x+1)*y - y", projective);
  EXPECT_EQ(system.equations[0],
            system.graph.multiply(plain(system.variables[0].node), plain(system.variables[1].node)));
}

TEST(Homogeneity, IsCheckedInEachProjectiveGroupAlone) {
  const std::string head =
      "hom_variable_group x, y; variable_group z; hom_variable_group u, v; function f, g, h; g = u; h = z;";
  EXPECT_EQ(system_of("x*u*z^2 + y*v", head).dimension(), 3U);
  expect_refusals({{"x*u + y", "in the group of 'u'"}}, Fault::syntax, head);
}

TEST(Limits, AreRefusedByName) {
  expect_refusals({{"x^999999999", "exponent is above the limit of 60000"},
                   {"x^40000*y^40000", "degree is above the limit"},
                   {"((x+1)^300)^300", "degree is above the limit"},
                   {"1e999999999", "exponent above that of 100000"},
                   {"1e99999999999999999999999", "exponent above that of"},
                   {repeated("1", limits::literal_length + 1), "characters"},
                   {"9^9^9^9^9^9^9^9^9^9^9^9", "size in bits of an exact constant"},
                   {repeated("1e99999-1e99999+", 1000) + "x", "all long constants"},
                   {repeated("(", 1'000'000), "nesting"},
                   {repeated("x*", limits::degree) + "x", "factors in a term"},
                   {"exp(exp(100))", "irrational constant"},
                   {"exp(-1e5)", "irrational constant"},
                   {"sin(1e200)", "argument is above"}},
                  Fault::bad_size);
  expect_refusals({{"x - (r^2000)^2000", "degree in parameters"}}, Fault::bad_size, polynomial + "random r;");
}

TEST(Limits, DeepAndLongInputNeedsNoRecursion) {
  EXPECT_EQ(value_of(repeated("(", limits::nesting) + "x" + repeated("+1)", limits::nesting)), "100002");
  EXPECT_EQ(value_of(repeated("x+", 999'999) + "x"), "2000000");
  EXPECT_EQ(value_of(repeated("-", 1'000'001) + "x"), "-2");
  std::string chain = polynomial + "s0 = x;";
  for (int i = 0; i < 100'000; ++i)
    chain += "s" + std::to_string(i + 1) + " = s" + std::to_string(i) + " + y;";
  EXPECT_EQ(value_of("s100000", chain), "300002");
}

}  // namespace
}  // namespace rootpath
