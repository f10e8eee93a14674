// The options that every solving command shares, and the choices that they stand for.
#pragma once

#include <vector>

#include "cli/command_line.hpp"
#include "task/choices.hpp"

namespace rootpath {

// A command's own options, and then the shared ones.
[[nodiscard]] std::vector<OptionSpec> with_solving_options(std::vector<OptionSpec> own);
[[nodiscard]] OptionSpec seed_option();
[[nodiscard]] OptionSpec all_files_option();

[[nodiscard]] Choices read_choices(const CommandLine& line);

}  // namespace rootpath
