#include "cli/program.hpp"

namespace rootpath {
namespace {

// The double line x = 2, the unit circle, and the point (-1, 3).
const std::string line_circle_point =
    "variable_group x, y; function f, g; s = (x - 2)^2*(x^2 + y^2 - 1); f = s*(x + 1); g = s*(y - 3);";
const std::string sphere = "variable_group x, y, z; function f; f = x^2 + y^2 + z^2 - 1;";

class ComponentsTest : public ProgramTest {
 protected:
  int track(int type, const std::string& system, const std::string& answers = "",
            const std::string& settings = "") {
    write("answers", answers);
    return solve(with_config(concat("TrackType: ", type, ';', settings), system), "< answers");
  }

  [[nodiscard]] bool draws(const std::string& label) const {
    return read("components.svg").find(label) != std::string::npos;
  }
};

TEST_F(ComponentsTest, TheTableAndTheFilesListEachComponent) {
  ASSERT_EQ(track(1, line_circle_point), 0) << err;
  EXPECT_TRUE(contains(out, "The solutions are 2 curves and 1 isolated point."));
  EXPECT_TRUE(contains(out, "  1          0           1       2             -\n"));
  EXPECT_TRUE(contains(out, "  0          0           1       1             yes\n"));
  EXPECT_TRUE(read("main_data")
                  .starts_with("Number of variables: 2\nVariables:  x y\nRank: 2\n\n----------DIMENSION 1-"));
  EXPECT_TRUE(contains(read("main_data"), "Multiplicity: 2\nDeflations needed: 1\n"));
  EXPECT_TRUE(read("witness_data").starts_with("3\n2\n1\n3\n"));
  ASSERT_EQ(shell("solve --json"), 0) << err;
  EXPECT_TRUE(contains(out, R"({"number":1,"degree":2,"multiplicity":1,"deflations":0,)"));
}

TEST_F(ComponentsTest, APlainSolvePointsTheWayAndEachRunRemovesTheOthersFiles) {
  ASSERT_EQ(solve(line_circle_point, "components"), 0) << err;
  ASSERT_EQ(shell("solve"), 0) << err;
  EXPECT_TRUE(contains(out, "'solve components'"));
  EXPECT_NE(shell("test -e witness_data"), 0);
  ASSERT_EQ(shell("solve components"), 0) << err;
  EXPECT_NE(shell("test -e finite_solutions"), 0);
  for (const std::string& deck : {sphere, std::string("x^2 + y^2 + z^2 = 1;")}) {
    EXPECT_EQ(solve(deck), 7);
    EXPECT_TRUE(contains(err, "'solve components'"));
    ASSERT_EQ(shell("solve components"), 0) << err;
    EXPECT_TRUE(contains(out, "The solutions are 1 surface."));
  }
}

TEST_F(ComponentsTest, ThreadsAndBatchesGiveTheSameBytes) {
  write("deck.txt", with_config("TrackType: 1;", line_circle_point));
  ASSERT_EQ(shell("solve deck.txt --threads 1 --out one && solve deck.txt --threads 3 --out three"), 0)
      << err;
  EXPECT_EQ(snapshot("one"), snapshot("three"));
  ASSERT_EQ(shell("solve batch deck.txt --out all"), 0) << err;
  EXPECT_EQ(read("all/deck/witness_data"), read("one/witness_data"));
}

TEST_F(ComponentsTest, ADoubtIsStatusTenWithItsCause) {
  EXPECT_EQ(track(1, "variable_group x, y; function f; f = x^9 + y^8 - 3*x*y - 1;", "", "MaxNumberSteps: 1;"),
            10);
  EXPECT_TRUE(contains(out, "components may be missing"));
}

TEST_F(ComponentsTest, BertinisMenusSampleTestAndPrint) {
  ASSERT_EQ(track(1, line_circle_point), 0) << err;
  ASSERT_EQ(track(2, line_circle_point, "5\n1\n0\n2\n0\nmember_points\n"), 0) << err;
  EXPECT_TRUE(contains(out, "'5' is not one of the choices"));
  ASSERT_EQ(track(3, line_circle_point), 0) << err;
  EXPECT_EQ(read("incidence_matrix"), "2\n1 2\n2 1\n\n2\n\n1 0 0 \n1 0 0 \n\n");
  write("member_points", "4\n0.6 0\n0.8 0\n2 0\n0 1.7320508075688772\n-1 0\n3 0\n0.6 0\n0.800001 0\n");
  ASSERT_EQ(shell("solve"), 0) << err;
  EXPECT_TRUE(read("incidence_matrix").ends_with("\n0 1 0 \n1 1 0 \n0 0 1 \n0 0 0 \n\n"));
  ASSERT_EQ(track(4, line_circle_point, "1\n-2\n"), 0) << err;
  EXPECT_EQ(count_in("witness_points"), 3);
  EXPECT_TRUE(contains(read("linear_system"), "linear1 = const1_1 + const1_2*x + const1_3*y;"));
  write("notes", "mine");
  EXPECT_EQ(track(2, line_circle_point, "1\n0\n2\n0\nnotes\n"), 2);
  EXPECT_EQ(read("notes"), "mine");
}

TEST_F(ComponentsTest, PlainCommandsSampleTestAndPrint) {
  ASSERT_EQ(solve(line_circle_point, "components --out found"), 0) << err;
  ASSERT_EQ(shell("solve sample found --component 1 --count 2 | solve member - found"), 0) << err;
  EXPECT_EQ(out, "Point 0 is on component 1 of dimension 1.\nPoint 1 is on component 1 of dimension 1.\n");
  ASSERT_EQ(shell("solve witness found --dimension 0 > point"), 0) << err;
  EXPECT_TRUE(lists("point", {{-1, 0}, {3, 0}}));
  EXPECT_EQ(shell("solve sample found --component 2"), 1);
  EXPECT_TRUE(contains(err, "there is no component 2 of dimension 1"));
  EXPECT_EQ(shell("solve sample"), 3);
}

TEST_F(ComponentsTest, PolesAreLeftOutAndAnglesBecomePhasors) {
  ASSERT_EQ(solve("x*(x - 1)*(x*y - 2)/x = 0;", "components"), 0) << err;
  EXPECT_TRUE(contains(out, "The solutions are 2 curves."));
  EXPECT_TRUE(contains(out, "x, y, inverse1"));
  write("own", "2\n4 0\n0.5 0\n4 0\n0.6 0\n");
  ASSERT_EQ(shell("solve member own && solve sample | solve member -"), 0) << err;
  EXPECT_EQ(out,
            "Point 0 is on component 1 of dimension 1.\n"
            "Point 1 is on no component: it does not satisfy the equations.\n"
            "Point 0 is on component 0 of dimension 1.\n");
  ASSERT_EQ(solve("sin(a) = sin(b);", "components"), 0) << err;
  EXPECT_TRUE(contains(out, "The solutions are 2 curves."));
  EXPECT_EQ(shell("solve plot"), 6);
  ASSERT_EQ(solve("sqrt(x) = y;", "components"), 0) << err;
  EXPECT_TRUE(contains(out, "The solutions, on all branches of the radicals, are 1 curve."));
}

TEST_F(ComponentsTest, ASphereCoversThePlaneTwice) {
  ASSERT_EQ(track(1, sphere), 0) << err;
  write("projection", "1 1 0\n");
  ASSERT_EQ(track(5, sphere, "2\n0\n"), 0) << err;
  EXPECT_TRUE(contains(out, "Projection: 2\n       Fiber: 0\n\nDegrees\n  Projection: 1\n       Fiber: 2\n"));
  write("projection", "1 0 0\n");
  ASSERT_EQ(track(5, sphere, "2\n0\n"), 0) << err;
  EXPECT_TRUE(contains(out, "Projection: 1\n       Fiber: 1\n\nDegrees\n  Projection: 1\n       Fiber: 2\n"));
  write("projection", "1 2 0\n");
  EXPECT_EQ(track(5, sphere, "2\n0\n"), 8);
  EXPECT_TRUE(contains(err, "projection:1:3: "));
}

TEST_F(ComponentsTest, OneSmoothPointGivesAWholeWitnessSet) {
  const std::string nodal = "variable_group x, y; function f; f = y^2 - x^2*(x + 1);";
  write("start", "1\n3 0\n6 0\n");
  ASSERT_EQ(track(6, nodal, "", "ConstructWitnessSet: 1;"), 0) << err;
  EXPECT_EQ(read("isosingular_summary"), "1 1\n\n");
  EXPECT_EQ(count_in("witness_points"), 3);
  write("start", "1\n0 0\n0 0\n");
  ASSERT_EQ(track(6, nodal), 0) << err;
  EXPECT_EQ(read("isosingular_summary"), "2 0\n\n");
}

TEST_F(ComponentsTest, AKnownComponentIsCutByAFurtherEquation) {
  ASSERT_EQ(track(1, sphere), 0) << err;
  ASSERT_EQ(shell("mv input sphere && mv witness_data sphere_data"), 0);
  ASSERT_EQ(track(7, sphere + "function g; g = x*(y^2 - z);", "1\nsphere\nsphere_data\n2\n0\n"), 0) << err;
  EXPECT_TRUE(contains(out, "  1          0           2       1 "));
  EXPECT_TRUE(contains(out, "  1          1           4       1 "));
}

TEST_F(ComponentsTest, ADamagedFileGetsItsLineAndCause) {
  ASSERT_EQ(solve(line_circle_point, "components"), 0) << err;
  ASSERT_EQ(shell("cp witness_data whole && sed '7s/ .*//' whole > witness_data"), 0);
  EXPECT_EQ(shell("solve sample"), 8);
  EXPECT_TRUE(contains(err, "witness_data:7:1: "));
  EXPECT_TRUE(contains(err, "expected a real and an imaginary part"));
  EXPECT_EQ(shell("head -n 30 whole > witness_data && solve sample"), 4);
  EXPECT_TRUE(contains(err, "the file ends where it should have"));
  ASSERT_EQ(shell("cp whole witness_data"), 0);
  EXPECT_EQ(track(2, "variable_group x, y; function f, g; f = x; g = x*y;", "1\n0\n1\n1\n"), 6);
  EXPECT_TRUE(contains(err, "are not those of this system"));
}

TEST_F(ComponentsTest, CompareIgnoresTheSlices) {
  ASSERT_EQ(solve(line_circle_point, "components --out a && solve components --seed 2 --out b"), 0) << err;
  EXPECT_EQ(shell("solve compare a b"), 0) << err;
  EXPECT_EQ(out, "same: 3 components\n");
  ASSERT_EQ(solve("(x - 2)*(x + 1); (x - 2)*(y - 3);", "components --out c && solve --out roots"), 0) << err;
  EXPECT_EQ(shell("solve compare a c"), 1) << err;
  EXPECT_TRUE(contains(out, "missing: component 1 of dimension 1 of A, degree 2\n"));
  EXPECT_TRUE(contains(out, "different: 1 missing, 0 extra, 1 changed; 1 component equal\n"));
  EXPECT_EQ(shell("solve compare a roots"), 2);
}

TEST_F(ComponentsTest, PlotFindsASmallOvalFarAway) {
  const std::string curves =
      "variable_group x, y; function f; f = (x - y)*((x - 70)^2 + (y + 30)^2 - 1)*(x^4 + y^4 + 1);";
  ASSERT_EQ(track(1, curves), 0) << err;
  ASSERT_EQ(shell("solve plot"), 0) << err;
  EXPECT_TRUE(draws("curve 0") && draws("curve 1"));
  EXPECT_FALSE(draws("curve 2"));
  EXPECT_EQ(shell("solve plot --variables x"), 4);
}

}  // namespace
}  // namespace rootpath
