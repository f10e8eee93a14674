// The head of the summary: the answer in words, and as many roots as fit on a screen.
#pragma once

#include <string>

#include "solver/solution.hpp"
#include "task/job.hpp"

namespace rootpath {

[[nodiscard]] std::string shown_roots(const Job& job, const System& system, const Solution& solution);

}  // namespace rootpath
