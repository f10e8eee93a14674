// Equations as they are typed and pasted.
#include <random>

#include "parser/deck.hpp"
#include "refusal.hpp"
#include "slp/calculus.hpp"

namespace rootpath {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

Deck parse(const std::string& text, const Reading& reading = {}) {
  return parse_deck(text, "input", Parameters::by_config, reading);
}

// The definitions of the echo, which must itself read back as the same system.
std::string definitions_of(const std::string& text, const Reading& reading = {}) {
  const std::string echo = parse(text, reading).statements;
  EXPECT_EQ(parse(echo).statements, echo) << text;
  std::string definitions = echo.substr(echo.find(";\n", echo.find("function ")) + 2);
  std::erase(definitions, '\n');
  return definitions;
}

void expect_readings(const Cases& cases) {
  for (const auto& [text, definitions] : cases) {
    EXPECT_EQ(definitions_of(text), definitions) << text;
    EXPECT_EQ(parse(text).warnings, std::vector<std::string>{}) << text;
  }
}

void expect_refusals(const Cases& cases, const Reading& reading = {}, Fault fault = Fault::syntax) {
  for (const auto& test : cases)
    EXPECT_TRUE(mentions(refusal([&] { return parse(test.first, reading); }, fault), test.second))
        << test.first;
}

void expect_warnings(const Cases& cases) {
  for (const auto& [text, warning] : cases) {
    std::string all;
    for (const std::string& given : parse(text).warnings) all += given + '\n';
    EXPECT_TRUE(mentions(all, warning)) << text;
  }
}

std::string unknowns_of(const std::string& text) {
  std::string names;
  for (const NamedSymbol& symbol : parse(text).system.variables)
    names += (names.empty() ? "" : " ") + symbol.name;
  return names;
}

TEST(Typed, SeparatesEquations) {
  const std::string both = "f1=x+y-(3);f2=x-y-(1);";
  expect_readings({{"x + y = 3\nx - y = 1", both},
                   {"x + y = 3, x - y = 1,", both},
                   {"x + y = 3 and x - y = 1", both},
                   {"x +\n y\n = 3\n\n# note; more\nx - y == 1;", both},
                   {"sum: x + y = 3\ndifference: x - y = 1", both},
                   {"{x + y = 3,\n x - y = 1}", both},
                   {"```text\nx + y = 3\nx - y = 1\n```\n", both},
                   {"x + y\n - 3;\nx - y;", "f1=x+y-3;f2=x-y;"},
                   {"x = y\n-x = 1", "f1=x-(y);f2=-x-(1);"},
                   {"u v - 2\n-u + v", "f1=u*v-2;f2=-u+v;"},
                   {"mass rate - 2\nmass\nrate", "f1=mass*rate-2;f2=mass;f3=rate;"}});
}

TEST(Typed, ImpliesProductsAndReadsSigns) {
  expect_readings({{"2x^2 x = 3(x - 1)(x + 1)x", "f1=2*x^2*x-(3*(x-1)*(x+1)*x);"},
                   {"x(x + 1) = 2[x - {1 + x}]", "f1=x*(x+1)-(2*(x-(1+x)));"},
                   {"-2²x¹⁰ + x·x × x ÷ 2 = (1/2)x⁻¹", "f1=-2^2*x^10+x*x*x/2-((1/2)*x^(-1));"},
                   {"√2 x = √(x + 1) + 2πx", "f1=sqrt(2)*x-(sqrt((x+1))+2*Pi*x);"},
                   {"sin²(θ) = cos^2(θ + 30°)", "f1=(sin(θ)^2)-((cos(θ+(30*Pi/180))^2));"},
                   {"diff(x^3, x, 2) = 𝑥", "f1=diff(x^3,x,2)-(x);"}});
  EXPECT_EQ(unknowns_of("скорость = 2 質量; 質量 = x₁; x₁ = c[1, 2]; c[1,2] = x_{3}; x_{3}"),
            "скорость 質量 x₁ c[1,2] x_{3}");
}

TEST(Typed, TakesNeitherOfTwoReadings) {
  expect_refusals({{"1/2x = 1", "(.../2)*x, or .../(2*x)"},
                   {"1/(x - 1)(x + 1) = 1", "two readings"},
                   {"√2x = 1", "sqrt(2)*x, or sqrt(2*x)"},
                   {"x = 1,5", "decimal comma"},
                   {"x = 2·5", "2*5, or 2.5"},
                   {"x = 1 000", "missing operator"},
                   {"(1) x = y\n(2) x + y = 1", "number of the equation"},
                   {"2. x = y\n3. x + y = 1", "number of the equation"},
                   {"x = 3   (2)", "number of the equation"},
                   {"sin⁻¹(x) = 1", "inverse function"},
                   {"f(x) = x^2 - 1", "unknown function 'f'"},
                   {"abs(x - 1) = 2", "unknown function 'abs'"},
                   {"x = log(2)", "decimal logarithm"},
                   {"x^2\n- y\n- x\n- y^2", "two readings"},
                   {"x^2 = 1, x > 0", "--where"},
                   {"(x + 1] = 0", "closes nothing"}});
  expect_warnings({{"V = I*R; V = 12; R = 4;", "'I' is read as the imaginary unit"},
                   {"xy = 2; x = 1; y = 3", "write x*y for the product"},
                   {"x^2\n- 1", "read as part of the equation above"},
                   {"a(b + 1) = 2; b = 1", "not for a function"},
                   {"2e+1 = x; e = 1", "read as a number"},
                   {"x^2^3 = 1", "(a^b)^c"},
                   {"x = Zeta[3]; x = 1", "no such function"},
                   {"x = 1, 5", "no unknown"},
                   {"x = 5%", "percentage"},
                   {"Circle\nx^2 = 1", "taken for a title"},
                   {"Example 3\n=====\nx^2 = 1", "taken for a title"}});
}

TEST(Pasted, SymPy) {
  expect_readings(
      {{"[Eq(x**2, Rational(1, 2)), y - sqrt(2)*S(1)/3]", "f1=((x^2)-(((1)/(2))));f2=y-sqrt(2)*(1)/3;"},
       {"import sympy as sp\nfrom sympy import *\nx, I, z = sp.symbols('x I z')\nk = 2\n"
        "e1 = sp.Eq(x, k*I)\neqs = [e1,\n  I - 1]\nprint(solve(eqs, (x, I), dict=True))",
        "k=2;e1=((x)-(k*I_));f1=e1;f2=I_-1;"},
       {">>> x = Symbol('x')\n>>> eq = Eq(x**2, log(2))", "f1=((x^2)-(ln(2)));"}});
  expect_warnings(
      {{"[x**2 - E]", "Euler"}, {"x = symbols('x', positive=True)\nsolve(x**2 - 1)", "--positive"}});
  expect_refusals({{"solve([x - a], [x])", "--set"}, {"[x**2**3 - 1]", "two readings"}});
}

TEST(Pasted, Mathematica) {
  expect_readings(
      {{"{x == 1/2 y (* half; *), 2. y == 1.5`20*^-3 Sqrt[2]}", "f1=x-(1/2*y);f2=2.*y-(1.5e-3*sqrt(2));"},
       {"In[1]:= eqs = {D[x^2, x] == y, Sin[30 Degree] == y};\nNSolve[eqs, {x, y}, 30] // N",
        "f1=diff(x^2,x)-(y);f2=sin(30*(Pi/180))-(y);"}});
  EXPECT_EQ(unknowns_of("Solve[\\[Alpha] == x[1] && x[1] == Subscript[y, 2] && \\[Alpha] == 1, {x[1], "
                        "\\[Alpha], Subscript[y, 2]}]"),
            "x[1] α Subscript[y,2]");
  expect_warnings({{"Solve[x^2 == 1, x, Reals]", "--real"}});
}

TEST(Pasted, Macaulay2AndSingular) {
  expect_readings({{"-- a toy\nR = QQ[x_1..x_2, MonomialOrder => Lex]\nf = x_1^2 - ii\nI = ideal(f,\n "
                    "diff(x_2, x_2^2)-1,2*x_1)",
                    "f=x_1^2-I;f1=f;f2=diff(x_2^2,x_2)-1;f3=2*x_1;"},
                   {"LIB \"solve.lib\";\nring r = 0,(d,y),dp; // two\npoly f = 2d3y-1;\nideal i = f,\n "
                    "1/2y2-d;\nsolve(i, 10);",
                    "f=2*(d^3*y)-1;f1=f;f2=1/2*(y^2)-d;"},
                   {"ring r = 0,(x),dp; ideal i = x2-1; ideal j = std(i);", "f1=(x^2)-1;"},
                   {"ring r = (complex,j),(x(1..2)),lp; ideal I = x(1)-j, x(2);", "f1=x[1]-I;f2=x[2];"}});
  EXPECT_EQ(unknowns_of("ring r = 0,(y,x(1..2)),dp; ideal i = x(2),x(1),y;"), "y x(1) x(2)");
  EXPECT_EQ(unknowns_of("R = CC[a..c]; ideal(c, b, a)"), "a b c");
  expect_warnings({{"R = QQ[x]\nI = ideal(x)\nJ = I + ideal(x^2)", "is ignored"}});
  expect_refusals({{"R = ZZ/101[x]\nideal(x)", "finite field"},
                   {"ring r = 32003,(x),dp; ideal i = x;", "finite field"},
                   {"x\n101\nx^2-1", "finite field"},
                   {"R = QQ[x,y]/(x*y)\nideal(x, y)", "plain polynomial ring"},
                   {"ring r = 0,(x,y),dp; ideal i = xy^2, x;", "two readings"},
                   {"R = QQ[x,y]\nideal(x - a, y)", "unknown name 'a'"}});
}

TEST(Pasted, MsolveKeepsItsOrderOfUnknowns) {
  EXPECT_EQ(parse("y, x\n0\nx^2\n-1,2*y-x\n").statements,
            "variable_group y,x;\nfunction f1,f2;\nf1=x^2-1;\nf2=2*y-x;\n");
  EXPECT_EQ(parse("Line\n1\nx - 1;").format, DeckFormat::phcpack);
}

TEST(OtherFiles, AreNamed) {
  expect_refusals({{"%PDF-1.7\n", "a PDF document"},
                   {"PK\3\4..xl/workbook.xml", "an Excel spreadsheet"},
                   {"\x89PNG\r\n", "a PNG image"},
                   {std::string("ab\1\0\0\0\7", 7), "a binary file"}});
}

TEST(GivenValues, ReplaceParametersAndConstants) {
  const Reading reading{.values = {"k = 5/2, g=2k"}};
  EXPECT_EQ(definitions_of("k = 1\nx^2 = k g", reading), "f1=x^2-(k*g);");
  const Deck deck = parse(
      "CONFIG ParameterHomotopy: 2; END; variable_group x; parameter k; constant g; g = 1; function f; f = x "
      "- k*g;",
      {.values = {"k=2.5", "g=2"}});
  EXPECT_EQ(deck.statements,
            "constant k;\nk=2.5;\nconstant g;\ng=2;\nvariable_group x;\nfunction f;\nf=x-k*g;\n");
  EXPECT_EQ(deck.settings.integer(Key::parameter_homotopy), 0);
  expect_refusals({{"x = K", "--set:1:1: the system has no name 'k'"},
                   {"variable_group k; function f; f = k;", "neither a parameter nor a constant"}},
                  {.values = {"k=1"}});
  expect_refusals({{"x = k", "not a number"}}, {.values = {"k=y"}});
  expect_refusals({{"x = k", "decimal point"}}, {.values = {"k=2,5"}});
}

TEST(Lagrange, AddsAMultiplierForEachConstraint) {
  for (const std::string text : {"minimize x y subject to x + y = 2", "max: f(x, y) = x y s.t. x + y = 2",
                                 "variable_group x, y; function f1, f2; f1 = x*y; f2 = x + y - 2;"}) {
    Deck deck = parse(text, {.critical = true});
    for (System system : {deck.system, parse(deck.statements).system}) {
      ASSERT_EQ(system.variables.size(), 3U);
      const std::vector ones(3, system.graph.integer(1));
      EXPECT_EQ(substitute(system.graph, system.equations, nodes_of(system.variables), ones),
                std::vector<Expr>(3));
    }
  }
  expect_refusals({{"x + y = 2\nx y", "objective must come first"}}, {.critical = true});
}

TEST(LargeSystems, AreCondensedWhereTheirTermsAddUpToFew) {
  // The sum of k (x - k) y is 18003000 x y - 72018001000 y.
  std::string text = "y = sqrt(2)\n0";
  for (int k = 1; k <= 6000; ++k) text += " + " + std::to_string(k) + "(x - " + std::to_string(k) + ")y";
  Deck deck = parse(text, {.conditions = {"x > 3y"}});
  Graph& graph = deck.system.graph;
  EXPECT_LT(graph.size(), 20U);
  const std::array expressions{deck.system.equations[1], deck.conditions.at(0).difference};
  EXPECT_EQ(substitute(graph, expressions, nodes_of(deck.system.variables),
                       std::array{graph.integer(2), graph.integer(1)}),
            (std::vector{graph.integer(2 * (18003000 - 72018001000)), graph.integer(-5)}));
}

// How one notation spells a system.
struct Style {
  std::string head;
  std::string before;  // Each equation,
  std::string equals;  // between its sides,
  std::string after;
  std::string separator;
  std::string tail;
  std::string times;
  std::array<std::string, 2> powers;  // 2 and 3.
};

const std::vector<Style> styles{
    {"", "", " = ", "", "\n", "\n", " ", {"²", "³"}},
    {"# note\n", "", " = ", "", ", ", "", "·", {"^2", "^3"}},
    {"", "", "-(", ")", ";\n", ";", "*", {"^2", "**3"}},
    {"3\n", " ", " - (", ")", ";\n", ";\nTITLE : none", "*", {"**2", "^3"}},
    {"x, y, z = symbols('x y z')\nsolve([", "Eq(", ", ", ")", ",\n", "], x, y, z)", "*", {"**2", "**3"}},
    {"NSolve[", "", " == ", "", " && ", ", {z, y, x}]", " ", {"^2", "^3"}},
    {"{", "", " == ", "", ",\n ", "}", "*", {"^2", "^3"}},
    {"R = QQ[x..z]\nI = ideal(", "", "-(", ")", ",", ")", "*", {"^2", "^3"}},
    {"ring r = 0,(x,y,z),dp;\nideal i = ", "", "-(", ")", ",\n", ";", "", {"2", "3"}},
    {"z,x,y\n0\n", "", "-(", ")", ",\n", "\n", "*", {"^2", "^3"}},
};

TEST(Notations, ReadRandomSystemsBack) {
  const std::array<mpq_class, 3> point{mpq_class(1009, 7), mpq_class(-211, 13), mpq_class(10007, 3)};
  for (unsigned seed = 0; seed < 400; ++seed) {
    const Style& style = styles[seed % styles.size()];
    std::mt19937 random(seed);
    const auto polynomial = [&](std::string& text, bool with_all) {
      mpq_class total;
      for (std::size_t term = 0, terms = 1 + random() % 4; term < terms; ++term) {
        const long size = 1 + static_cast<long>(random() % 30);
        const bool negative = random() % 2 == 0;
        mpq_class value = negative ? -size : size;
        text += (negative ? "-" : term == 0 ? "" : "+") + std::to_string(size);
        for (std::size_t j = 0; j < 3; ++j) {
          const std::size_t exponent = with_all && term == 0 ? 1 + random() % 3 : random() % 4;
          if (exponent != 0)
            text += style.times + "xyz"[j] + (exponent == 1 ? "" : style.powers.at(exponent - 2));
          for (std::size_t k = 0; k < exponent; ++k) value *= point.at(j);
        }
        total += value;
      }
      return total;
    };
    std::string text = style.head;
    std::vector<mpq_class> wanted;
    for (int i = 0; i < 3; ++i) {
      text += (i == 0 ? "" : style.separator) + style.before;
      const mpq_class left = polynomial(text, true);
      text += style.equals;
      wanted.emplace_back(left - polynomial(text, false));
      text += style.after;
    }
    text += style.tail;

    const Deck deck = parse(text);
    for (System system : {deck.system, parse(deck.statements).system}) {
      std::vector<Expr> values;
      for (const NamedSymbol& unknown : system.variables)
        values.push_back(system.graph.number({point.at(unknown.name[0] - 'x'), 0}));
      std::vector<mpq_class> found;
      for (const Expr value : substitute(system.graph, system.equations, nodes_of(system.variables), values))
        found.push_back(system.graph.value(value.coefficient).re);
      EXPECT_EQ(found, wanted) << text;
    }
  }
}

}  // namespace
}  // namespace rootpath
