// The conditions for a critical point of f where g_1 = ... = g_k = 0: the constraints, and that the
// gradient of f - lambda_1 g_1 - ... - lambda_k g_k vanishes.
#pragma once

#include "parser/workspace.hpp"

namespace rootpath::parsing {

// Replaces the deck's equations, of which the first is f, and adds the multipliers to its unknowns.
void form_lagrange_conditions(Workspace& work, std::string_view place);

}  // namespace rootpath::parsing
