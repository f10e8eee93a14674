#include "algebra/hilbert.hpp"

#include <gtest/gtest.h>

namespace rootpath {
namespace {

std::optional<LargestPart> in_space(std::vector<MonomialExponents> generators,
                                    std::uint64_t operations = 1000) {
  return largest_part(std::move(generators), 3, operations);
}

TEST(LargestPart, HasTheDegreesOfTheHighestDimensionAlone) {
  EXPECT_EQ(in_space({}), (LargestPart{3, 1}));
  EXPECT_EQ(in_space({{0, 0, 0}, {1, 0, 0}}), LargestPart{});
  EXPECT_EQ(in_space({{2, 3, 0}}), (LargestPart{2, 5}));
  EXPECT_EQ(in_space({{1, 1, 0}, {1, 0, 1}}), (LargestPart{2, 1}));
  EXPECT_EQ(in_space({{1, 1, 0}, {1, 0, 1}, {0, 1, 1}}), (LargestPart{1, 3}));
  EXPECT_EQ(in_space({{2, 0, 0}, {1, 1, 0}, {0, 2, 0}, {2, 2, 2}}), (LargestPart{1, 3}));
  EXPECT_EQ(in_space({{2, 0, 0}, {0, 3, 0}, {0, 0, 4}, {1, 1, 1}}), (LargestPart{0, 18}));
}

TEST(LargestPart, KeepsToItsBudget) {
  EXPECT_EQ(in_space({{1, 1, 0}, {1, 0, 1}, {0, 1, 1}}, 20), std::nullopt);
}

}  // namespace
}  // namespace rootpath
