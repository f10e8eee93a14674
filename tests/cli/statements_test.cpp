// What the program states about roots: the grade, the digits, the error bounds, and certificates of points.
#include "cli/program.hpp"

namespace rootpath {
namespace {

using Statements = ProgramTest;

// One root, and a path to infinity from any start system.
const std::string parallel_lines = "(x + y - 1)*(x - y); x + y - 2;";

TEST_F(Statements, TheGradeSaysWhatTheRootsRestOn) {
  EXPECT_EQ(solve(with_config("")), 0);
  EXPECT_TRUE(row("Grade").starts_with("proved"));
  EXPECT_TRUE(contains(row("certified"), "complete"));
  EXPECT_EQ(solve(parallel_lines), 0);
  EXPECT_TRUE(row("Grade").starts_with("counted"));
  EXPECT_FALSE(contains(row("certified"), "complete"));
  EXPECT_EQ(shell("solve --json"), 0);
  EXPECT_TRUE(contains(out, "\"counted\""));
}

TEST_F(Statements, AGradeBelowTheRequiredOneIsUnresolved) {
  EXPECT_EQ(solve(parallel_lines, "--require counted"), 0);
  EXPECT_EQ(shell("solve --require proved"), 10);
  EXPECT_TRUE(contains(out, "--require asks for 'proved'"));
  EXPECT_EQ(count_in("finite_solutions"), 1U);
}

TEST_F(Statements, RequiringAProofSeeksALowerRootBound) {
  EXPECT_EQ(solve("x*y - 1; x^2*y - 2;", "--start total-degree"), 0);
  EXPECT_TRUE(row("Grade").starts_with("counted"));
  EXPECT_EQ(shell("solve --start total-degree --require proved"), 0) << out;
  EXPECT_TRUE(row("Grade").starts_with("proved"));
}

TEST_F(Statements, ATinyIrrationalCoefficientIsNotZero) {
  EXPECT_NE(solve("(cos(1e-700) - 1)*x^3 + x^2 - 1;"), 0);
  EXPECT_TRUE(contains(err, "is not zero")) << err;
}

TEST_F(Statements, ATraceAmountHasItsOwnDigits) {
  EXPECT_EQ(solve("a + b - 1; a + (1 + 1e-3)*b - 1 - 3e-33;"), 0);
  const std::vector<RoundedPoint> roots = read_rounded_points(read("finite_solutions"), "roots", 2);
  EXPECT_NEAR(roots.at(0).coordinates[1].re / 3e-30, 1, 1e-11);
}

TEST_F(Statements, CertifyHoldsEachCoordinateAgainstTheRoot) {
  write("points", "2\n1000000.1 0\n1e-6 0\n-1e6 0\n40 0\n");
  EXPECT_EQ(solve("x^2 - 1e12; x*y - 1;", "certify input points"), 10);
  EXPECT_EQ(row("Refused"), "1");
  EXPECT_TRUE(contains(out, "point 1 is not certified") && contains(out, "its y is 40 from")) << out;
  EXPECT_NEAR(std::stod(row("off by at most")), 0.11, 0.01);
}

// Close roots, small ones, and polynomials that cancel in 35 and in 200 digits.
TEST_F(Statements, CertifyAcceptsWhatSolveCertified) {
  for (const char* command : {"echo 'x^12 - 2*(1000*x - 1)^2;'", "echo 'x^2 - 1e-40*y; y^2 - 1;'",
                              "sed -n '/^INPUT/,$p' '" ROOTPATH_DATA "/paper/chebyshev100.txt'",
                              "echo '(x + 1e100)^2 - 2e100*x - 1e200 - 2;'"}) {
    ASSERT_EQ(shell(concat(command, " >input && solve")), 0) << command;
    EXPECT_EQ(shell("solve certify input finite_solutions"), 0) << command << '\n' << out;
  }
}

}  // namespace
}  // namespace rootpath
