// Any rank but 0: tracks the paths that it is lent, on a continuation service of its own.
#pragma once

namespace rootpath {

// Returns when dismissed. A failure goes to the coordinator, which reports it and ends the run.
void work();

}  // namespace rootpath
