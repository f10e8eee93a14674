// What release 0.1.0 wrote, in tests/released/, still opens, and what it printed is still there.
#include <rapidjson/document.h>

#include "cli/program.hpp"
#include "platform/platform.hpp"

namespace rootpath {
namespace {

class Released : public ProgramTest {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("cp -R '" ROOTPATH_DATA "/../tests/released/0.1.0/.' ."), 0) << err;
  }
};

// Each key, with the kind of its value.
void expect_fields_of(const rapidjson::Value& old, const rapidjson::Value& now, const std::string& place) {
  ASSERT_TRUE(old.IsBool() ? now.IsBool() : old.GetType() == now.GetType()) << place;
  if (old.IsArray() && !old.Empty()) {
    ASSERT_FALSE(now.Empty()) << place;
    expect_fields_of(old[0], now[0], place + "[0]");
  }
  if (!old.IsObject()) return;
  for (const auto& field : old.GetObject()) {
    const std::string inner = place + '.' + field.name.GetString();
    ASSERT_TRUE(now.HasMember(field.name)) << inner;
    expect_fields_of(field.value, now[field.name], inner);
  }
}

void expect_fields_of(const std::string& old, const std::string& now) {
  expect_fields_of(rapidjson::Document().Parse(old.c_str()), rapidjson::Document().Parse(now.c_str()), "");
}

TEST_F(Released, ResultsAreReadAndReplaced) {
  ASSERT_EQ(shell("solve decks/parabola.txt --out new && solve compare results new"), 0) << out << err;
  EXPECT_EQ(shell("solve certify decks/parabola.txt results/finite_solutions && solve plot results"), 0)
      << err;
  ASSERT_EQ(solve(with_config("SharpenOnly: 1; SharpenDigits: 40;"), "--out results"), 0) << err;
  ASSERT_EQ(shell("solve decks/double.txt --out results"), 0) << err;
  EXPECT_TRUE(lists("results/finite_solutions", {{-2, 0}, {-1.5, 0}}));
}

TEST_F(Released, AFinishedRunIsRecognised) {
  set_attribute(path("results/output"), "user.rootpath.resolved", read("results.mark"));
  if (attribute(path("results/output"), "user.rootpath.resolved").empty())
    GTEST_SKIP() << "needs extended attributes";
  ASSERT_EQ(shell("solve decks/parabola.txt --out results --resume"), 0) << err;
  EXPECT_TRUE(contains(out, "already finished"));
}

TEST_F(Released, ABatchSkipsWhatIsFinished) {
  const std::string columns = split(read("batch/summary.csv"))[0];
  ASSERT_EQ(shell("solve batch decks --out batch"), 0) << err;
  EXPECT_TRUE(contains(out, "2 ok, 0 fell short, 2 skipped"));
  EXPECT_TRUE(read("batch/summary.csv").starts_with(columns));
  ASSERT_EQ(shell("solve batch decks --out batch --seed 2"), 0) << err;
  EXPECT_TRUE(contains(out, "2 ok, 0 fell short, 0 skipped"));
}

TEST_F(Released, JsonAndSweepsKeepTheirFields) {
  ASSERT_EQ(shell("solve decks/parabola.txt --json"), 0) << err;
  expect_fields_of(read("result.json"), out);
  const Lines table = split(read("sweep.csv"));
  const Lines rows = split(read("sweep.jsonl"));
  EXPECT_EQ(shell("solve sweep family.txt rows.csv --out ."), 10) << err;
  EXPECT_EQ(split(read("sweep.csv")).size(), table.size());
  EXPECT_TRUE(read("sweep.csv").starts_with(table[0]));
  EXPECT_EQ(shell("solve sweep family.txt rows.csv --out . --json"), 10) << err;
  for (std::size_t i = 0; i < rows.size(); ++i) expect_fields_of(rows[i], split(read("sweep.jsonl")).at(i));
}

}  // namespace
}  // namespace rootpath
