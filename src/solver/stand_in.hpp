// A system that is solved in place of the user's, and the way back from its roots.
#pragma once

#include "solver/method.hpp"
#include "solver/setup.hpp"

namespace rootpath {

struct StandIn {
  System system;             // With no symbols but its variables.
  std::vector<Expr> values;  // The user's unknowns, in its graph and variables.
};

// The user's system with its parameters and random constants at their values.
[[nodiscard]] System with_all_values(const Problem& problem);
[[nodiscard]] VariableGroup affine_group(std::size_t variables);

// The set-up that certifies points of the user's system.
[[nodiscard]] Setup certification_for(const MethodInput& input);

// The roots of the user's system near these points, by Newton's method, with their certificates.
[[nodiscard]] Solution refined(const MethodInput& input, const Setup& certification,
                               std::span<const Point> points, int attempt = 0);

// Puts every path's end into the user's coordinates. Regular roots are refined and certified afresh in the
// user's equations, and one that fails leaves its path unresolved. The other verdicts stay. Returns whether
// each multiple root has kept the digits of every coordinate.
bool carry_back(const MethodInput& input, const Setup& certification, const StandIn& stand_in,
                Solution& solution);

}  // namespace rootpath
