// The real zeros of an equation in two unknowns, by marching squares. It is for pictures and proves
// nothing: it misses a loop within one cell, and a zero at which the sign does not change.
#pragma once

#include <vector>

#include "slp/system.hpp"

namespace rootpath {

// Points are (first unknown, second unknown).
using Polyline = std::vector<Cwide>;

// Within the rectangle of these corners. The equation has real coefficients and no other symbol.
[[nodiscard]] std::vector<Polyline> real_curve(const System& system, Expr equation, Cwide low, Cwide high);

}  // namespace rootpath
