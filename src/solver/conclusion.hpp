// What a solve and a sweep share in turning finished paths into a solution.
#pragma once

#include "roots/verdicts.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

[[nodiscard]] Thresholds thresholds_of(const Options& options);

// Makes the judgement of `solution.paths` final.
void conclude_solution(Solution& solution, Judgement judgement, const JudgedSystem& target);

// Where the root bound is zero, the system is degenerate, or no start point was given.
[[nodiscard]] Solution conclude_without_paths(Degeneracy degeneracy, const JudgedSystem& target);

}  // namespace rootpath
