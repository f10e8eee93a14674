#include "parser/csv.hpp"
#include "parser/limits.hpp"
#include "parser/points.hpp"
#include "refusal.hpp"

namespace rootpath {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST(Points, AreExactAndKeepTheirLinesAndDigits) {
  const auto points =
      read_points("2   \n\n0.1 -9/4;\n.25e1 +1.0D-3 ; note\n\n-0.001230e5 0\n7 0 % note", "start", 2);
  ASSERT_EQ(points.size(), 2U);
  EXPECT_EQ(points[0].coordinates, (std::vector{exact("1/10", "-9/4"), exact("5/2", "1/1000")}));
  EXPECT_EQ(points[1].coordinates, (std::vector{exact("-123"), exact("7")}));
  EXPECT_EQ(points[0].line, 3U);
  EXPECT_EQ(points[1].line, 6U);
  EXPECT_EQ(points[0].digits, 2);
  EXPECT_EQ(points[1].digits, 4);
  EXPECT_FALSE(points[0].path_number);
}

TEST(Points, TheirSizeFollowsFromTheFile) {
  for (const std::string text :
       {"2\n1 0\n2 0\n3 0\n4 0\n5 0\n6 0", "2\n\n1 0\n2 0\n3 0\n\n4 0\n5 0\n6 0\n\n",
        "2\n\n0\n1 0\n2 0\n3 0\n\n7\n4 0\n5 0\n6 0\n", "2 points\n1 0\n2 0\n3 0\n4 0\n5 0\n6 0",
        "3 unknowns here\n2\r1\t0\r2 0\r3 0\r4 0\r5 0\r6\u00A00"}) {
    const auto points = read_rounded_points(text, "list");
    ASSERT_EQ(points.size(), 2U) << text;
    EXPECT_EQ(points[1].coordinates, (std::vector<Cdouble>{{4, 0}, {5, 0}, {6, 0}})) << text;
  }
  EXPECT_TRUE(read_points("0    \n\n", "list").empty());
  EXPECT_EQ(read_points("2\n0\n1 0\n7\n2 0", "list")[1].path_number, 7U);
}

TEST(Points, RoundingAgreesWithTheCompiler) {
  const auto points =
      read_rounded_points("1\n0.100000000000000071189e1 1/3\n+1d2 1e-400\n1e400 -2.5", "list");
  EXPECT_EQ(points.at(0).coordinates,
            (std::vector<Cdouble>{{1.00000000000000071189, 1.0 / 3}, {100, 0}, {HUGE_VAL, -2.5}}));
}

TEST(Points, MustMatchTheirCount) {
  for (const std::string text : {"2\n1 0\n2 0\n3 0", "1\n1 0\n2 0\n3 0", "0\n1 0", "1", "99999999999999\n1 0",
                                 "2\n0\n1 0\n1\n2 0\n3 0\n4 0"}) {
    EXPECT_TRUE(
        mentions(refusal([&] { return read_points(text, "start", 2); }, Fault::bad_size), "its count"))
        << text;
  }
  // Half of the points are lost; the rest are not four points of one coordinate.
  EXPECT_TRUE(
      mentions(refusal([] { return read_points("4\n\n1 0\n2 0\n\n3 0\n4 0\n", "list"); }, Fault::bad_size),
               "expected 4 points of 2 coordinates, but found 4 lines"));
  EXPECT_TRUE(mentions(refusal([] { return read_points("", "start"); }, Fault::bad_size), "empty"));
}

TEST(Points, AreNeverGuessed) {
  const Cases cases{{"1\n1,5 2,5", "start:2:1: '1,5' is not a number"},
                    {"1\n1.5", "imaginary part"},
                    {"1\n1 000 0", "third number"},
                    {"1\n1 2i", "'2i' is not a number"},
                    {"1\nNaN NaN", "not a number"},
                    {"1\n1/0 0", "not a number"},
                    {"1 0\n2 0", "does not start with a count"}};
  for (const auto& test : cases) {
    EXPECT_TRUE(
        mentions(refusal([&] { return read_points(test.first, "start", 1); }, Fault::syntax), test.second));
    EXPECT_TRUE(mentions(refusal([&] { return read_rounded_points(test.first, "start"); }, Fault::syntax),
                         test.second));
  }
}

TEST(Points, HaveLimits) {
  EXPECT_TRUE(
      mentions(refusal([] { return read_points("1\n1e999999999 0", "start"); }, Fault::bad_size), "limit"));
  const std::string long_numbers = "1\n" + repeated("1e99999 0\n", 1000);
  EXPECT_TRUE(
      mentions(refusal([&] { return read_points(long_numbers, "start"); }, Fault::bad_size), "together"));
}

TEST(Values, MustBeAsManyAsExpected) {
  EXPECT_EQ(read_values("2\n\n1 2\n3/4 0\n\n", "p", 2), (std::vector{exact("1", "2"), exact("3/4")}));
  EXPECT_TRUE(
      mentions(refusal([] { return read_values("1\n1 0", "p", 2); }, Fault::bad_size), "needs 2 values"));
}

// Gives `piece` bytes at a time.
ReadBytes stream_of(const std::string& bytes, std::size_t piece) {
  return [bytes, piece, position = std::size_t{0}](std::span<char> buffer) mutable {
    const std::size_t count = bytes.copy(buffer.data(), std::min(piece, buffer.size()), position);
    position += count;
    return count;
  };
}

std::vector<ParameterRow> rows_of(const std::string& bytes, std::vector<std::string> parameters = {"a", "b"},
                                  std::size_t piece = 1) {
  ParameterRows reader(stream_of(bytes, piece), "t.csv", std::move(parameters));
  std::vector<ParameterRow> rows;
  while (std::optional<ParameterRow> row = reader.next()) rows.push_back(std::move(*row));
  return rows;
}

TEST(Table, IsReadAsSpreadsheetsSaveIt) {
  const std::vector<std::string> tables{
      "a,b\n1.5,-2\n",
      "\xEF\xBB\xBF b , a \r\n\r\n-2 , 1.5\r\n,\r\n",
      utf16(u"\uFEFFa\tb\r\n1,5\t\u22122", false),
      "sep=;\na;b\n1,5;-2",
      "a;b;;\r1,5;-2;;\r;;;\r",
      "Sweep 3, first try\n\n\"A\",\"B\"\n\"1,5\",\"-2\"",
      ",note,a,b\n0,\"two\nlines, \"\"quoted\"\"\",3/2,-2e0\n",
      "# a|b\n15D-1|-2",
  };
  for (const std::string& table : tables) {
    const auto rows = rows_of(table);
    ASSERT_EQ(rows.size(), 1U) << table;
    EXPECT_EQ(rows[0].values, (std::vector{exact("3/2"), exact("-2")})) << table << rows[0].error;
  }
}

TEST(Table, ReadsComplexValues) {
  const std::vector<std::pair<std::string, Rational>> cases{
      {"1+2i", exact("1", "2")}, {"1 - 2*I", exact("1", "-2")},      {"(1e-1+2e+1j)", exact("1/10", "20")},
      {"-i", exact("0", "-1")},  {"I*3/4+1/2", exact("1/2", "3/4")}, {"0,5-1,25i", exact("1/2", "-5/4")}};
  for (const auto& [cell, value] : cases)
    EXPECT_EQ(rows_of("a\n" + cell, {"a"}).at(0).values, std::vector{value}) << cell;
}

TEST(Table, ABadRowDoesNotStopTheOthers) {
  const Cases cases{{"1", "no value for 'b'"},
                    {",2", "no value for 'a'"},
                    {"1,5,2", "3 cells"},
                    {"#N/A,2", "not a number"},
                    {"1 2,3", "not a number"},
                    {"1+2,3", "not a number"},
                    {"1/0,2", "not a number"},
                    {"1/2/2024,2", "not a number"},
                    {"5%,2", "not a number"},
                    {"2*,1", "not a number"},
                    {"(7),2", "positive or negative"},
                    {"\"1,2", "unmatched"},
                    {"\"1\"2,3", "unmatched"},
                    {"1e999999999,2", "limit"},
                    {"\"1,234.5\",2", "thousands"},
                    {repeated("1", limits::row_bytes + 1), "row is above the limit"}};
  for (const auto& [row, cause] : cases) {
    const auto rows = rows_of("a,b\n" + row + "\n3,4\n\"5\",6\n", {"a", "b"}, SIZE_MAX);
    ASSERT_EQ(rows.size(), 3U) << cause;
    EXPECT_TRUE(mentions(rows[0].error, "t.csv:2: "));
    EXPECT_TRUE(mentions(rows[0].error, cause));
    EXPECT_TRUE(rows[0].values.empty());
    EXPECT_EQ(rows[2].line, 4U);
    EXPECT_EQ(rows[2].values, (std::vector{exact("5"), exact("6")}));
  }
}

TEST(Table, AMarkBeforeThreeDigitsNeedsEvidence) {
  for (const std::string table : {"a;b\n1,250;1", "a\tb\n1,250\t0,5", "a,b\n1.250,1", "a;b\n1.250;1"}) {
    EXPECT_EQ(rows_of(table).at(0).values.at(0), exact("5/4")) << table;
  }
  for (const std::string table :
       {"a\tb\n1,250\t1", "a,b\n\"1,250\",1", "a;b\n1,250;0.5", "a;b\n1;0,5\n1.250;1"}) {
    EXPECT_TRUE(mentions(rows_of(table).back().error, "number of thousands")) << table;
  }
}

TEST(Table, TheHeaderNamesEachParameterOnce) {
  const Cases cases{{"", "empty"},
                    {"title\na,c\n1,2", "t.csv:2: the header has no column for the parameter 'b'"},
                    {"1,2\n3,4", "no column for the parameter 'a'"},
                    {"a,b,a\n", "two columns for the parameter 'a'"}};
  for (const auto& test : cases)
    EXPECT_TRUE(mentions(refusal([&] { return rows_of(test.first); }, Fault::syntax), test.second));
  EXPECT_EQ(rows_of("A,a\n1,2", {"a", "A"}).at(0).values, (std::vector{exact("2"), exact("1")}));
  EXPECT_TRUE(mentions(ParameterRows(stream_of("a,note\n", 1), "t.csv", {"a"}).warnings().at(0), "'note'"));
}

TEST(Table, ReadsOnlyAsFarAsItMust) {
  std::size_t calls = 0;
  ParameterRows endless(
      [&](std::span<char> buffer) {
        return std::string(calls++ == 0 ? "a\n" : "7\n").copy(buffer.data(), 2);
      },
      "t.csv", {"a"});
  for (int i = 0; i < 100; ++i) EXPECT_EQ(endless.next()->values, std::vector{exact("7")});
  EXPECT_EQ(calls, 101U);
}

}  // namespace
}  // namespace rootpath
