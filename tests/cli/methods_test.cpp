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

// The family has the components x^2 = a and x^3 = b.
constexpr std::string_view two_components =
    "variable_group x; constant a, b; function f; a = 4; b = 27; f = (x^2 - a)*(x^3 - b);";

class Monodromy : public ProgramTest {};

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

}  // namespace
}  // namespace rootpath
