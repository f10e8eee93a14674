// The modes that a deck can ask for, and the commands besides the plain run.
#include "cli/program.hpp"

namespace rootpath {
namespace {

const std::string family = "variable_group x; parameter a; function f; f = x^2 - a;";
const std::string root_of_two = "0.141421356237309504880168872420";

using Homotopies = ProgramTest;

TEST_F(Homotopies, ParameterStepTwoFollowsStepOne) {
  ASSERT_EQ(solve(with_config("ParameterHomotopy: 1;", family)), 0) << err;
  const std::string drawn = read("start_parameters");
  write("start", read("nonsingular_solutions"));
  EXPECT_EQ(solve(with_config("ParameterHomotopy: 2;", family)), 3);
  EXPECT_TRUE(contains(err, "final_parameters"));
  write("final_parameters", "1\n\n9/4 0\n");
  ASSERT_EQ(shell("solve"), 0) << err;
  EXPECT_EQ(err, "");
  EXPECT_TRUE(lists("real_finite_solutions", {{1.5, 0}}) && lists("real_finite_solutions", {{-1.5, 0}}));
  EXPECT_EQ(read("start_parameters"), drawn);
  EXPECT_EQ(count_in("start"), 2);
}

TEST_F(Homotopies, AStraightLineThroughASingularityIsReported) {
  write("start", "2\n1 0\n-1 0\n");
  write("start_parameters", "1\n1 0\n");
  write("final_parameters", "1\n-2 0\n");
  EXPECT_EQ(solve(with_config("ParameterHomotopy: 2;", family)), 10) << out;
  EXPECT_EQ(row("Unresolved"), "2");
}

TEST_F(Homotopies, StartPointsThatAreOffAreNamed) {
  write("points", "3\n\n1 0\n\n-1.01 0\n\n0 0\n");
  EXPECT_EQ(
      solve(with_config("UserHomotopy: 1;",
                        "variable x; pathvariable t; parameter s; function f; s = t; f = x^2 - 9 + 8*s;"),
            "input points"),
      10);
  EXPECT_EQ(
      split(err),
      (Lines{"points:5: warning: start point 1 does not solve the start system; Newton's method repaired it",
             "points:7: warning: start point 2 does not solve the start system, and Newton's method could "
             "not repair it"}));
  EXPECT_TRUE(lists("real_solutions", {{3, 0}}) && lists("real_solutions", {{-3, 0}}));
  EXPECT_FALSE(has("finite_solutions"));
}

TEST_F(Homotopies, RegenerationListsOnlyNonsingularRoots) {
  ASSERT_EQ(solve(with_config("UseRegeneration: 1;", "variable_group x; function f; f = (x - 1)^2*(x - 2);")),
            0)
      << err;
  EXPECT_EQ(count_in("finite_solutions"), 1);
  EXPECT_TRUE(lists("finite_solutions", {{2, 0}}));
}

class SharpenOnly : public ProgramTest {
 protected:
  void SetUp() override {
    ASSERT_EQ(solve(circle_and_parabola), 0) << err;
    write("input", with_config("SharpenOnly: 1;"));
  }
  int answer(const std::string& lines) { return shell("printf '" + lines + "' | solve"); }
  [[nodiscard]] std::size_t long_points() const {
    const auto points = read_points(read("finite_solutions"), "list");
    return static_cast<std::size_t>(
        std::ranges::count_if(points, [](const ListedPoint& point) { return point.digits > 30; }));
  }
};

TEST_F(SharpenOnly, SharpensEveryPoint) {
  ASSERT_EQ(answer(R"(nonsense\n6\n2\n5\n35\n1\n)"), 0) << err;
  EXPECT_EQ(long_points(), 4);
  EXPECT_TRUE(contains(read("real_finite_solutions"), root_of_two));
  EXPECT_FALSE(has("failed_paths"));
}

TEST_F(SharpenOnly, SharpensOnlyTheChosenPaths) {
  ASSERT_EQ(answer(R"(5\n35\n3\n-9\n2\n99\n-1\n)"), 0) << err;
  EXPECT_EQ(long_points(), 1);
  EXPECT_TRUE(contains(err, "path number '99'"));
  write("chosen", "0 1\n");
  ASSERT_EQ(answer(R"(5\n35\n2\nabsent\nchosen\n)"), 0) << err;
  EXPECT_EQ(long_points(), 3);
  ASSERT_EQ(answer(R"(5\n35\n4\n)"), 0) << err;
  EXPECT_EQ(long_points(), 3);
}

TEST_F(SharpenOnly, LeavingTouchesNothing) {
  const std::string before = snapshot(".");
  EXPECT_EQ(answer(R"(7\n)"), 0);
  EXPECT_EQ(answer(""), 0);
  EXPECT_EQ(solve(with_config("SharpenOnly: 1;", "variable_group x; function f; f = x;"), "--out ."), 6);
  write("input", with_config("SharpenOnly: 1;"));
  EXPECT_EQ(snapshot("."), before);
}

TEST_F(SharpenOnly, MarksASingularPointThatItCannotSharpen) {
  const std::string system = "variable_group x; function f; f = (x - 1)^2*(x^2 - 2);";
  ASSERT_EQ(solve(system), 0) << err;
  write("input", with_config("SharpenOnly: 1;", system));
  ASSERT_EQ(answer(R"(4\n)"), 0) << err;
  EXPECT_FALSE(contains(read("main_data"), "&)"));
  ASSERT_EQ(answer(R"(5\n35\n1\n)"), 0) << err;
  EXPECT_TRUE(contains(err, "2 singular points cannot be sharpened"));
  EXPECT_EQ(std::ranges::count(split(read("raw_data")), "-22"), 2);
  EXPECT_TRUE(contains(read("main_data"), "&)"));
  EXPECT_TRUE(lists("singular_solutions", {{1, 0}}));
  EXPECT_TRUE(contains(read("nonsingular_solutions"), root_of_two));
}

TEST_F(SharpenOnly, TakesRoughPointsUnderAUserHomotopy) {
  write("raw_data", "1\n0\n5\n52\n1.41421 0\n1\n1\n1\n1\n1\n1\n1\n1\n-1\n\n2 0\n0 1\n");
  write("input", with_config("SharpenOnly: 1; UserHomotopy: 1;",
                             "variable x; function f; pathvariable t; parameter s; s = 0; f = x^2 - 2;"));
  ASSERT_EQ(answer(R"(5\n35\n1\n)"), 0) << err;
  const Lines raw = split(read("raw_data"));
  EXPECT_EQ(raw[2], "5");
  EXPECT_TRUE(raw[4].starts_with(root_of_two));
  EXPECT_EQ(raw[12], "1");
}

using Evaluation = ProgramTest;

TEST_F(Evaluation, GivesValuesAndBothJacobians) {
  write("start", "1\n3 0\n");
  write("start_time", "1\n2 0\n");
  ASSERT_EQ(solve(with_config(
                "TrackType: -3; UserHomotopy: 1;",
                "variable x; pathvariable t; parameter s; function f, g; s = t^2; f = s*x^2; g = 1/x;")),
            0)
      << err;
  EXPECT_TRUE(lists("function", {{36, 0}, {1.0 / 3, 0}}));
  EXPECT_TRUE(lists("Jv", {{24, 0}, {-1.0 / 9, 0}}));
  EXPECT_TRUE(lists("Jp", {{9, 0}, {0, 0}}));
  ASSERT_EQ(solve(with_config("TrackType: -4; MPType: 1;", "variable_group x; function f; f = x/9;")), 0)
      << err;
  EXPECT_EQ(names(), (Lines{"function", "input", "start", "start_time"}));
  EXPECT_TRUE(read("function").starts_with("1\n\n0.3333333333333333333333333333"));
}

TEST_F(Evaluation, NewtonIsProjectiveWithGroupsOnly) {
  write("start", "2\n1 0\n0 0\n");
  ASSERT_EQ(solve(with_config("TrackType: -1;", "variable_group x; function f; f = x^2 - 2;")), 0) << err;
  EXPECT_TRUE(lists("newPoints", {{1.4, 0}}));
  EXPECT_EQ(read("successFlag"), "2\n\n0\n\n-1\n\n");
  EXPECT_EQ(read("newtonResidual"), "2\n\n4.000000000000000e-01\n\n0\n\n");
  EXPECT_TRUE(read("CN").ends_with("\n\n-1\n\n"));
  ASSERT_EQ(solve(with_config("TrackType: -2; UserHomotopy: 1;",
                              "variable x; pathvariable t; parameter s; function f; s = t; f = x^2 - 2;")),
            0)
      << err;
  EXPECT_TRUE(lists("newPoints", {{1.5, 0}}));
  EXPECT_FALSE(has("CN"));
  write("start", "1\n1 0\n0 0\n");
  EXPECT_EQ(solve(with_config("TrackType: -2;", "variable_group x, y; function f; f = x*y;")), 6);
}

using Commands = ProgramTest;

TEST_F(Commands, CountTracksNothing) {
  ASSERT_EQ(solve("x*y = 1; x*y + x = 2;", "count"), 0) << err;
  EXPECT_TRUE(contains(out, " 4\n") && contains(out, " 1\n"));
  EXPECT_EQ(names(), Lines{"input"});
}

TEST_F(Commands, CertifyRefusesDuplicatesAndStrangers) {
  write("good", "2\n1.41421356237 0\n-1.41421356237 0\n");
  write("bad", "3\n1.41421356237 0\n1.414213562373 0\n0 0\n");
  EXPECT_EQ(solve("x^2 = 2;", "certify input good"), 0) << out << err;
  EXPECT_EQ(row("real"), "2");
  EXPECT_EQ(shell("solve certify input bad"), 10);
  EXPECT_EQ(row("Refused"), "2");
  EXPECT_TRUE(contains(out, "same root") && contains(out, "bad:4: point 2 is not certified"));
}

using Sweep = ProgramTest;

TEST_F(Sweep, KeepsRowOrderAroundBadRows) {
  write("rows.csv", "a\noops\n4\n1..2\n-9\n");
  EXPECT_EQ(solve(with_config("ParameterHomotopy: 1;", family), "sweep input rows.csv"), 10);
  EXPECT_TRUE(contains(err, "rows.csv:2: ") && contains(err, "rows.csv:4: "));
  const Lines lines = split(out);
  ASSERT_EQ(lines.size(), 7) << out;
  const Lines starts{"version,",       "1,0,2,bad_row,",  "1,1,3,ok,2,0,1,", "1,1,3,ok,2,1,1,",
                     "1,2,4,bad_row,", "1,3,5,ok,2,0,0,", "1,3,5,ok,2,1,0,"};
  for (std::size_t i = 0; i < lines.size(); ++i) EXPECT_TRUE(lines[i].starts_with(starts[i])) << lines[i];
  EXPECT_NEAR(std::abs(std::stod(split(lines[2], ',')[11])), 2, 1e-10);
  EXPECT_NEAR(std::abs(std::stod(split(lines[5], ',')[12])), 3, 1e-10);
}

TEST_F(Sweep, NeedsNoConfig) {
  write("rows.csv", "a\n9/4\n");
  EXPECT_EQ(solve(family), 8);
  ASSERT_EQ(shell("solve sweep input rows.csv"), 0) << err;
  const Lines lines = split(out);
  ASSERT_EQ(lines.size(), 3);
  EXPECT_NEAR(std::stod(split(lines[1], ',')[11]), -1.5, 1e-10);
  EXPECT_NEAR(std::stod(split(lines[2], ',')[11]), 1.5, 1e-10);
}

TEST_F(Sweep, WritesJsonLinesToAFolder) {
  write("input", with_config("ParameterHomotopy: 1;", family));
  ASSERT_EQ(shell(R"(printf 'a\n4\n0\n' | solve sweep input - --json --out results --quiet)"), 0) << err;
  EXPECT_EQ(out + err, "");
  const Lines lines = split(read("results/sweep.jsonl"));
  ASSERT_EQ(lines.size(), 2);
  EXPECT_TRUE(contains(lines[1], R"("row":1,"line":3,"status":"ok")") &&
              contains(lines[1], R"("multiplicity":2)"));
  EXPECT_EQ(solve(circle_and_parabola, "sweep input input"), 6);
}

class Batch : public ProgramTest {
 protected:
  // The deck's name, status and count of finite roots, for each row of summary.csv.
  [[nodiscard]] Lines table() const {
    Lines rows;
    for (const std::string& line : split(read("results/summary.csv"))) {
      const Lines cells = split(line, ',');
      rows.push_back(concat(cells[0], ' ', cells[1], ' ', cells[3]));
    }
    return rows;
  }
};

TEST_F(Batch, OneBadDeckStopsNoOther) {
  write("decks/=a.txt", "x^2 = 2;");
  write("decks/b.input", "x^2 = ;");
  write("decks/c/input", with_config("ParameterHomotopy: 2;", family));
  write("decks/c/start", "1\n1 0\n");
  write("decks/c/start_parameters", "1\n1 0\n");
  write("decks/c/final_parameters", "1\n4 0\n");
  write("decks/notes.md", "not a deck");
  write("more/c.txt", "x^20 = 2; y^20 = 3;");
  EXPECT_EQ(shell("solve batch decks more/c.txt --out results --threads 2"), 10);
  EXPECT_EQ(table(), (Lines{"deck status finite", "'=a ok 2", "b error ", "c ok 1", "c-2 ok 400"}));
  EXPECT_TRUE(lists("results/c/finite_solutions", {{2, 0}}));
  EXPECT_TRUE(contains(err, "decks/b.input:1:"));
  EXPECT_TRUE(contains(out, "4 decks: 3 ok, 1 fell short, 0 skipped"));
}

TEST_F(Batch, SkipsOnlyWhatIsFinishedAndUnchanged) {
  for (const std::string name : {"a", "b", "c"}) write("decks/" + name + ".txt", "x^2 = 2;");
  ASSERT_EQ(shell("solve batch decks --out results"), 0) << err;
  write("decks/a.txt", "x^3 = 2;");
  ASSERT_EQ(shell("rm results/b/finite_solutions; solve batch decks --out results"), 0) << err;
  EXPECT_TRUE(contains(out, "3 ok, 0 fell short, 1 skipped"));
  EXPECT_EQ(table(), (Lines{"deck status finite", "a ok 3", "b ok 2", "c ok 2"}));
  ASSERT_EQ(shell("solve batch decks --out results --digits 20"), 0) << err;
  EXPECT_TRUE(contains(out, " 0 skipped"));
}

TEST_F(Batch, GivesUpOnADeckAtItsTimeout) {
  write("slow.txt", with_config("MaxStepSize: 1e-9; MaxNumberSteps: 2000000000;"));
  EXPECT_EQ(shell("solve batch slow.txt --out results --timeout 0.05"), 10);
  EXPECT_EQ(table(), (Lines{"deck status finite", "slow timeout "}));
  EXPECT_EQ(names("results/slow"), Lines{});
}

}  // namespace
}  // namespace rootpath
