#include "parser/deck.hpp"

#include "parser/limits.hpp"
#include "parser/text.hpp"
#include "refusal.hpp"

namespace rootpath {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string body = "variable_group x, y;\nfunction f, g;\nf = x^2 - 1.0e-3;\ng = y - x;\n";
const std::string body_echo = "variable_group x,y;\nfunction f,g;\nf=x^2-1.0e-3;\ng=y-x;\n";

Deck parse(const std::string& text) { return parse_deck(text, "input"); }
std::string with_config(const std::string& settings, const std::string& system = body) {
  return "CONFIG\n" + settings + "\nEND;\nINPUT\n" + system + "END;\n";
}

void expect_refusals(const Cases& cases, Fault fault = Fault::syntax) {
  for (const auto& test : cases) {
    EXPECT_TRUE(mentions(refusal([&] { return parse(test.first); }, fault), test.second))
        << test.first.substr(0, 200);
  }
}

std::string names_of(const std::vector<NamedSymbol>& symbols) {
  std::string names;
  for (const NamedSymbol& symbol : symbols) names += (names.empty() ? "" : " ") + symbol.name;
  return names;
}

TEST(Deck, KeepsTheOrderOfDeclaration) {
  const Deck deck = parse(
      "function g, f; variable_group a; hom_variable_group u, v[1]; variable_group b_2; random r; "
      "random_real q;"
      "function h; constant c; c = r*q; s = a; f = s; g = b_2; h = u - c*v[1];");
  const System& system = deck.system;
  EXPECT_EQ(deck.format, DeckFormat::bertini);
  EXPECT_EQ(names_of(system.variables), "a u v[1] b_2");
  EXPECT_EQ(system.groups, (std::vector<VariableGroup>{{false, {0}}, {true, {1, 2}}, {false, {3}}}));
  EXPECT_EQ(system.equation_names, (std::vector<std::string>{"g", "f", "h"}));
  EXPECT_EQ(system.equations[0], plain(system.variables[3].node));
  EXPECT_EQ(system.equations[1], plain(system.variables[0].node));
  ASSERT_EQ(system.randoms.size(), 2U);
  EXPECT_FALSE(system.randoms[0].real);
  EXPECT_TRUE(system.randoms[1].real);
  EXPECT_EQ(deck.statements.find("random"), std::string::npos);
}

TEST(Deck, ReadsASuppliedHomotopyWhoseConfigComesLast) {
  Deck deck = parse(
      "variable x; function f; pathvariable t; parameter s; s = 2*t; f = 1/x - s + t;\nEND;\n"
      "notes; more notes\nCONFIG\nUserHomotopy: 1;\nEND;");
  System& system = deck.system;
  EXPECT_TRUE(system.groups.empty());
  EXPECT_EQ(names_of(system.parameters), "s");
  ASSERT_TRUE(system.path_variable);
  EXPECT_EQ(system.parameter_paths,
            std::vector{system.graph.multiply(system.graph.integer(2), plain(system.path_variable->node))});
}

TEST(Deck, ParametersMayEnterInAnyWay) {
  const Deck deck = parse(with_config(
      "ParameterHomotopy: 2;", "variable_group x; parameter a, b; function f; f = x/a - exp(b)*a^0.5;"));
  EXPECT_EQ(names_of(deck.system.parameters), "a b");
  EXPECT_TRUE(deck.system.parameter_paths.empty());
}

TEST(Deck, AnErrorShowsItsPlace) {
  EXPECT_EQ(refusal([] { return parse("variable_group x;\r\nfunction f;\r\nf =\t2x;\r\n"); }, Fault::syntax),
            "input:3:6: missing operator between '2' and 'x'\n  f = 2x;\n       ^\nWrite a product with '*', "
            "as in 2*x.");
  const std::string clipped =
      refusal([] { return parse(repeated("x+", 5000) + "\x1b" + repeated("+x", 5000)); }, Fault::syntax);
  EXPECT_TRUE(mentions(clipped, "input:1:10001: unexpected character '?'"));
  EXPECT_LT(clipped.size(), 400U);
}

TEST(Deck, RefusesMisusedNames) {
  const std::string head = "variable_group x; function f;";
  expect_refusals({{head, "'f' is declared but never defined"},
                   {head + "constant c; f = x;", "'c' is declared but never defined"},
                   {head + "constant c; f = x - c; c = 1;", "used before it is defined"},
                   {head + "f = x; f = x;", "already defined"},
                   {head + "f = x; constant x;", "already in use"},
                   {"variable_group x; f = x; function f;", "already in use"},
                   {head + "x = 1;", "is a variable"},
                   {head + "random r; r = 1;", "from the solver"},
                   {head + "constant c; c = x;", "depends on a variable"},
                   {head + "Pi = 3;", "reserved"},
                   {head + "f = x - pi; pi = 3;", "'pi' is used before it is declared"},
                   {"variable_group I;", "reserved"},
                   {head + "definedSubfunction q;", "'definedSubfunction' is not supported"},
                   {head + "subfunction q;", "assigning to a new name"}});
}

TEST(Deck, RefusesMalformedStatements) {
  expect_refusals({{"variable_group x y;", "missing ','"},
                   {"variable_group x, y\nfunction f;", "input:1:20: missing ';'"},
                   {"variable_group x,;", "expected a name"},
                   {"variable_group;", "expected a name"},
                   {"variable_group x';", "unexpected character"},
                   {"variable_grup x;\nfunction f;", "unknown declaration"},
                   {"constant c = 2;", "two statements"},
                   {"hom_variable_group x;", "at least two"},
                   {"variable_group x; x^2 = 1;", "expected a declaration or a definition"},
                   {"variable_group x; function f; f = x - 1", "missing ';' after '1'"},
                   {"FinalTol: 1e-9;\n" + body, "outside the CONFIG section"}});
}

TEST(Deck, EachModeHasItsDeclarations) {
  const std::string moving = "variable x; pathvariable t; parameter s; function f; f = x - s;";
  expect_refusals({{"variable x;", "needs 'UserHomotopy: 1'"},
                   {with_config("UserHomotpy: 1;", moving), "did you mean UserHomotopy?"},
                   {body + "pathvariable t;", "needs UserHomotopy"},
                   {body + "parameter a;", "needs ParameterHomotopy or UserHomotopy"},
                   {with_config("UserHomotopy: 1;"), "cannot be used with"},
                   {with_config("UserHomotopy: 2;"), "needs a path variable"},
                   {with_config("ParameterHomotopy: 1;"), "needs a parameter"},
                   {with_config("ParameterHomotopy: 1;", body + "parameter a; a = 1;"), "cannot be defined"},
                   {with_config("UserHomotopy: 1;", moving), "'s' is declared but never defined"},
                   {with_config("UserHomotopy: 1;", moving + "s = x;"), "depends on an unknown"},
                   {with_config("UserHomotopy: 1;", moving + "pathvariable u;"), "second path variable"},
                   {"CONFIG UserHomotopy: 2; END; x = 1;", "needs a deck with declarations"}});
  expect_refusals({{with_config("UserHomotopy: 1;\nParameterHomotopy: 1;"), "input:3:1:"}}, Fault::conflict);
}

TEST(Deck, TooFewEquationsDependOnTheTask) {
  const std::string curve = "variable_group x, y; function f; f = x - y;";
  expect_refusals({{curve, "too few equations: 1 for 2 unknowns"},
                   {"", "file is empty"},
                   {"% note", "no system"},
                   {"variable_group x;", "no equations"},
                   {"function f; f = 1;", "no unknowns"}},
                  Fault::degenerate);
  expect_refusals({{with_config("TrackType: -2;", curve), "too few"}}, Fault::conflict);
  for (const std::string type : {"-4", "-3", "1"}) {
    EXPECT_EQ(parse(with_config("TrackType: " + type + ";", curve)).system.equations.size(), 1U);
  }
}

TEST(Deck, LimitsTheNumberOfUnknownsAndGroups) {
  std::string sum;
  std::string groups;
  for (std::size_t i = 0; i <= limits::variables; ++i) {
    sum += "+x" + std::to_string(i);
    groups += "variable_group x" + std::to_string(i) + ";";
  }
  expect_refusals({{sum, "number of unknowns"}, {groups, "number of groups"}}, Fault::bad_size);
}

TEST(Spelling, GivesTheSameSystemAsACleanFile) {
  const std::u16string wide(body.begin(), body.end());
  const std::vector<std::string> decks{
      "\xEF\xBB\xBF" + body,
      utf16(u"\uFEFF% \u00E9 \U0001F600\r\n" + wide, false),
      utf16(u"\uFEFF" + wide, true),
      utf16(wide, false),
      utf16(wide, true),
      "% caf\xE9\rvariable_group\xA0x,y;\rfunction f,g;\rf = x^2 \x96 1.0e-3; % ;\rg = y - x;",
      "input\nVARIABLE_GROUP\tx,\u00A0y;;\nFunction: f, g;\nf := x**2 \u2212 %\n 1.0D-3;\ng=y-x;\nend",
      "CONFIG\n%%%ENDCONFIG;\nEND ;\n" + body + "END % done",
      "config finaltol : 1e-9 ; INPUT " + body + "END; f = nonsense (",
      "Input for the circle: x^2 = y\n\n" + with_config(""),
      "Random test system\nby nobody; 2024\n" + body + "END;",
      "function of two unknowns;\nINPUT\n" + body,
  };
  for (const std::string& deck : decks) {
    EXPECT_EQ(parse(deck).statements, body_echo) << deck;
  }
}

TEST(Spelling, ATitleIsReported) {
  EXPECT_TRUE(
      mentions(parse("Circle\n" + body).warnings.at(0), "input:1:1: warning: 'Circle' is taken for a title"));
  EXPECT_TRUE(parse("% Circle\n" + body).warnings.empty());
}

TEST(Spelling, ANameWinsOverAKeywordInAnotherCase) {
  Deck deck = parse("variable_group pi; function Function; end = pi; Sin = end; Function = Sin;");
  EXPECT_EQ(deck.system.equations.at(0), plain(deck.system.variables.at(0).node));
}

TEST(Text, DecodesTheSameInPiecesOfOneByte) {
  for (const std::string& bytes : {std::string("\xEF\xBB\xBF"
                                               "a\r\n\u2212\xE9\u00E9\r\rb"),
                                   utf16(u"a\r\n\u2212\u00E9\u00E9\r\rb", true)}) {
    TextDecoder decoder;
    std::string text;
    for (const char& byte : bytes) decoder.decode({&byte, 1}, false, text);
    decoder.decode({}, true, text);
    EXPECT_EQ(text, "a\n-\u00E9\u00E9\n\nb");
    EXPECT_EQ(decode_text(bytes), text);
  }
}

TEST(Equations, UnknownsComeInOrderOfAppearance) {
  const Deck deck = parse("Circle and parabola\ny^2 + f1^2 = 1 - I; f1 - y");
  EXPECT_EQ(deck.format, DeckFormat::equations);
  EXPECT_EQ(deck.statements, "variable_group y,f1;\nfunction f1_,f2;\nf1_=y^2+f1^2-(1-I);\nf2=f1-y;\n");
  EXPECT_EQ(deck.system.groups, (std::vector<VariableGroup>{{false, {0, 1}}}));
}

TEST(Equations, ALineThatGoesOnIsNoTitle) {
  EXPECT_TRUE(mentions(parse("x^2 -\n1\n+ x;").statements, "f1=x^2-1+x;"));
  EXPECT_EQ(parse("Line\n----\n1\nx - 1;").format, DeckFormat::phcpack);
}

TEST(Equations, TheRightSideIsSubtracted) {
  const System system = parse("3*x = x; 2*x = 2*x").system;
  EXPECT_EQ(system.equations[0].node, system.variables[0].node);
  EXPECT_EQ(system.graph.value(system.equations[0].coefficient), exact("2"));
  EXPECT_TRUE(system.equations[1].is_zero());
}

TEST(Equations, DoubtfulNamesAreReported) {
  const Deck deck = parse("i^2 = pi;");
  EXPECT_EQ(names_of(deck.system.variables), "i");
  EXPECT_TRUE(mentions(deck.warnings.at(0), "imaginary unit is 'I'"));
  EXPECT_TRUE(mentions(deck.warnings.at(1), "the number Pi"));
  expect_refusals({{"x = 2d-3;", "number or a product"}});
}

TEST(Phcpack, ReadsThePolynomialsAndNothingBelow) {
  const Deck deck = parse(
      "2\n -x**2 + (1.0E+00 + 2*i)*y;\n y - I;\n\nTITLE : a test; with more\n\n"
      "THE SOLUTIONS :\n1 2\n=====\nsolution 1 :\nt : 1.0E+00 0.0E+00\n");
  EXPECT_EQ(deck.format, DeckFormat::phcpack);
  EXPECT_EQ(deck.statements, "variable_group x,y;\nfunction f1,f2;\nf1=-x^2+(1.0E+00+2*I)*y;\nf2=y-I;\n");
  EXPECT_TRUE(deck.warnings.empty());
  EXPECT_EQ(parse("Title\n3 2\nx; y; x*y;").system.equations.size(), 3U);
}

TEST(Phcpack, ChecksItsCounts) {
  expect_refusals({{"3\nx; y;", "announces 3 polynomials, but the file has 2"},
                   {"2 1\nx; y;", "announces 1 unknown"},
                   {"1\nx - 1", "missing ';'"}});
  EXPECT_TRUE(mentions(parse("2\nx; x^2;").warnings.at(0), "square system"));
  EXPECT_TRUE(mentions(parse("1\nx; x^2 - 1;").warnings.at(0),
                       "input:2:4: warning: the first line announces 1 polynomial"));
}

TEST(Config, ValuesAreReadWholeAndTheLastWins) {
  const Deck deck =
      parse(with_config("MaxNumberSteps: 1e5; finaltol: 1e-3;\nFinal Tol : 1e-1000; % why\n"
                        "ImagThreshold: 1/4; RandomSeed: 9223372036854775807; ODEPredictor: -1;"));
  const Settings& settings = deck.settings;
  EXPECT_EQ(settings.integer(Key::max_number_steps), 100000);
  EXPECT_NEAR(*settings.real(Key::final_tol) / 1e-1000L, 1, 1e-15);
  EXPECT_EQ(settings.real(Key::imag_threshold), 0.25);
  EXPECT_EQ(settings.integer(Key::random_seed), INT64_MAX);
  EXPECT_EQ(settings.integer(Key::ode_predictor), -1);
  EXPECT_FALSE(settings.has(Key::mp_type));
  EXPECT_EQ(settings.given().size(), 5U);
  EXPECT_EQ(settings.find(Key::max_number_steps)->text, "100000");
  EXPECT_EQ(settings.find(Key::final_tol)->line, 3U);
  EXPECT_TRUE(deck.warnings.empty());
}

TEST(Config, EveryKeyAnswersToItsName) {
  for (const KeyInfo& key : all_keys()) {
    const std::string value =
        key.range.open ? "0.5"
                       : std::to_string(std::max(0, static_cast<int>(std::max<Wide>(key.range.least, 0))));
    EXPECT_TRUE(parse(with_config(std::string(key.name) + ":" + value + ";")).settings.has(key.key))
        << key.name;
    EXPECT_EQ(&info(key.key), &key);
  }
}

TEST(Config, OldNamesStillWork) {
  const Settings settings = parse(with_config("MaxNorm: 1e7; PrintPathModulus: 5;")).settings;
  EXPECT_EQ(settings.real(Key::path_truncation_threshold), 1e7);
  EXPECT_EQ(settings.real(Key::endpoint_finite_threshold), 1e7);
  EXPECT_EQ(settings.integer(Key::print_path_progress), 5);
}

TEST(Config, WhatIsIgnoredGetsAWarning) {
  const Deck deck =
      parse(with_config("MPType: 1; MPType: 3;\nFinlTol: 1e-9;\nPrecision = 128;\nSampleFactor: 1;"));
  EXPECT_EQ(deck.settings.given().size(), 1U);
  EXPECT_EQ(deck.settings.integer(Key::mp_type), 1);
  EXPECT_TRUE(mentions(deck.warnings.at(0), "input:2:20: warning: MPType must be between 0 and 2"));
  EXPECT_TRUE(mentions(deck.warnings.at(1), "did you mean FinalTol?"));
  EXPECT_TRUE(mentions(deck.warnings.at(2), "write ':'"));
  EXPECT_TRUE(mentions(deck.warnings.at(3), "strictly between 0 and 1"));
  EXPECT_EQ(parse(with_config(repeated("Wrong: 1;", 1000))).warnings.size(), limits::warnings);
}

TEST(Config, AValueThatCannotBeReadWholeIsAnError) {
  expect_refusals({{with_config("FinalTol: 10^-9;"), "not a number"},
                   {with_config("FinalTol: 0,5;"), "decimal comma"},
                   {with_config("FinalTol: ;"), "not a number"},
                   {with_config("Precision: 1 28;"), "not a number"},
                   {with_config("MPType: 1.5;"), "not an integer"},
                   {with_config("MPType: 1\nPrecision: 128;"), "input:2:10: missing ';'"},
                   {with_config("Wrong: 1 Precision: 128;"), "missing ';'"},
                   {"CONFIG\nMPType: 1;\n" + body, "close the section"}});
}

}  // namespace
}  // namespace rootpath
