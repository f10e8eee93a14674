// The product as it is installed, and on a processor that lacks the instructions it was built beside.
#include "cli/program.hpp"

namespace rootpath {
namespace {

class Installed : public ProgramTest {
 protected:
  void SetUp() override {
    if (ROOTPATH_SANITIZED) GTEST_SKIP() << "a sanitized build is not for installing";
    ASSERT_EQ(shell("'" ROOTPATH_CMAKE "' --install '" ROOTPATH_PROGRAMS "' --prefix \"$PWD/prefix\""), 0)
        << err;
  }
};

TEST_F(Installed, SolvesAnExampleAndHasItsManualCompletionAndLibrary) {
  ASSERT_EQ(shell("prefix/bin/solve prefix/share/rootpath/examples/chemistry.txt"), 0) << err;
  EXPECT_EQ(count_in("finite_solutions"), 8);
  EXPECT_EQ(has("prefix/bin/bertini"), ROOTPATH_BERTINI_LINK);

  ASSERT_EQ(shell("gzip -dc prefix/share/man/man1/solve.1.gz"), 0) << err;
  EXPECT_TRUE(contains(out, ".SS solve compare\n"));
  EXPECT_TRUE(contains(out, ".TP\n.B \\-\\-out DIR\nfolder for the files"));

  write("complete", R"(. prefix/share/bash-completion/completions/solve
    try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _solve "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"; }
    try solve compa; try solve compare --tol; try solve input --res; try solve --out pre;
    try solve sweep --start poly; try solve count compa)");
  ASSERT_EQ(shell("bash complete"), 0) << err;
  EXPECT_EQ(out, "compare\n--tolerance\n--resume\nprefix\npolyhedral\n\n");

  ASSERT_EQ(
      shell("'" ROOTPATH_CMAKE "' -S '" ROOTPATH_CONSUMER
            "' -B consumer -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && '" ROOTPATH_CMAKE "' --build consumer"),
      0)
      << out << err;
  ASSERT_EQ(shell("consumer/consumer | sort"), 0) << err;
  EXPECT_EQ(out, "x = -3, y = -4\nx = 4, y = 3\n");
}

using OldProcessor = ProgramTest;

TEST_F(OldProcessor, SolvesWithoutAvx) {
  if (ROOTPATH_SANITIZED) GTEST_SKIP() << "the sanitizers do not run under emulation";
  if (shell("[ \"$(uname -m)\" = x86_64 ] && command -v qemu-x86_64") != 0)
    GTEST_SKIP() << "needs x86-64 and qemu-user";
  // A Core 2 has nothing beyond SSSE3. The digits take the run through every kind of number.
  const std::string emulated =
      "qemu-x86_64 -cpu core2duo '" ROOTPATH_PROGRAMS "/solve' '" ROOTPATH_DATA "/chemistry.txt'";
  ASSERT_EQ(shell(emulated + " --digits 80 --stats --out old"), 0) << err;
  EXPECT_TRUE(contains(out, "baseline"));
  ASSERT_EQ(shell("solve '" ROOTPATH_DATA "/chemistry.txt' --digits 80 --out new"), 0) << err;
  EXPECT_EQ(shell("solve compare old new --tolerance 1e-75"), 0) << out;
  EXPECT_EQ(count_in("old/finite_solutions"), 8);
  EXPECT_NE(shell(emulated + " --isa avx2"), 0);
  EXPECT_TRUE(contains(err, "solve: "));
}

}  // namespace
}  // namespace rootpath
