// The solution files that follow the order of the paths: `raw_solutions`, `raw_data`, `main_data`,
// `failed_paths` and `nonsolutions`.
#pragma once

#include "files/bertini/listing.hpp"

namespace rootpath {

[[nodiscard]] inline bool may_have_nonsolutions(const System& system) {
  return system.groups.empty() || system.equations.size() > system.dimension();
}

void stage_path_files(OutputFolder& folder, const System& system, const Solution& solution,
                      const Listing& listing, const HomotopyFacts& facts, const FileSettings& settings);

}  // namespace rootpath
