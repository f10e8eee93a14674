// Cheap ways to roots, which may miss some. Their caller must have another means to know that.
#pragma once

#include "roots/judged_system.hpp"
#include "solver/solution.hpp"
#include "solver/witness/slice.hpp"

namespace rootpath {

// Its paths are dropped as soon as they look divergent, singular or costly.
[[nodiscard]] Call hasty(Call call);

// The distinct regular ends are its roots, and every other path is set aside.
[[nodiscard]] Solution simple_roots_among(std::vector<PathResult> ends);

// Judges the ends of one attempt as if they were those of a second, so a tight cluster can pass for a
// multiple root. Nothing if any path needs another attempt all the same.
[[nodiscard]] std::optional<Solution> carry_once(Continuation& continuation, Call call,
                                                 const JudgedSystem& judged);

// The ends of a hasty total-degree homotopy to the family's slice, one for each start point. It runs in
// coordinates of the slice, so it has only as many unknowns as there are equations to mix.
[[nodiscard]] std::vector<PathResult> ends_by_total_degree(Continuation& continuation,
                                                           const SlicedFamily& family, const Effort& effort);

}  // namespace rootpath
