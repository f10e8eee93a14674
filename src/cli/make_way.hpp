// Finds out, before any work is done, whether a run's results can be written without harm.
#pragma once

#include "cli/request.hpp"
#include "files/output_folder.hpp"

namespace rootpath {

// Has the folder spare the run's inputs. Throws InputError where one of them, or a file of the user's,
// has a name that the run needs.
void make_way(OutputFolder& folder, const Job& job, const Request& request);
// Sets aside an `output` that may be Bertini's.
void make_way_for_summary(const OutputFolder& folder, const Request& request);

}  // namespace rootpath
