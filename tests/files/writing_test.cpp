// Numbers, and the way in which text reaches the disk.
#include <sys/resource.h>

#include <bit>
#include <csignal>
#include <limits>

#include "files/block_writer.hpp"
#include "files/csv/csv_field.hpp"
#include "files/scratch.hpp"
#include "numeric/random.hpp"
#include "solver/solver.hpp"
#include "task/number_styles.hpp"
#include "task/scientific.hpp"

namespace rootpath {
namespace {

::testing::AssertionResult prints_as_printf(double value) {
  std::array<char, 32> expected{};
  std::snprintf(expected.data(), expected.size(), "%.15e", value);
  std::array<char, scientific_length> ours{};
  const std::string text(ours.data(), write_scientific(ours.data(), value));
  if (text == expected.data()) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << text << " should be " << expected.data();
}

TEST(Scientific, AgreesWithPrintfOnRandomBits) {
  Random random(1, "doubles");
  for (int i = 0; i < 300'000; ++i) {
    ASSERT_TRUE(prints_as_printf(std::bit_cast<double>(random.next())));
    ASSERT_TRUE(prints_as_printf(random.symmetric()));
  }
}

TEST(Scientific, AgreesWithPrintfAroundEveryPowerOfTwoAndTen) {
  const auto check_around = [](double value) {
    for (int i = 0; i < 4; ++i) value = std::nextafter(value, 0.0);
    for (int i = 0; i < 9; ++i, value = std::nextafter(value, HUGE_VAL))
      ASSERT_TRUE(prints_as_printf(-value));
  };
  for (int exponent = -1074; exponent <= 1024; ++exponent) check_around(std::ldexp(1.0, exponent));
  for (int exponent = -323; exponent <= 308; ++exponent)
    check_around(std::strtod(concat("1e", exponent).c_str(), nullptr));
}

TEST(Scientific, RoundsExactTiesToEven) {
  for (int i = 0; i < 1000; ++i) {
    ASSERT_TRUE(prints_as_printf(1e15 + i + 0.5));
    ASSERT_TRUE(prints_as_printf(1 + i * 0x1p-16));
  }
}

TEST(NumberStyles, LongStyleHasTheDigitsOfItsPrecision) {
  EXPECT_EQ(concat(LongNumber{Mp(1.0), 64}), "0.100000000000000000000e1");
  EXPECT_EQ(concat(LongNumber{Mp(mpq_class(-1, 300), 200), 96}), "-0.333333333333333333333333333333e-2");
  EXPECT_EQ(concat(LongNumber{Mp(0.0), 64}), "0.000000000000000000000e0");
  EXPECT_EQ(concat(LongNumber{Mp(std::nan("")), 64}), "NaN");
  EXPECT_EQ(concat(LongNumber{Mp(0.5), 1024}).size(), 310 + 4);
}

TEST(NumberStyles, MeasuresFollowTheirPoint) {
  EXPECT_EQ(concat(Measure{0x1p-16 / 10, file_double_bits}), "1.525878906250000e-06");
  EXPECT_EQ(concat(Measure{0x1p-16 / 10, 64}), "1.52587890625000e-6");
  EXPECT_EQ(concat(Measure{0, 64}), "0");
}

TEST(NumberStyles, EveryMagnitudeIsANumber) {
  EXPECT_EQ(concat(Scientific{1e-1000L}), "1.000000000000000e-1000");
  EXPECT_EQ(concat(Scientific{std::numeric_limits<Wide>::infinity()}), "1.000000000000000e+300");
}

TEST(NumberStyles, LadderRoundsUp) {
  EXPECT_EQ(ladder_bits(53), 52);
  EXPECT_EQ(ladder_bits(54), 64);
  EXPECT_EQ(ladder_bits(106), 128);
  EXPECT_EQ(ladder_bits(128), 128);
}

TEST(CsvText, StaysTextInASpreadsheet) {
  EXPECT_EQ(concat(CsvText{"katsura"}), "katsura");
  EXPECT_EQ(concat(CsvText{"=1+1"}), "'=1+1");
  EXPECT_EQ(concat(CsvText{"007"}), "'007");
  EXPECT_EQ(concat(CsvText{"-a,\"b\""}), "\"'-a,\"\"b\"\"\"");
}

TEST(OutputFolder, ReplacesResultsOnlyAndOnlyAtTheCommit) {
  const Scratch scratch;
  for (const char* name : {"unnamed", "Jv", "Jp", "newPoints"}) scratch.write(name, "0\n\n");
  scratch.write("function", "the user's");
  {
    OutputFolder folder(scratch.path());
    folder.spare(scratch.path("newPoints"));
    folder.stage("Jv").write("new");
    EXPECT_EQ(scratch.read("Jv"), "0\n\n");
    EXPECT_TRUE(contains(error_of([&] { folder.stage("function"); }), "function' is in the way"));
    EXPECT_TRUE(contains(error_of([&] { folder.stage("newPoints"); }), "6: the results would replace"));
    folder.commit(std::array<std::string_view, 5>{"Jv", "Jp", "function", "newPoints", "absent"});
  }
  EXPECT_EQ(scratch.read("Jv"), "new");
  EXPECT_EQ(scratch.names(), (Lines{"Jv", "function", "newPoints", "unnamed"}));
}

TEST(OutputFolder, LeavesNothingWithoutACommit) {
  const Scratch scratch;
  OutputFolder(scratch.path("a/b")).stage("file").write("new");
  EXPECT_TRUE(scratch.has("a/b"));
  EXPECT_EQ(scratch.names("a/b"), Lines{});
}

TEST(OutputFolder, AdmitsOneRunAtATime) {
  const Scratch scratch;
  const auto open = [&] { const OutputFolder folder(scratch.path()); };
  {
    const OutputFolder first(scratch.path());
    EXPECT_TRUE(contains(error_of(open), "2: another run is using"));
  }
  EXPECT_EQ(error_of(open), "no error");
}

TEST(OutputFolder, NamesWhatIsInTheWay) {
  const Scratch scratch;
  scratch.write("file", "");
  scratch.write("main_data/inner", "");
  EXPECT_TRUE(contains(error_of([&] { const OutputFolder folder(scratch.path("file/out")); }), "2: cannot"));
  EXPECT_TRUE(contains(error_of([&] { OutputFolder(scratch.path()).stage("main_data"); }),
                       "main_data': Is a directory"));
}

void put_numbers(std::size_t first, std::size_t last, std::span<std::string> texts) {
  for (std::size_t i = first; i < last; ++i) append(texts[i % 2], i, '\n');
}

TEST(BlockWriter, GivesTheSameBytesOnAnyNumberOfThreads) {
  const Scratch scratch;
  std::array<std::string, 2> expected;
  put_numbers(0, 50001, expected);
  for (const int threads : {1, 4}) {
    OutputFile even(scratch.path("even"));
    OutputFile odd(scratch.path("odd"));
    write_blocks(std::array{&even, &odd}, {50001, 1000, threads, nullptr}, put_numbers);
    EXPECT_EQ(scratch.read("even"), expected[0]);
    EXPECT_EQ(scratch.read("odd"), expected[1]);
  }
}

TEST(BlockWriter, ReportsAFullDiskFromAnyThread) {
  const Scratch scratch;
  OutputFile file(scratch.path("file"));
  rlimit usual{};
  ::getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{2000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ::setrlimit(RLIMIT_FSIZE, &small);
  const std::string error = error_of([&] {
    write_blocks(std::array{&file, &file}, {50001, 1000, 4, nullptr}, put_numbers);
  });
  ::setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_TRUE(contains(error, "2: cannot write '" + scratch.path("file")));
}

TEST(BlockWriter, StopsWhenAsked) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW(write_blocks(std::array<OutputFile*, 2>{}, {50001, 1000, 4, &stop}, put_numbers), Interrupted);
}

}  // namespace
}  // namespace rootpath
