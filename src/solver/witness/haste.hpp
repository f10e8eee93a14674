// Cheap ways to simple roots, which may miss some. Their caller must have another means to know that.
#pragma once

#include "solver/solution.hpp"
#include "solver/witness/slice.hpp"

namespace rootpath {

// Its paths are dropped as soon as they look divergent, singular or costly.
[[nodiscard]] Call hasty(Call call);

// The distinct regular ends are its roots, and every other path is set aside.
[[nodiscard]] Solution simple_roots_among(std::vector<PathResult> ends);

// The ends of a hasty total-degree homotopy to the family's slice, one for each start point. It runs in
// coordinates of the slice, so it has only as many unknowns as there are equations to mix.
[[nodiscard]] std::vector<PathResult> ends_by_total_degree(Continuation& continuation,
                                                           const SlicedFamily& family, const Effort& effort);

}  // namespace rootpath
