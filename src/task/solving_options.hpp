// The options that every solving command and the library share, and the choices that they stand for.
#pragma once

#include <vector>

#include "task/choices.hpp"
#include "task/option_values.hpp"

namespace rootpath {

// A command's own options, and then the shared ones.
[[nodiscard]] std::vector<OptionSpec> with_solving_options(std::vector<OptionSpec> own);
// Those that choose among the roots.
[[nodiscard]] std::vector<OptionSpec> with_selecting_options(std::vector<OptionSpec> own);
[[nodiscard]] OptionSpec seed_option();
[[nodiscard]] OptionSpec set_option();
[[nodiscard]] OptionSpec all_files_option();

[[nodiscard]] Choices read_choices(const OptionValues& line);

}  // namespace rootpath
