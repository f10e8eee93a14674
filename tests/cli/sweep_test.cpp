// Sweeps as people use them: ranges, counts, pictures, saved families and resuming.
#include "cli/program.hpp"
#include "cli/sweep/row_progress.hpp"

namespace rootpath {
namespace {

class Sweeping : public ProgramTest {
 protected:
  Sweeping() { write("cubic", "variable_group x; parameter a, b; function f; f = x^3 + a*x + b;\n"); }
};

TEST_F(Sweeping, RangesMakeAGridWithOneLineARow) {
  ASSERT_EQ(shell("solve sweep cubic b=2,0 a=-3:3:3 --counts"), 0) << err;
  const Lines lines = split(out);
  ASSERT_EQ(lines.size(), 7U) << out;
  EXPECT_EQ(lines[0], "version,row,line,status,roots,real,positive,singular,certified,message,grade,a,b");
  EXPECT_EQ(lines[1], "1,0,0,ok,2,2,1,1,1,,counted,-3,2");
  EXPECT_EQ(lines[2], "1,1,0,ok,3,1,0,0,3,,proved,0,2");
  EXPECT_EQ(lines[4], "1,3,0,ok,3,3,1,0,3,,proved,-3,0");
}

TEST_F(Sweeping, ATableAndRangesCombine) {
  write("rows.csv", "a\n-1\noops\n0.5\n");
  EXPECT_EQ(shell("solve sweep cubic rows.csv b=1e-3:1e3:2:log --json"), 10);
  const Lines lines = split(out);
  ASSERT_EQ(lines.size(), 5U) << out;
  EXPECT_TRUE(contains(lines[2], R"("row":2,"line":3,"status":"bad_row")"));
  EXPECT_TRUE(contains(lines[4], R"("parameters":{"a":[0.5,0],"b":[1000,0]})"));
  EXPECT_TRUE(contains(lines[4], R"("counts":{"roots":3,"real":1,"positive":0,)"));
}

TEST_F(Sweeping, TypedEquationsTakeTheirParametersFromTheCommandLine) {
  write("typed", "x^2 + y^2 = r^2; y = a/x\n");
  write("rows.csv", "a\n1\n5\n");
  ASSERT_EQ(shell("solve sweep typed rows.csv r=3 --parameters a --counts"), 0) << err;
  const Lines lines = split(out);
  ASSERT_EQ(lines.size(), 3U) << out;
  EXPECT_TRUE(lines[1].starts_with("1,0,2,ok,4,4,2,") && lines[1].ends_with(",1,3")) << out;
  EXPECT_TRUE(lines[2].starts_with("1,1,3,ok,4,0,0,")) << out;
}

TEST_F(Sweeping, EachParameterGetsItsValuesInOneWay) {
  for (const auto& [words, cause] : {std::pair{"a=1", "'b' has no values"},
                                     {"a=1 b=1 c=1", "'c' is not among"},
                                     {"a=1 b=1 a=2", "two ranges"},
                                     {"a=1 b=1 cubic", "no parameter for the table"},
                                     {"a=1 b=1 --resume", "needs --out"}}) {
    EXPECT_EQ(shell(concat("solve sweep cubic ", words)), 6);
    EXPECT_TRUE(contains(err, cause));
  }
}

TEST_F(Sweeping, ParametersNeverTakeTheNameOfAnotherColumn) {
  write("input", "variable_group x; parameter row, z_re; function f; f = x - row/z_re;\n");
  EXPECT_EQ(shell("solve sweep input row=1 z_re=0,2"), 10);
  EXPECT_TRUE(split(out)[0].ends_with(",x_re,x_im,message,grade,row_value,z_re_value")) << out;
  EXPECT_TRUE(contains(err, "row 0: a coefficient is undefined"));
}

TEST_F(Sweeping, ASavedFamilyGivesTheSameBytes) {
  ASSERT_EQ(shell("solve sweep cubic --save-family saved && solve sweep cubic a=-1:1:9 b=0.1"), 0) << err;
  const std::string direct = out;
  ASSERT_EQ(shell("solve sweep cubic a=-1:1:9 b=0.1 --family saved"), 0) << err;
  EXPECT_EQ(out, direct);
  write("other", "variable_group x; parameter a, b; function f; f = x^3 + a*x - b;\n");
  EXPECT_EQ(shell("solve sweep other a=1 b=1 --family saved"), 6);
  EXPECT_TRUE(contains(err, "another family"));
  EXPECT_EQ(shell("solve sweep cubic --save-family other"), 2);
  EXPECT_TRUE(contains(read("other"), "a*x - b"));
}

TEST_F(Sweeping, APlainRunStartsFromASavedFamily) {
  ASSERT_EQ(shell("solve sweep cubic --save-family saved && solve cubic --set b=6,a=-7 --out direct"), 0)
      << err;
  ASSERT_EQ(shell("solve cubic --set b=6,a=-7 --family saved --out reused"), 0) << err;
  EXPECT_TRUE(contains(out, "a family in 2 parameters, with 3 generic roots"));
  EXPECT_EQ(row("certified").substr(0, 1), "3");
  EXPECT_EQ(shell("solve compare direct reused"), 0) << out;
  EXPECT_EQ(shell("solve cubic --set 'b=6,a=sqrt(2)' --family saved"), 6);
  EXPECT_EQ(shell("solve cubic --set b=6,a=1 --family saved --all-files"), 6);
}

TEST_F(Sweeping, APlainRunSavesTheFamilyOfItsNamedNumbers) {
  const auto deck = [](const char* r, const char* line) {
    return concat("variable_group x, y; function f, g; r = ", r, "; f = x^2 + y^2 - r; g = ", line, ";\n");
  };
  write("first", deck("5", "y - 1"));
  write("tangent", deck("1", "y - 1"));
  write("other", deck("5", "y - 2"));
  ASSERT_EQ(shell("solve first --save-family saved && solve tangent --out direct"), 0) << err;
  ASSERT_EQ(shell("solve tangent --family saved --out reused"), 0) << err;
  EXPECT_EQ(shell("solve compare direct reused"), 0) << out;
  EXPECT_EQ(shell("solve other --family saved"), 6);
  EXPECT_TRUE(contains(err, "another family"));
  EXPECT_EQ(shell("echo 'x^2 = 2;' | solve - --save-family none"), 6);
}

TEST_F(Sweeping, ResumesAfterAKillWithTheSameBytes) {
  std::string rows = "a,b\nbad\n";
  for (int k = 0; k < 3000; ++k) append(rows, k % 7 - 3, ",0.", k, "1\n");
  write("rows.csv", rows);
  ASSERT_EQ(shell("solve sweep cubic - --out whole --quiet < rows.csv"), 10) << err;
  // The pipe stays open, so the run cannot end before it is killed.
  shell(
      "mkfifo pipe; solve sweep cubic - --out parts --quiet --threads 1 < pipe & run=$!; exec 3> pipe; "
      "head -n 1000 rows.csv >&3; sleep 0.2; tail -n +1001 rows.csv >&3; "
      "for i in $(seq 1000); do test -s parts/solve.checkpoint && break; sleep 0.02; done; sleep 0.1; "
      "kill -KILL $run; wait");
  ASSERT_TRUE(has("parts/solve.checkpoint") && !has("parts/sweep.csv"));
  EXPECT_EQ(shell("sed 5d rows.csv | solve sweep cubic - --out parts --resume"), 6);
  EXPECT_TRUE(contains(err, "rows were others"));
  EXPECT_EQ(shell("solve sweep cubic - --out parts --resume --threads 3 < rows.csv"), 10);
  EXPECT_FALSE(contains(err, "not a number"));
  EXPECT_EQ(row("bad"), "1");
  EXPECT_TRUE(snapshot("parts") == snapshot("whole"));
}

TEST_F(Sweeping, DrawsBranchesOverOneParameterAndAMapOverTwo) {
  ASSERT_EQ(shell("solve sweep cubic a=-3 b=-4:4:41 --out . && solve plot sweep.csv"), 0) << err;
  EXPECT_TRUE(contains(read("branches.svg"), "Real roots over b") &&
              contains(read("branches.svg"), ">singular<"));
  ASSERT_EQ(shell("solve sweep cubic a=-3:1:8 b=-1:1:8 --counts --out grid && solve plot grid"), 0) << err;
  EXPECT_TRUE(contains(read("map.svg"), "Number of roots over a and b") && contains(read("map.svg"), ">3<"));
  EXPECT_EQ(shell("solve plot grid --parameters a"), 0) << err;
  EXPECT_EQ(shell("solve plot grid --parameters c"), 1);
}

TEST(RowProgress, SaysWhatIsLeftWhereThatIsKnown) {
  EXPECT_EQ(row_progress_line(100, 0.25, 0.5, false), "100 rows (25%), 2 min 30 s left");
  EXPECT_EQ(row_progress_line(1, std::nullopt, 0.5, true), "1 row so far");
}

}  // namespace
}  // namespace rootpath
