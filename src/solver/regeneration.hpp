// Solves a problem one equation at a time, by the regenerative cascade. Its last level has the isolated
// roots.
#pragma once

#include "solver/method.hpp"

namespace rootpath {

// For --start regeneration. Throws InputError.
[[nodiscard]] MethodResult solve_by_regeneration(const MethodInput& input);

}  // namespace rootpath
