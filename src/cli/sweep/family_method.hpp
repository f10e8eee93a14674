// --save-family and --family in a plain run, which then solves its system as a member of a family.
#pragma once

#include "cli/command_line.hpp"
#include "solver/solver.hpp"
#include "task/job.hpp"

namespace rootpath {

// Empty without those options. The job's fingerprint is extended by them. Throws InputError.
[[nodiscard]] OwnMethod family_method(const CommandLine& line, Job& job);

}  // namespace rootpath
