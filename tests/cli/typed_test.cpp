// From typed equations to the roots that a user came for.
#include "cli/program.hpp"

namespace rootpath {
namespace {

using TypedRun = ProgramTest;

TEST_F(TypedRun, ExportsTheChosenRootsAndKeepsTheFilesWhole) {
  ASSERT_EQ(solve("x² + y² = k\ny = x²\n", "--set k=6 --positive --csv roots.csv"), 0) << err;
  EXPECT_EQ(row("Finite roots"), "4");
  EXPECT_EQ(count_in("finite_solutions"), 4U);
  const Lines lines = split(read("roots.csv"));
  ASSERT_EQ(lines.size(), 2U);
  EXPECT_EQ(lines[0], "root,x,y,real,singular,multiplicity,certified,error_bound,version");
  EXPECT_TRUE(lines[1].starts_with("1,1.4142135623730")) << lines[1];

  ASSERT_EQ(shell("solve --set k=6 --csv roots.csv && solve --set k=6 --csv - | cmp - roots.csv"), 0) << err;
  EXPECT_TRUE(read("roots.csv").starts_with("root,x_re,x_im,y_re,y_im,real,"));
  EXPECT_EQ(split(read("roots.csv")).size(), 5U);
  ASSERT_EQ(shell("solve --set k=6 --where 'x < 0' --json | grep -c '\"point\"'"), 0) << err;
  EXPECT_EQ(out, "1\n");
}

TEST_F(TypedRun, KeepsAFileThatIsNoListOfRoots) {
  write("mine.csv", "root,depth\noak,3\n");
  EXPECT_EQ(solve("x = 1", "--csv mine.csv"), 2);
  EXPECT_EQ(shell("solve --csv nowhere/roots.csv"), 2);
  EXPECT_EQ(read("mine.csv"), "root,depth\noak,3\n");
  EXPECT_EQ(names("."), (Lines{"input", "mine.csv"}));
}

TEST_F(TypedRun, ListsCriticalPoints) {
  write("input", "minimize x y\nsubject to x + y = 6\n");
  ASSERT_EQ(shell("solve critical"), 0) << err;
  EXPECT_TRUE(contains(out, "  value = 9\n  x = 3\n  y = 3\n  lambda1 = 3\n"));
}

TEST_F(TypedRun, SweepsOnThePrincipalBranch) {
  write("family", "variable_group x; parameter a, b; function f; f = sqrt(x + a) - b*x;");
  ASSERT_EQ(shell("solve sweep family a=2,6 --set b=1 --quiet"), 0) << err;
  const Lines lines = split(out);
  ASSERT_EQ(lines.size(), 3U);
  EXPECT_FALSE(contains(lines[0], "radical"));
  EXPECT_TRUE(contains(lines[1], ",2.0000000000000") || contains(lines[1], ",1.9999999999999"));
}

TEST_F(TypedRun, DrawsTheCurvesOfTwoUnknowns) {
  ASSERT_EQ(solve("α² + β² = 5; β = 2/α", "--quiet && solve plot"), 0) << err;
  for (const char* text : {">4 real roots<", ">f1 = 0<", ">f2 = 0<", ">&#945;<"})
    EXPECT_TRUE(contains(read("real.svg"), text));
  ASSERT_EQ(solve("x² = 1; y = x; z = 2", "--quiet && solve plot --variables z,x"), 0) << err;
  EXPECT_TRUE(contains(read("real.svg"), ">2 real roots<"));
  EXPECT_FALSE(contains(read("real.svg"), "f1"));
}

TEST_F(TypedRun, WritesAndCertifiesInTheUsersUnknowns) {
  ASSERT_EQ(solve("sqrt(x + 2) = x; x sin(t) = 2/x"), 0) << err;
  EXPECT_EQ(count_in("finite_solutions"), 2U);
  EXPECT_TRUE(lists("real_finite_solutions", {{2, 0}, {std::asin(0.5), 0}}));
  EXPECT_EQ(shell("solve certify input finite_solutions"), 0) << out << err;
  write("other_branch", "1\n\n-1 0\n1.5707963267949 1.3169578969248\n");
  EXPECT_EQ(shell("solve certify input other_branch"), 10);
}

}  // namespace
}  // namespace rootpath
