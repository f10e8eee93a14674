// The commands compare and plot, and runs that are broken off or spread over ranks.
#include "cli/program.hpp"

namespace rootpath {
namespace {

using CompareCommand = Program;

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

using PlotCommand = Program;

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

// At a fixed, long precision these paths take many times the delay before the first checkpoint.
class LongRun : public ProgramTest {
 protected:
  static constexpr const char* slowly = " --precision 192 --threads 1";

  void SetUp() override { write("input", "x^6 + y*z = 1; y^6 + x*z = 2; z^5 + x*y = 3;"); }

  // Starts the command, and once it has saved something runs `action`, which knows it as $!.
  int break_off(const std::string& command, const std::string& action) {
    return shell(
        concat(command,
               " --out broken & while [ ! -s broken/solve.checkpoint ] && kill -0 $!; do sleep 0.01; done; ",
               action, "; wait $!"));
  }

  void expect_resumed_as_unbroken(const std::string& program) {
    EXPECT_TRUE(has("broken/solve.checkpoint"));
    ASSERT_EQ(shell(program + " --precision 192 --threads 2 --out broken --resume"), 0) << err;
    ASSERT_EQ(shell(concat("solve --out unbroken --resume", slowly)), 0) << err;
    EXPECT_EQ(count_in("broken/finite_solutions"), 180);
    EXPECT_FALSE(has("broken/solve.checkpoint"));
    EXPECT_TRUE(snapshot("broken") == snapshot("unbroken"));
  }
};

TEST_F(LongRun, GoesOnAfterSigkill) {
  EXPECT_EQ(break_off(concat("solve", slowly), "kill -KILL $!"), 137);
  EXPECT_EQ(shell(concat("solve --out broken --resume --seed 2", slowly)), 6);
  EXPECT_TRUE(contains(err, "differs in its seed"));
  EXPECT_EQ(shell(concat("echo 'x = 1;' | solve - --out broken --resume", slowly)), 6);
  EXPECT_TRUE(contains(err, "differs in its deck"));
  expect_resumed_as_unbroken("solve");
}

TEST_F(LongRun, GoesOnAfterSigintAndAFullDisk) {
  EXPECT_EQ(break_off(concat("solve", slowly), "kill -INT $!"), 130);
  EXPECT_TRUE(contains(err, "--resume"));
  EXPECT_EQ(shell(concat("ulimit -f 40; solve --out broken --resume", slowly)), 2);
  EXPECT_TRUE(contains(err, "cannot write"));
  expect_resumed_as_unbroken("solve");
}

class Ranks : public LongRun {
 protected:
  void SetUp() override {
    LongRun::SetUp();
    if (shell("[ -x '" ROOTPATH_PROGRAMS "/solve-mpi' ] && mpirun --version | grep 'Open'") != 0) {
      GTEST_SKIP() << "needs solve-mpi and Open MPI";
    }
  }

  // On this machine alone, whoever runs the test and however few cores there are.
  static std::string on(int ranks, const std::string& program = "solve-mpi") {
    return concat(
        "mpirun --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader "
        "--mca oob_tcp_if_include lo -n ",
        ranks, ' ', program);
  }
};

TEST_F(Ranks, GiveTheFilesOfOneProcess) {
  // Simple and double roots, and paths to infinity.
  write("input", "(x^3 - y)^2*(x - 2) = 0; y^5 + x*z = 2; x*y*z^3 + z = 3;");
  ASSERT_EQ(shell("solve --out alone"), 0) << err;
  for (const int ranks : {1, 2, 4}) {
    ASSERT_EQ(shell(concat(on(ranks), " --threads 2 --stats --out ranks", ranks)), 0) << err;
    EXPECT_TRUE(snapshot(concat("ranks", ranks)) == snapshot("alone"));
  }
  EXPECT_TRUE(contains(err, "paths_on_rank_3"));
  EXPECT_FALSE(contains(err, "paths_on_rank_3 0"));
}

TEST_F(Ranks, AgreeOnARandomSeedAndReportAnErrorOnce) {
  EXPECT_EQ(shell(on(3) + " --seed random"), 0) << err;
  EXPECT_EQ(count_in("finite_solutions"), 180);
  EXPECT_EQ(shell(on(3) + " nowhere"), 3);
  EXPECT_EQ(err.find("cannot read"), err.rfind("cannot read"));
  write("other", "x = 1;");
  EXPECT_NE(shell(on(1) + " input : -n 1 solve-mpi other"), 0);
  EXPECT_TRUE(contains(err, "rank 1: its deck"));
}

TEST_F(Ranks, GoOnAfterOneIsKilled) {
  write("rank", "echo $$ >pid$OMPI_COMM_WORLD_RANK; exec solve-mpi \"$@\"");
  EXPECT_NE(break_off(on(2, "sh rank") + slowly, "kill -KILL $(cat pid1)"), 0);
  expect_resumed_as_unbroken(on(3));
}

}  // namespace
}  // namespace rootpath
