// Searches for the partition of the variables into affine groups with the fewest paths.
#pragma once

#include <cstdint>
#include <vector>

#include "homotopy/support.hpp"
#include "start/product/product_shape.hpp"

namespace rootpath {

struct Grouping {
  // Each group is sorted, and the groups are in the order of their first variables.
  std::vector<std::vector<int>> groups;
  // The multihomogeneous Bezout number, rounded if above 2^53. Restricting the factors to their
  // equations' variables may lower it further.
  double paths = 0;
  std::uint64_t operations = 0;  // spent
};

// For n supports in n variables. Returns one group unless a partition beats the total degree. An
// operation takes about a nanosecond.
[[nodiscard]] Grouping search_groups(const std::vector<Support>& supports, std::uint64_t budget);

// The degrees and variables of the supports in these affine groups.
[[nodiscard]] ProductShape product_shape(const std::vector<Support>& supports,
                                         const std::vector<std::vector<int>>& groups);

}  // namespace rootpath
