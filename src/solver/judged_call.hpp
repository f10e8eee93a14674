// Carries a call to a solution: tracks its paths, judges their ends, and tracks again where a verdict needs
// it.
#pragma once

#include "continuation/continuation.hpp"
#include "roots/verdicts.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

// The call's paths are numbered from 0. `before_attempt` may change the call each time that it is made.
[[nodiscard]] Solution carry_and_judge(Continuation& continuation, Call call, const JudgedSystem& target,
                                       const Options& options,
                                       const std::function<void(Call&)>& before_attempt = {});

// The same, where some ends are known already. Only the paths that were set aside are tracked at first, and
// no count is tried.
[[nodiscard]] Solution finish_and_judge(Continuation& continuation, Call call, JudgedSystem target,
                                        std::vector<PathResult> ends);

}  // namespace rootpath
