// Compares two lists of roots as sets with multiplicity, in near-linear time.
//
// The distance of two points is their largest difference in any affine coordinate, relative to
// the larger point. A projective group counts on its own, whatever its scale.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "numeric/point.hpp"
#include "slp/system.hpp"

namespace rootpath {

struct CompareOptions {
  Wide tolerance = 1e-8L;
  // Smaller points are measured against this size, or no root at the origin would match another.
  // By default 1, or the size of the largest point if all are smaller.
  std::optional<Wide> floor;
  std::vector<VariableGroup> projective_groups;
};

// A root that is missing from the second list, is extra there, has moved, or has changed its multiplicity.
struct RootDifference {
  struct Side {
    std::size_t multiplicity = 0;
    std::size_t position = 0;  // Of its first copy in the list.
  };
  Side first;
  Side second;
  Wide distance = 0;  // Zero unless it has moved.
};

struct Comparison {
  std::vector<RootDifference> differences;
  std::size_t matched = 0;    // Pairs of points within the tolerance.
  Wide largest_distance = 0;  // Over those pairs and the roots that have moved.
};

// The precision at which to read points for a comparison.
[[nodiscard]] int bits_for_tolerance(Wide tolerance);

// Throws InputError if the points differ in length or do not fit the groups.
[[nodiscard]] Comparison compare_roots(std::span<const Point> first, std::span<const Point> second,
                                       const CompareOptions& options);

}  // namespace rootpath
