// Any rank but 0: builds the same solver as the coordinator, and tracks the paths that it is given.
#pragma once

#include <functional>

#include "cli/request.hpp"

namespace rootpath {

// Returns when dismissed. `request` is called only if there turns out to be a job. A failure goes
// to the coordinator, which reports it and ends the run.
void work(const std::function<Request()>& request);

}  // namespace rootpath
