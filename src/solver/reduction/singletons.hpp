// Solves linear equations away where that changes no other equation's support: one with a single unknown, or
// one with an unknown that no other equation has. The rest keep the form in which they were written.
#pragma once

#include "solver/stand_in.hpp"

namespace rootpath {

// The system has no symbols but its variables. Nothing unless at most `most_left` of them remain.
[[nodiscard]] std::optional<StandIn> without_singletons(System system, std::size_t most_left);

}  // namespace rootpath
