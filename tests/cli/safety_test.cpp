// A run harms nothing that is the user's, and ends in good order when the system refuses it something.
#include <unistd.h>

#include <csignal>

#include "cli/heartbeat.hpp"
#include "cli/program.hpp"

namespace rootpath {
namespace {

using Safety = ProgramTest;

TEST_F(Safety, StopsAtAUsersFileThatIsInTheWay) {
  for (const char* name : {"output", "main_data", "raw_data", "finite_solutions", "nonisolated_solutions",
                           "failed_paths", "solve.checkpoint"}) {
    for (const char* text : {"notes\n", "2\n\n0.5 1.5\n2 3\n", "12\n0\n7\n"}) {
      write(name, text);
      EXPECT_EQ(solve(circle_and_parabola), 2) << name;
      EXPECT_TRUE(contains(err, concat('\'', name, "' is in the way")));
      EXPECT_EQ(read(name), text);
      EXPECT_EQ(names().size(), 2);
    }
    std::remove(path(name).c_str());
  }
  EXPECT_EQ(shell("ln -s nowhere output && solve"), 2);
}

TEST_F(Safety, LeavesAUsersFileThatIsNotInTheWay) {
  const Lines own{"function", "CN", "Jv", "real_solutions", "midpath_data", "start", ".output.part"};
  for (const std::string& name : own) write(name, "1\n\n2 3\n");
  ASSERT_EQ(solve(circle_and_parabola), 0) << err;
  EXPECT_EQ(shell("solve --all-files"), 2);
  for (const std::string& name : own) EXPECT_EQ(read(name), "1\n\n2 3\n");
}

TEST_F(Safety, KnowsEveryResultOfItsOwn) {
  write("points", "1\n1 0\n2 0\n");
  write("family", with_config("ParameterHomotopy: 1;",
                              "variable_group x, y; parameter a; random r; function f, g, h;"
                              "f = (x - a)*(x - r); g = x*y - 1; h = (x - a)*y;"));
  write("values", with_config("TrackType: -3;"));
  write("step", with_config("TrackType: -1; MPType: 1; Precision: 16000;"));
  write("none", "x*y = 1; x = 0;");
  write("input", circle_and_parabola);
  for (const char* run : {"family --all-files", "values points", "step points", "none", "--digits 3000",
                          "--trace steps", "plot steps", "plot", "batch input --out . --seed random"})
    ASSERT_EQ(shell(concat("solve ", run, " && solve ", run)), 0) << run << err;
  EXPECT_FALSE(has("Jv") || has("CN") || has("midpath_data") || has("nonsolutions"));
}

TEST_F(Safety, SetsAsideWhatMayBeBertinisLog) {
  write("main_data", "Number of variables: 2\nVariables:  x y\n");
  write("output", "a log\n");
  ASSERT_EQ(solve(circle_and_parabola), 0) << err;
  EXPECT_TRUE(contains(err, "it is now 'output.bertini'"));
  EXPECT_EQ(read("output.bertini"), "a log\n");
  write("output", "notes\n");
  EXPECT_EQ(shell("solve"), 2);
}

TEST_F(Safety, NoOptionReplacesAnInput) {
  EXPECT_EQ(solve(circle_and_parabola, "--trace input"), 2);
  EXPECT_EQ(shell("ln -s input link && solve --trace link"), 2);
  EXPECT_EQ(read("input"), circle_and_parabola);
  EXPECT_EQ(shell("solve --trace /dev/null --out first"), 0) << err;
  ASSERT_EQ(solve(with_config("TrackType: -2;"), "input first/finite_solutions --out first"), 0) << err;
  EXPECT_EQ(count_in("first/finite_solutions"), 4);
  EXPECT_EQ(shell("solve input first/newPoints --out first"), 6);
}

TEST_F(Safety, OtherCommandsSpareAUsersFilesToo) {
  ASSERT_EQ(solve(circle_and_parabola), 0) << err;
  write("family", "variable_group x; parameter a; function f; f = x - a;");
  write("rows", "a\n1\n");
  for (const char* name : {"roots.svg", "summary.csv", "sweep.csv"}) write(name, "mine");
  for (const char* run : {"plot", "batch input --out .", "sweep family rows --out ."})
    EXPECT_EQ(shell(concat("solve ", run)), 2) << run;
  EXPECT_EQ(read("roots.svg") + read("summary.csv") + read("sweep.csv"), "mineminemine");
}

TEST_F(Safety, WaitsForTheDiskOnlyWhereOldResultsGo) {
  if (shell("strace -o /dev/null true") != 0) GTEST_SKIP() << "needs strace";
  // The leak checker cannot work under strace.
  const std::string traced = "ASAN_OPTIONS=detect_leaks=0 strace -e trace=fsync,/^unlink solve --quiet";
  write("input", circle_and_parabola);
  ASSERT_EQ(shell(traced), 0) << err;
  EXPECT_FALSE(contains(err, "fsync"));
  ASSERT_EQ(shell(traced), 0) << err;
  const Lines before = split(err.substr(0, err.find("\"nonsingular_solutions\"")));
  // One for each result, and one for the folder.
  EXPECT_EQ(std::ranges::count_if(before, [](const std::string& call) { return call.starts_with("fsync"); }),
            names().size());
}

TEST_F(Safety, LackOfMemoryInsideGmpIsStatus5) {
  if (shell("ulimit -v 100000 && solve --version") != 0) GTEST_SKIP() << "a sanitizer needs more room";
  std::string deck = "variable_group x; function f;";
  for (int i = 100; i < 300; ++i) append(deck, 'c', i, " = ", i, "^50000;");
  write("input", deck + "f = x - 1;");
  ASSERT_EQ(shell("m=4000; until (ulimit -v $m; solve --version) >/dev/null 2>&1; do m=$((m + 1000)); done;"
                  "ulimit -v $((m + 2000)); solve"),
            5)
      << err;
  EXPECT_TRUE(err.ends_with("solve: out of memory\n"));
}

TEST_F(Safety, RefusesAtOnceWhatCannotFitInMemory) {
  // The ends of 2^31 paths in 200 unknowns need 7 TB.
  std::string deck;
  for (int i = 0; i < 200; ++i) append(deck, 'x', i, i < 31 ? "^2" : "", " + x", (i + 1) % 200, " = 3;");
  EXPECT_EQ(solve(deck, "--start total-degree"), 4);
  EXPECT_TRUE(contains(err, "2147483648 paths, whose ends need"));
}

TEST(Heartbeat, SpeaksAtATickOnceItsDelayIsOver) {
  ::testing::internal::CaptureStderr();
  {
    const Heartbeat heartbeat("counting");
    for (; ::lseek(STDERR_FILENO, 0, SEEK_CUR) == 0; std::raise(SIGVTALRM)) ::usleep(10'000);
  }
  const std::string line = ::testing::internal::GetCapturedStderr();
  EXPECT_TRUE(line.starts_with("counting, ") && line.ends_with(" s so far\n")) << line;
}

TEST_F(Safety, WarnsOfAnArgumentThatIsNotRead) {
  EXPECT_EQ(solve(circle_and_parabola, "input other"), 0);
  EXPECT_TRUE(contains(err, "'other' is not read"));
  EXPECT_TRUE(contains(err, "solve batch"));
}

}  // namespace
}  // namespace rootpath
