// The linear trace test (Sommese, Verschelde and Wampler, 2002). As one hyperplane of a slice moves
// parallel to itself, the sum of some witness points moves in a straight line exactly when they are all
// the points of some components. So each point has a number, its second difference along a random
// direction, and a set is complete when its numbers add up to zero.
#pragma once

#include <optional>

#include "solver/witness/slice.hpp"

namespace rootpath {

// One for each point of the family's slice, or nothing if a path cannot be tracked. Only traces of one
// call can be added. They are sharp enough to see a set that is as nearly reducible as
// the variety's coefficients allow for.
[[nodiscard]] std::optional<std::vector<Ball>> traces_of(Continuation& continuation,
                                                         const SlicedFamily& family,
                                                         std::span<const Point> points, const Effort& effort);
// Whether two are so near that their paths might change places.
[[nodiscard]] bool are_crowded(std::span<const Point> points);
// The relative error of the points from which traces are taken.
[[nodiscard]] Wide trace_tolerance(const Effort& effort);

// Disjoint subsets of the traces whose sums vanish, none of which has a smaller one in it. If all add up
// to zero and `budget` sums suffice to show that what is left has no such subset, that is the last.
[[nodiscard]] std::vector<std::vector<std::size_t>> vanishing_subsets(std::span<const Ball> traces,
                                                                      std::size_t budget);

}  // namespace rootpath
