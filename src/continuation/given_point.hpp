// How far a point that the user gave is from a root, and whether it can be said to stand for it.
#pragma once

#include <span>

#include "numeric/point.hpp"
#include "slp/system.hpp"

namespace rootpath {

struct Offset {
  Wide distance = 0;  // The greatest in any coordinate.
  // The coordinate that is furthest off for its size, by how much, and whether even that one is close.
  std::size_t worst = 0;
  Wide worst_distance = 0;
  bool is_close = true;
};

// Both are in the user's coordinates. In each projective group one of the root's coordinates is 1.
[[nodiscard]] Offset offset_between(const Point& given, const Point& root,
                                    std::span<const VariableGroup> groups);

}  // namespace rootpath
