// A short name for a family's equations, by which saved roots are matched to them.
#pragma once

#include <string>

#include "solver/options.hpp"

namespace rootpath {

// It comes from the equations' values at a fixed point modulo a fixed prime. So it does not change with
// names, comments or the form of an equation, and does with the last digit of a coefficient. Files hold it:
// it must stay the same from one release to the next.
[[nodiscard]] std::string fingerprint_of(const Problem& family);

}  // namespace rootpath
