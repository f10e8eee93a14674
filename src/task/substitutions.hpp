// The text of --symmetry: substitutions such as "x=y, y=x", with a semicolon between one and the next.
#pragma once

#include <string_view>

#include "solver/options.hpp"

namespace rootpath {

// Throws InputError.
[[nodiscard]] std::vector<Substitution> read_substitutions(std::string_view text, const System& system);

}  // namespace rootpath
