// The set of a curve's vertices.
#include "start/polyhedral/visited_set.hpp"

#include <gtest/gtest.h>

namespace rootpath {
namespace {

TEST(VisitedSet, TellsApartVerticesWithOneKey) {
  constexpr std::uint64_t count = 100;
  VisitedSet visited(2);
  for (const bool is_new : {true, false}) {
    for (std::uint64_t k = 0; k < count; ++k) {
      visited.reserve_more(2);
      std::uint32_t spare = VisitedSet::none;
      EXPECT_EQ(visited.claim(7, std::array{k % 10, k / 10}, spare), is_new);
    }
  }
}

}  // namespace
}  // namespace rootpath
