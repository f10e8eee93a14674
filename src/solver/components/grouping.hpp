// Sorts witness points into irreducible components.
//
// A loop of slices permutes the points within their components (Sommese, Verschelde and Wampler, 2001),
// which proves that some belong together, and finds any that are missing. The trace test shows that a group
// is complete, and it then leaves the loops. Among few groups a search of their sums is cheaper than a
// loop, and it also joins the halves of a nearly reducible set, which random loops never swap.
#pragma once

#include "solver/witness/slice.hpp"

namespace rootpath {

// Returns the positions in `points` of each component that passes the trace test. The points are regular
// ones of the family's variety on its slice; those that the loops discover are added.
[[nodiscard]] std::vector<std::vector<std::size_t>> group_points(Continuation& continuation,
                                                                 const SlicedFamily& family,
                                                                 std::vector<PathResult>& points,
                                                                 const Effort& effort);

}  // namespace rootpath
