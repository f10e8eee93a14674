// One polynomial in one variable needs no paths. Its multiple roots are split off exactly, and Aberth's
// iteration finds the roots of the factors, each in a disc that is proved to hold it.
#pragma once

#include <atomic>
#include <optional>

#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

// Each root has as many "paths" as its multiplicity, all without steps. Nothing where paths are to be
// tracked: for any other problem, for options that concern paths, where that is faster, or if the iteration
// gives up. Throws Interrupted.
[[nodiscard]] std::optional<Solution> solve_univariate(const Problem& problem, const Options& options,
                                                       const std::atomic<bool>* stop);

}  // namespace rootpath
