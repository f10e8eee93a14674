// The commands compare and plot.
#include "cli/program.hpp"

namespace rootpath {
namespace {

using CompareCommand = ProgramTest;

TEST_F(CompareCommand, HasTheStatusesOfDiff) {
  write("a", "2\n\n1 0\n\n2 0\n\n");
  write("b", "2\n\n0.200000000000000000001e1 0\n\n1.0 1e-16\n\n");
  write("c", "3\n\n1.001 0\n\n5 -1\n\n5 -1\n\n");
  EXPECT_EQ(shell("solve compare a b"), 0);
  EXPECT_EQ(out, "same: 2 points; largest distance 1e-16\n");
  EXPECT_EQ(shell("solve compare a c"), 1);
  EXPECT_TRUE(contains(out, "missing: point 2 of A (2)\n"));
  EXPECT_TRUE(contains(out, "extra: point 2 of B (5-1i), multiplicity 2\n"));
  EXPECT_TRUE(contains(out, "changed: point 1 of A (1) is point 1 of B (1.001), at distance 0.000999\n"));
  for (const char* trouble : {"a nowhere", "a", "a b --tolerance 3", "a b --nonsense", "a ."}) {
    EXPECT_EQ(shell(concat("solve compare ", trouble)), 2) << trouble;
  }
}

TEST_F(CompareCommand, GoesBeyondDoubleInDigitsAndRange) {
  write("a", "2\n\n1e400 0\n\n2 0\n\n");
  write("b", "2\n\n1e400 0\n\n2.000000000000000000000000000001 0\n\n");
  write("c", "2\n\n2e400 0\n\n2 0\n\n");
  EXPECT_EQ(shell("solve compare a b --tolerance 1e-25"), 0);
  EXPECT_EQ(shell("solve compare a b --tolerance 1e-35"), 1);
  EXPECT_EQ(shell("solve compare a c"), 1);
}

TEST_F(CompareCommand, FindsProjectiveGroupsInAFolderOrADeck) {
  ASSERT_EQ(solve("hom_variable_group x, y; function f; f = x^2 - 4*y^2;", "--out run"), 0) << err;
  write("scaled", "2\n\n0 2\n0 1\n\n-6 0\n3 0\n\n");
  EXPECT_EQ(shell("solve compare scaled run"), 0) << out << err;
  EXPECT_EQ(shell("solve compare scaled run/nonsingular_solutions"), 1);
  EXPECT_EQ(shell("solve compare scaled run/nonsingular_solutions --deck input"), 0);
}

TEST_F(CompareCommand, ComparesBatchesDeckByDeck) {
  write("decks/one.txt", "x^2 = 1;");
  write("decks/two.txt", "x^2 = 2;");
  ASSERT_EQ(shell("solve batch decks --out a && solve batch decks --seed 5 --out b && solve compare a b"), 0)
      << out << err;
  write("decks/two.txt", "x^2 = 3;");
  write("decks/three.txt", "x = 3;");
  EXPECT_EQ(shell("solve batch decks --out b && solve compare a b"), 1);
  for (const char* line : {"one: same", "two: different: 2 missing, 2 extra", "three: only in B"}) {
    EXPECT_TRUE(contains(out, line));
  }
}

using PlotCommand = ProgramTest;

TEST_F(PlotCommand, DrawsATraceAndAResultFolder) {
  ASSERT_EQ(solve(circle_and_parabola, "--trace steps.csv"), 0) << err;
  ASSERT_EQ(
      shell("solve plot steps.csv --paths 1-2 --out pictures && solve plot --variables y --out pictures"), 0)
      << err;
  EXPECT_EQ(names("pictures"), (Lines{"paths.svg", "precision.svg", "roots.svg"}));
  EXPECT_TRUE(contains(read("pictures/precision.svg"), "Precision along 2 paths"));
  EXPECT_TRUE(contains(read("pictures/roots.svg"), ">real (2)<"));
  EXPECT_FALSE(contains(read("pictures/roots.svg"), ">Re x<"));
  EXPECT_EQ(shell("solve plot --variables z"), 1);
  EXPECT_EQ(shell("solve plot steps.csv --paths 77"), 4);
  EXPECT_EQ(shell("solve plot input"), 8);
}

}  // namespace
}  // namespace rootpath
