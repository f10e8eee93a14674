// Thins a support without changing its convex hull.
#pragma once

#include <cstdint>
#include <vector>

#include "homotopy/support.hpp"

namespace rootpath {

// The rising indices of the points that lie neither halfway nor a third of the way between two
// others. That leaves few points besides the vertices, at far less cost than linear programming.
// Adds its work to `operations`, and keeps all further points once that passes `budget`.
[[nodiscard]] std::vector<int> hull_points(const Support& support, std::uint64_t budget,
                                           std::uint64_t& operations);

}  // namespace rootpath
