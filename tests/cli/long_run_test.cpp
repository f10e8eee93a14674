// Runs that are broken off, or spread over ranks.
#include <sys/xattr.h>

#include "cli/program.hpp"

namespace rootpath {
namespace {

// In short steps at a long precision, these paths take many times the delay before the first checkpoint.
class LongRun : public ProgramTest {
 protected:
  static constexpr const char* slowly = " --precision 256 --threads 1";

  void SetUp() override {
    write("input", "CONFIG MaxStepSize: 0.025; END; x^6 + y*z = 1; y^6 + x*z = 2; z^5 + x*y = 3;");
  }

  // Starts the command, and once it has saved something runs `action`, which knows it as $!.
  int break_off(const std::string& command, const std::string& action) {
    return shell(
        concat(command,
               " --out broken & while [ ! -s broken/solve.checkpoint ] && kill -0 $!; do sleep 0.01; done; ",
               action, "; wait $!"));
  }

  void expect_resumed_as_unbroken(const std::string& program) {
    EXPECT_TRUE(has("broken/solve.checkpoint"));
    ASSERT_EQ(shell(program + " --precision 256 --threads 2 --out broken --resume"), 0) << err;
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

TEST_F(LongRun, GoesOnWithAnotherInstructionSet) {
  EXPECT_EQ(break_off(concat("solve --isa baseline", slowly), "kill -TERM $!"), 143);
  ASSERT_EQ(shell(concat("solve --out broken --resume", slowly)), 0) << err;
  ASSERT_EQ(shell("solve --out unbroken"), 0) << err;
  EXPECT_EQ(shell("solve compare broken unbroken"), 0);
  EXPECT_TRUE(contains(out, "same: 180 points"));
}

// Release 0.1.0 wrote it, and was killed after more than a third of its 70 paths.
TEST_F(LongRun, KeepsTheWorkInACheckpointOfTheFirstFormat) {
  const auto steps = [&] { return std::stod(out.substr(out.find("stats.double.steps ") + 19)); };
  ASSERT_EQ(shell("cp '" ROOTPATH_DATA "'/../tests/released/0.1.0/interrupted/* .; solve --resume --stats"),
            0)
      << err;
  const double resumed = steps();
  EXPECT_EQ(row("Paths"), "70");
  ASSERT_EQ(shell("solve --start polyhedral --stats --out afresh"), 0) << err;
  EXPECT_LT(resumed, steps() * 2 / 3);
  EXPECT_EQ(shell("solve compare . afresh"), 0) << out;
}

class FinishedRun : public ProgramTest {
 protected:
  void SetUp() override {
    write("input", "x^2 = 2;");
    if (::setxattr(path("input").c_str(), "user.probe", "1", 1, 0) != 0) {
      GTEST_SKIP() << "needs a file system with extended attributes";
    }
    ASSERT_EQ(shell("solve --out done"), 0) << err;
  }

  bool skips(std::string_view command) {
    EXPECT_EQ(shell(concat(command, " --out done --resume")), 0) << err;
    EXPECT_EQ(count_in("done/finite_solutions"), 2);
    return out.find("already finished") != std::string::npos;
  }
};

TEST_F(FinishedRun, IsNotRedone) {
  EXPECT_TRUE(skips("solve"));
  EXPECT_TRUE(contains(out, "Finite roots"));
}

TEST_F(FinishedRun, IsRedoneOnceAnythingDiffers) {
  EXPECT_FALSE(skips("rm done/finite_solutions; solve"));
  EXPECT_FALSE(skips("echo 'x^2 = 3;' >input; solve"));
  EXPECT_FALSE(skips("solve --all-files"));
  EXPECT_FALSE(skips("solve --all-files --seed 2"));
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
        "--mca oob_tcp_if_include lo --mca odls_base_sigkill_timeout 0 -n ",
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
  // Slow paths, so that every rank has started before they run out.
  ASSERT_EQ(shell(on(4) + " --threads 1 --stats --precision 1024 --out slow"), 0) << err;
  EXPECT_TRUE(contains(err, "paths_on_rank_3"));
  EXPECT_FALSE(contains(err, "paths_on_rank_3 0"));
}

TEST_F(Ranks, GiveTheComponentsOfOneProcess) {
  write("input", "(x*y - z)^2*(x^3 - y*z) = 0; (x*y - z)*(y^3 - x + 2) = 0; (x*y - z)*(x^3 - y*z)*z = 0;");
  ASSERT_EQ(shell("solve components --out alone"), 0) << err;
  ASSERT_EQ(shell(on(3) + " components --threads 1 --out ranks"), 0) << err;
  EXPECT_TRUE(has("ranks/witness_data"));
  EXPECT_TRUE(snapshot("ranks") == snapshot("alone"));
}

TEST_F(Ranks, AgreeOnARandomSeedAndReportAnErrorOnce) {
  EXPECT_EQ(shell(on(3) + " --seed random"), 0) << err;
  EXPECT_EQ(count_in("finite_solutions"), 180);
  EXPECT_EQ(shell(on(3) + " nowhere"), 3);
  EXPECT_EQ(err.find("cannot read"), err.rfind("cannot read"));
}

TEST_F(Ranks, ShareAPolyhedralSolveAndASweepWithoutReadingTheDeck) {
  write("input", "a^9*b + c^7 = 1; b^8*c^2 + a = 2; c^5*a^3 + b^2 = 3;");
  ASSERT_EQ(shell("solve --start polyhedral --out alone"), 0) << err;
  ASSERT_EQ(shell(on(1) + " --start polyhedral --out ranks : -n 2 solve-mpi nowhere"), 0) << err;
  EXPECT_TRUE(snapshot("ranks") == snapshot("alone"));
  write("input",
        "INPUT variable_group x, y; parameter a; function f, g; f = x^5 + y - a; g = y^5 - x*y - 2; END;");
  ASSERT_EQ(shell("(echo a; seq 100) >rows; solve sweep input rows --out one"), 0) << err;
  ASSERT_EQ(shell(on(2) + " sweep input rows --out two"), 0) << err;
  EXPECT_TRUE(read("one/sweep.csv") == read("two/sweep.csv"));
}

TEST_F(Ranks, EndWhenTheRunWasFinished) {
  ASSERT_EQ(shell("solve --out done"), 0) << err;
  EXPECT_EQ(shell(on(2) + " --out done --resume"), 0) << err;
  EXPECT_EQ(count_in("done/finite_solutions"), 180);
}

TEST_F(Ranks, GoOnAfterOneIsKilled) {
  write("rank", "echo $$ >pid$OMPI_COMM_WORLD_RANK; exec solve-mpi \"$@\"");
  EXPECT_NE(break_off(on(2, "sh rank") + slowly, "kill -KILL $(cat pid1)"), 0);
  expect_resumed_as_unbroken(on(3));
}

}  // namespace
}  // namespace rootpath
