#include "files/checkpoint/checkpoint.hpp"

#include <limits>

#include "files/scratch.hpp"

namespace rootpath {
namespace {

using Paths = std::vector<std::uint32_t>;

const RunIdentity identity{{"seed", "1"}, {"deck", "abc"}};

// A different result for each round and path, with each kind of point among them.
PathResult result_for(int round, std::uint32_t path) {
  PathResult result;
  const double x = path + 0.1 * round;
  if (path % 3 == 0) result.point = Point(std::vector<Cdouble>{{x, -0.0}});
  if (path % 3 == 1) result.point = Point(std::vector<Cmp>{{-pi(700) * Mp(x), -Mp::zero(700)}});
  if (path % 3 == 2) std::ranges::fill(result.point.assign_words(1, 2), Cdouble{x, 1e-20});
  result.error = 1e-4000L / 3;
  result.condition = std::numeric_limits<Wide>::infinity();
  result.crossing_key = {x, 2, 3, 4};
  result.steps = path;
  result.outcome = Outcome::crossed;
  result.certified = true;
  return result;
}

std::string record_of(std::uint32_t path, const PathResult& result) {
  std::string bytes;
  put_record(bytes, path, result);
  return bytes;
}

TEST(PathRecord, KeepsEveryBit) {
  for (std::uint32_t path = 0; path < 3; ++path) {
    const PathResult given = result_for(1, path);
    const std::string bytes = record_of(path, given);
    std::string_view rest = bytes;
    const PathRecord read = take_record(rest).value_or(PathRecord{});
    EXPECT_TRUE(rest.empty());
    EXPECT_EQ(record_of(read.path, read.result), bytes);
    EXPECT_EQ(read.result.error, given.error);
    EXPECT_EQ(read.result.condition, given.condition);
    EXPECT_EQ(read.result.point.bits(), given.point.bits());
    EXPECT_TRUE(read.result.point.all(800) == given.point.all(800));
    for (std::size_t length = 0; length < bytes.size(); ++length) {
      rest = std::string_view(bytes).substr(0, length);
      EXPECT_FALSE(take_record(rest).has_value());
    }
  }
}

class Checkpoints : public ::testing::Test, protected Scratch {
 protected:
  static constexpr std::size_t all = 12;

  // Two rounds of six paths, interrupted once `limit` have been tracked. Returns how many were.
  std::size_t run(bool resume, std::size_t limit = all, const RunIdentity& as = identity) {
    Checkpoint checkpoint(path("saved"), as, {});
    if (resume) checkpoint.resume();
    std::size_t tracked = 0;
    for (const int round : {0, 1}) {
      const CallLabel call{round, 77U + round};
      Paths paths{0, 1, 2, 5, 7, 9};
      checkpoint.recall(call, [&](PathRecord&& record) {
        EXPECT_EQ(record_of(0, record.result), record_of(0, result_for(round, record.path)));
        EXPECT_EQ(std::erase(paths, record.path), 1U);
      });
      for (const std::uint32_t path : paths) {
        if (tracked == limit) return tracked;
        ++tracked;
        checkpoint.record(call, path, result_for(round, path));
        checkpoint.flush();
      }
    }
    return tracked;
  }
};

TEST_F(Checkpoints, NoPathIsTrackedTwice) {
  EXPECT_EQ(run(true, 4), 4);
  EXPECT_EQ(run(true, 5), 5);
  EXPECT_EQ(run(true), 3);
  EXPECT_EQ(run(true), 0);
  EXPECT_EQ(run(false), all);
}

TEST_F(Checkpoints, AFileCutOrDamagedAnywhereLosesOnlyItsTail) {
  for (std::size_t i = 0; i < all; ++i) run(true, 1);
  const std::string whole = read("saved");
  std::size_t redone_before = all;
  for (std::size_t length = 0; length < whole.size(); length += 13) {
    write("saved", whole.substr(0, length));
    const std::size_t redone = run(true);
    EXPECT_LE(redone, std::exchange(redone_before, redone));
    EXPECT_EQ(run(true), 0);
    if (length < checkpoint_header(identity).size()) continue;
    std::string damaged = whole;
    damaged[length] ^= 0x40;
    write("saved", damaged);
    EXPECT_EQ(run(true), redone);
  }
  EXPECT_EQ(redone_before, 1);
}

TEST_F(Checkpoints, AnotherRunsFileIsRefusedByNameAndKept) {
  run(false);
  const std::string whole = read("saved");
  EXPECT_TRUE(contains(error_of([&] {
                         run(true, all, {{"seed", "2"}, {"deck", "abc"}});
                       }),
                       "differs in its seed ('1' there, '2' here)"));
  EXPECT_TRUE(contains(error_of([&] {
                         run(true, all, {{"seed", "1"}, {"deck", "abd"}});
                       }),
                       "differs in its deck"));
  EXPECT_EQ(read("saved"), whole);
  write("saved", "rootpath checkpoint 999\n");
  EXPECT_TRUE(contains(error_of([&] { run(true); }), "has format '999'"));
  write("saved", "my notes\n");
  EXPECT_TRUE(contains(error_of([&] { run(true); }), "is not a checkpoint"));
}

TEST_F(Checkpoints, AShortRunLeavesTheDiskAlone) {
  const auto one_path = [&](Checkpoint& checkpoint) { checkpoint.record({}, 0, result_for(0, 0)); };
  write("saved", "of another run");
  Checkpoint brief(path("saved"), identity, std::chrono::hours(1));
  one_path(brief);
  brief.remove();
  EXPECT_EQ(read("saved"), "of another run");

  Checkpoint lasting(path("saved"), identity, {});
  one_path(lasting);
  lasting.remove();
  EXPECT_FALSE(has("saved"));

  Checkpoint homeless(path("no/such/folder"), identity, {});
  EXPECT_TRUE(contains(error_of([&] { one_path(homeless); }), "2: cannot write"));
}

}  // namespace
}  // namespace rootpath
