#include "roots/overlap.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <map>
#include <numeric>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

using Groups = std::vector<std::vector<std::uint32_t>>;

struct Disc {
  Cwide centre;
  Wide radius;
};

bool meet(const Disc& a, const Disc& b) { return modulus(a.centre - b.centre) <= a.radius + b.radius; }

Groups groups_of(const std::vector<Disc>& discs, std::size_t* comparisons = nullptr) {
  return overlapping_groups(
      static_cast<std::uint32_t>(discs.size()),
      [&](std::uint32_t i) {
        return KeyInterval{discs[i].centre.re, discs[i].radius};
      },
      [&](std::uint32_t a, std::uint32_t b) {
        if (comparisons != nullptr) ++*comparisons;
        return meet(discs[a], discs[b]);
      });
}

Groups by_all_pairs(const std::vector<Disc>& discs) {
  std::vector<std::uint32_t> label(discs.size());
  std::iota(label.begin(), label.end(), 0);
  for (std::size_t a = 0; a < discs.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (!meet(discs[a], discs[b])) continue;
      const std::uint32_t high = std::max(label[a], label[b]);
      const std::uint32_t low = std::min(label[a], label[b]);
      std::replace(label.begin(), label.end(), high, low);
    }
  }
  std::map<std::uint32_t, std::vector<std::uint32_t>> members;
  for (std::uint32_t i = 0; i < discs.size(); ++i) members[label[i]].push_back(i);
  Groups groups;
  for (const auto& [first, group] : members) {
    if (group.size() > 1) groups.push_back(group);
  }
  return groups;
}

TEST(Overlap, AgreesWithComparingAllPairs) {
  Random random(1, "discs");
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<Disc> discs(200);
    for (Disc& disc : discs)
      disc = {{random.symmetric(), random.symmetric()}, 0.04 * (1 + random.symmetric())};
    EXPECT_EQ(groups_of(discs), by_all_pairs(discs));
  }
}

TEST(Overlap, EqualKeysAloneDoNotJoin) {
  EXPECT_EQ(groups_of({{{1, 1}, 0}, {{1, -1}, 0}, {{1, 1}, 0}}), (Groups{{0, 2}}));
  EXPECT_TRUE(groups_of({}).empty());
}

TEST(Overlap, ALargeClusterAndHugeRadiiCostFewComparisons) {
  Random random(2, "discs");
  std::vector<Disc> discs(10000);
  for (std::size_t i = 0; i < discs.size(); ++i) {
    discs[i] = {{i % 2 == 0 ? 1e-13 * random.symmetric() : static_cast<double>(i), 0}, 1e-12};
  }
  discs.push_back({{0, 1e9}, 1e6});
  discs.push_back({{0, -1e9}, 1e6});
  std::size_t comparisons = 0;
  const Groups groups = groups_of(discs, &comparisons);
  ASSERT_EQ(groups.size(), 1U);
  EXPECT_EQ(groups[0].size(), 5000U);
  EXPECT_LT(comparisons, 4 * discs.size());
}

TEST(Overlap, AWideMemberIsRememberedThroughALargeGroup) {
  std::vector<Disc> discs{{{0, 0}, std::numeric_limits<Wide>::infinity()}};
  for (int i = 0; i < 100; ++i) discs.push_back({{1, static_cast<Wide>(i)}, 0.1});
  discs.push_back({{std::numeric_limits<Wide>::quiet_NaN(), 0}, 1});
  const Groups groups = groups_of(discs);
  ASSERT_EQ(groups.size(), 1U);
  EXPECT_EQ(groups[0].size(), 101U);
}

}  // namespace
}  // namespace rootpath
