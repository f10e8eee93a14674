#include "start/product/group_search.hpp"

#include <gtest/gtest.h>

#include "start/product/bezout_bound.hpp"
#include "start/product/factor_choices.hpp"
#include "start/sample_supports.hpp"

namespace rootpath {
namespace {

using Groups = std::vector<std::vector<int>>;

constexpr std::uint64_t ample = 100'000'000;

double paths_of(const std::vector<Support>& supports, const Groups& groups) {
  return FactorChoices(product_shape(supports, groups), false).count().get_d();
}

double fewest_paths(const std::vector<Support>& supports, const Groups& groups, int variable) {
  if (variable == std::ssize(supports)) return paths_of(supports, groups);
  double fewest = total_degree(supports);
  for (std::size_t j = 0; j <= groups.size(); ++j) {
    Groups next = groups;
    if (j == groups.size()) next.emplace_back();
    next[j].push_back(variable);
    fewest = std::min(fewest, fewest_paths(supports, next, variable + 1));
  }
  return fewest;
}

TEST(GroupSearch, FindsTheBestPartitionOfSmallSystems) {
  Random random(1, "groups");
  for (int trial = 0; trial < 40; ++trial) {
    const std::vector<Support> supports = samples::random_supports(random, 5, 4, 3, 2);
    const Grouping found = search_groups(supports, ample);
    EXPECT_EQ(found.paths, fewest_paths(supports, {}, 0));
    EXPECT_EQ(found.paths, paths_of(supports, found.groups));
  }
}

TEST(GroupSearch, SeparatesAnEigenvalueFromItsVector) {
  const Grouping found = search_groups(samples::eigenproblem(30), 1'000'000);
  EXPECT_EQ(found.paths, 30);
  ASSERT_EQ(found.groups.size(), 2U);
  EXPECT_EQ(found.groups[1], std::vector<int>{30});
}

TEST(GroupSearch, DoesNotSearchWhereNothingCanBeGained) {
  const Grouping found = search_groups(samples::katsura(10), ample);
  EXPECT_EQ(found.groups.size(), 1U);
  EXPECT_EQ(found.paths, 1024);
  EXPECT_EQ(found.operations, 0U);
}

TEST(GroupSearch, KeepsToItsBudgetAndStillCountsRight) {
  Random random(2, "groups");
  const std::vector<Support> supports = samples::random_supports(random, 14, 5, 3, 1);
  for (const std::uint64_t budget : {0, 10'000, 100'000, 1'000'000}) {
    const Grouping found = search_groups(supports, budget);
    EXPECT_LE(found.operations, budget + budget / 2);
    EXPECT_EQ(found.paths, paths_of(supports, found.groups));
  }
}

}  // namespace
}  // namespace rootpath
