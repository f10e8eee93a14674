// The CSV file of --csv: a line for each root. docs/command-line.md gives the columns.
#pragma once

#include <string>

#include "files/json/json.hpp"
#include "task/job.hpp"

namespace rootpath {

inline constexpr int root_list_version = 1;

// The job's selection if it has one, and otherwise every finite root. `system` is the user's own.
void write_root_list(const Job& job, const System& system, const Solution& solution, const TextSink& sink);

// Throws InputError where the list could not be saved there, so that no work is done in vain.
void require_room_for_root_list(const std::string& path);
// An earlier list stays until the new one is complete.
void save_root_list(const std::string& path, const Job& job, const System& system, const Solution& solution);

}  // namespace rootpath
