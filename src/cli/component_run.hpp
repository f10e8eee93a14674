// Carries out a job of TrackType 1 to 7, from the lock on its folder to the last of its files.
#pragma once

#include "cli/run.hpp"
#include "task/tally.hpp"

namespace rootpath {

struct ComponentReport {
  std::string summary;
  std::string json;    // Where it was asked for, and the mode has any.
  std::string doubts;  // A line for each, which the summary has too. Empty where all is resolved.
  Tally tally;         // For a batch, which counts isolated points as roots.
};

// Throws InputError and Interrupted; earlier results in the folder are then untouched.
[[nodiscard]] ComponentReport run_component_job(Job& job, const Request& request, const RunHooks& hooks,
                                                bool wants_json = false);

}  // namespace rootpath
