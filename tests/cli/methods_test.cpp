// The methods other than one homotopy from a start system, as a user meets them.
#include "cli/program.hpp"

namespace rootpath {
namespace {

// Power sums: the roots are the 24 orders of 1, 2, 3 and -1.
constexpr std::string_view power_sums =
    "variable_group w, x, y, z; constant a, b, c, d; function f1, f2, f3, f4;"
    "a = 5; b = 15; c = 35; d = 99;"
    "f1 = w + x + y + z - a; f2 = w^2 + x^2 + y^2 + z^2 - b;"
    "f3 = w^3 + x^3 + y^3 + z^3 - c; f4 = w^4 + x^4 + y^4 + z^4 - d;";

// The family has two components, which are too far apart for a path to jump between them.
constexpr std::string_view two_components =
    "variable_group x; constant a, b; function f; a = 4; b = 27; f = (x^2 - a)*((x - 1000)^3 - b);";

using Monodromy = ProgramTest;

TEST_F(Monodromy, LoopsInTheConstantsAndStopsAtTheExactCount) {
  ASSERT_EQ(solve(power_sums, "--start monodromy"), 0) << out << err;
  EXPECT_EQ(row("Start system"), "monodromy in 4 constants");
  EXPECT_EQ(row("certified"), "24 of 24");
  EXPECT_TRUE(row("Grade").starts_with("counted")) << out;
  EXPECT_TRUE(lists("real_finite_solutions", {{3, 0}, {-1, 0}, {1, 0}, {2, 0}}));
}

TEST_F(Monodromy, GivesTheSameBytesOnAnyThreads) {
  ASSERT_EQ(solve(power_sums, "--start monodromy --threads 1 --out one"), 0) << err;
  ASSERT_EQ(solve(power_sums, "--start monodromy --threads 3 --out three"), 0) << err;
  EXPECT_EQ(read("one/raw_data"), read("three/raw_data"));
}

TEST_F(Monodromy, OpensTheCoefficientsOfADeckWithoutData) {
  ASSERT_EQ(solve("x^2*y - 2*x*y + y; x + y - 3;", "--start monodromy"), 0) << out << err;
  EXPECT_EQ(row("Finite roots"), "2 (3 with multiplicity)");
  EXPECT_TRUE(lists("singular_solutions", {{1, 0}, {2, 0}}));
  EXPECT_TRUE(lists("nonsingular_solutions", {{3, 0}, {0, 0}}));
}

TEST_F(Monodromy, TracksOneRootOfEachOrbit) {
  ASSERT_EQ(solve(power_sums, "--symmetry 'x=y, y=x; x=y, y=z, z=x'"), 0) << out << err;
  EXPECT_EQ(row("Start system"), "monodromy in 4 constants, 4 orbits");
  EXPECT_EQ(row("certified"), "24 of 24");
}

TEST_F(Monodromy, RefusesASymmetryThatIsFalseOrUnreadable) {
  for (const auto& [text, complaint] : {std::pair{"x=-x", "does not hold"},
                                        {"q=x", "'q' is not an unknown"},
                                        {"x=y, x=z", "given twice"},
                                        {"x", "gives no value"}}) {
    EXPECT_NE(solve(power_sums, concat("--symmetry '", text, '\'')), 0);
    EXPECT_NE(err.find(complaint), std::string::npos) << err;
  }
  EXPECT_EQ(solve(power_sums, "--symmetry x=y,y=x --start polyhedral"), 6);
}

TEST_F(Monodromy, SaysThatItMissedAnotherComponent) {
  write("first", "1\n\n2 0\n");
  ASSERT_EQ(solve(two_components, "input first --start monodromy"), 10) << out << err;
  EXPECT_EQ(row("Finite roots"), "2");
  EXPECT_TRUE(row("3 roots").starts_with("counted, but not reached")) << out;
}

TEST_F(Monodromy, ACountThatIsNeverReachedIsADoubt) {
  ASSERT_EQ(solve(power_sums, "--root-count 30"), 10) << out << err;
  EXPECT_TRUE(row("6 roots").starts_with("counted, but not reached")) << out;
}

TEST_F(Monodromy, RefusesASymmetryOfFractions) {
  EXPECT_EQ(solve("1/x + 1/y - 3; x*y - 2;", "--symmetry x=y,y=x"), 6);
  EXPECT_NE(err.find("for polynomials alone"), std::string::npos) << err;
}

TEST_F(Monodromy, TheTraceTestConfirmsACount) {
  // The loops stop at the one root that is given, and the test finds the rest.
  write("first", "1\n\n1 0\n2 0\n3 0\n-1 0\n");
  ASSERT_EQ(solve(power_sums, "input first --root-count 1 --trace-test"), 0) << out << err;
  EXPECT_TRUE(row("Grade").starts_with("counted (the trace test")) << out;
  EXPECT_EQ(row("certified"), "24 of 24");
  EXPECT_EQ(solve("hom_variable_group x, y; constant a; function f; a = 2; f = x^2 - a*y^2;", "--trace-test"),
            6);
}

using Regeneration = ProgramTest;

TEST_F(Regeneration, CertifiesTheRootsInTheUsersEquations) {
  ASSERT_EQ(solve(power_sums, "--start regeneration"), 0) << out << err;
  EXPECT_TRUE(row("Start system").starts_with("regeneration")) << out;
  EXPECT_EQ(row("certified"), "24 of 24");
  EXPECT_EQ(row("real"), "24");
}

TEST_F(Regeneration, FindsMultipleRootsAndRootsBesideACurve) {
  ASSERT_EQ(solve("(x - y)*(x - 1)^2*(x + 2); (x - y)*(y - 3);", "--start regeneration"), 0) << out << err;
  EXPECT_EQ(row("Finite roots"), "2 (3 with multiplicity)");
  EXPECT_TRUE(lists("singular_solutions", {{1, 0}, {3, 0}}));
  EXPECT_TRUE(lists("real_finite_solutions", {{-2, 0}, {3, 0}}));
  EXPECT_TRUE(row("Start system").ends_with("curves or surfaces of solutions")) << out;
}

TEST_F(Regeneration, TakesProjectiveGroupsAndSurplusEquations) {
  ASSERT_EQ(solve(with_config("UseRegeneration: 1;",
                              "hom_variable_group u, v; variable_group s; function f, g, h;"
                              "f = 2*u + v - s*u; g = u + 2*v - s*v; h = (s - 3)*(s + 7);")),
            0)
      << out << err;
  EXPECT_TRUE(row("Start system").starts_with("regeneration")) << out;
  EXPECT_EQ(row("Finite roots"), "1");
  EXPECT_TRUE(lists("real_finite_solutions", {{1, 0}, {1, 0}, {3, 0}}));
}

using DefaultMethod = ProgramTest;

// The last equation has roots 1 (twice) and -2 in x0, and each other unknown is one more than the one before.
TEST_F(DefaultMethod, SolvesAChainAwayAndKeepsMultiplicities) {
  // Too long for the deck's own equations to be solved as well.
  constexpr int length = 70;
  std::string deck = "(x0 - 1)^2*(x0 + 2);";
  for (int k = 1; k < length; ++k) append(deck, 'x', k, " - x", k - 1, " - 1;");
  ASSERT_EQ(solve(deck), 0) << out << err;
  EXPECT_TRUE(row("Start system").ends_with("69 unknowns solved away")) << out;
  EXPECT_EQ(row("Finite roots"), "2 (3 with multiplicity)");
  EXPECT_EQ(row("real").front(), '2');
  const auto chain_from = [](double first) {
    std::vector<Cdouble> point(length);
    for (Cdouble& z : point) z = {first++, 0};
    return point;
  };
  EXPECT_TRUE(lists("singular_solutions", chain_from(1)));
  EXPECT_TRUE(lists("nonsingular_solutions", chain_from(-2)));
}

// x_k = t^k x_0, with 1 + t + ... + t^30 = 0 or t = 100. The last root has x_0 near 1e-60.
TEST_F(DefaultMethod, KeepsRungsOfAChainOfPowers) {
  constexpr int length = 30;
  std::string deck;
  std::string sum = "x0";
  for (int k = 1; k <= length; ++k) {
    append(deck, 'x', k, " - t*x", k - 1, ';');
    append(sum, " + x", k);
  }
  ASSERT_EQ(solve(concat(deck, "(t - 100)*(", sum, "); x0 + 2*x", length, " - 3;")), 0) << out << err;
  EXPECT_TRUE(row("Start system").ends_with("unknowns solved away")) << out;
  EXPECT_TRUE(row("certified").starts_with("31 of 31")) << out;
  EXPECT_EQ(row("real"), "1");
}

// A ring of n oscillators has n C(n - 1, (n - 1) / 2) equilibria (Chen, Davis and Mehta 2018).
TEST_F(DefaultMethod, SolvesARingOfOscillatorsInPhasors) {
  constexpr int size = 7;
  const auto flow = [](int k) {
    return k == 0          ? concat("1.1*s1")
           : k == size - 1 ? concat("(-0.7)*s", k)
                           : concat("1.", k, "3*(c", k, "*s", k + 1, " - s", k, "*c", k + 1, ')');
  };
  std::string deck;
  for (int k = 1; k < size; ++k)
    append(deck, 'c', k, "^2 + s", k, "^2 - 1; 0.0", k, "7 + ", flow(k), " - ", flow(k - 1), ';');
  ASSERT_EQ(solve(deck), 0) << out << err;
  EXPECT_TRUE(row("Start system").ends_with("complex conjugates")) << out;
  EXPECT_TRUE(row("certified").starts_with("140 of 140; complete")) << out;
  const std::string real = row("real");
  ASSERT_EQ(solve(deck, "--start polyhedral"), 0) << out << err;
  EXPECT_EQ(row("real"), real);
}

// No root bound sees that the equations share s. The last one makes two components, of 8 roots each.
TEST_F(DefaultMethod, TakesMonodromyWhereFewPathsReachRootsAndKeepsEveryComponent) {
  std::string deck =
      "variable_group w, x, y, z; constant a, b, c, d; function f1, f2, f3, f4;"
      "a = 0.371; b = 1.253; c = -0.817; d = 0.649; s = (w + 2*x + 3*y - z)^8;"
      "f1 = s + w - a; f2 = s + x - b; f3 = s + y - c; f4 = (z - d)*(s + z - 2);";
  ASSERT_EQ(solve(deck), 0) << out << err;
  EXPECT_EQ(row("Start system"), "monodromy in 4 constants and 1 free term");
  EXPECT_EQ(row("certified"), "16 of 16");
}

// The factor c is shared, so a plane of solutions lies beside the 16 roots.
TEST_F(DefaultMethod, SetsASurfaceAsideAtAGenericMember) {
  ASSERT_EQ(solve("variable_group w, x, y, z; constant a, b, c, d; function f1, f2, f3, f4;"
                  "a = 0.371; b = 1.253; c = -0.817; d = 0.649; s = (w + 2*x + 3*y - z)^8; p = w + x - 5*a;"
                  "f1 = s + w - a; f2 = s + x - b; f3 = p*(s + y - c); f4 = p*(z - d)*(s + z - 2);"),
            0)
      << out << err;
  EXPECT_EQ(row("Start system"), "monodromy in 4 constants and 2 free terms");
  EXPECT_EQ(row("Paths"), "16");
  EXPECT_EQ(row("certified"), "16 of 16");
}

// Six blocks of two unknowns. Each has the 2 roots of two circles, of which one moves with the block before.
std::string chain_of_circles() {
  std::string deck = "x0^2 + y0^2 - 25; (x0 - 6)^2 + y0^2 - 25;";
  for (int k = 1; k < 6; ++k) {
    const std::string circle = concat("x", k, "^2 + y", k, "^2");
    append(deck, circle, " - 25; ", circle, " - x", k, " - 19 - x", k - 1, ";");
  }
  return deck;
}

TEST_F(DefaultMethod, SolvesOneBlockAfterAnother) {
  ASSERT_EQ(solve(chain_of_circles()), 0) << out << err;
  EXPECT_TRUE(row("Start system").starts_with("6 blocks, one after another")) << out;
  EXPECT_EQ(row("certified"), "64 of 64");
  EXPECT_EQ(row("real"), "64");
  EXPECT_TRUE(row("Grade").starts_with("counted")) << out;
}

TEST_F(DefaultMethod, SolvesTheBlocksTogetherWhereOneHasAMultipleRoot) {
  ASSERT_EQ(solve(chain_of_circles() + "z^2 - y4 + 4;"), 0) << out << err;
  EXPECT_EQ(row("Finite roots"), "96 (128 with multiplicity)");
}

TEST_F(DefaultMethod, LeavesLinearEquationsUnmixedAndCertifiesByTheCount) {
  ASSERT_EQ(solve("x^2 + y^2 + z^2 - 14; x*y*z - 6; x*y + y*z + z*x - 11; x + y + z - 6;"), 0) << out << err;
  EXPECT_EQ(row("Paths"), "6");
  EXPECT_EQ(row("certified"), "6 of 6");
  EXPECT_EQ(row("real"), "6");
}

}  // namespace
}  // namespace rootpath
