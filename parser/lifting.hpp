// How a system with fractions, angles or radicals stands to the polynomial one that is solved in its
// place. That has the user's unknowns first, in their order, but for an angle t the phasor exp(i t);
// then exp(-i t) for each angle, and the other new unknowns. Its roots on the principal branches are the
// user's roots, one for one, with their multiplicities. task/restate.hpp takes them back.
#pragma once

#include <vector>

#include "slp/system.hpp"

namespace rootpath {

struct Lifting {
  struct Radical {
    std::size_t variable;  // Its place among the unknowns of the polynomial system.
    std::uint32_t index;   // 2 for a square root.
  };

  System stated;            // As the user wrote it.
  std::vector<bool> angle;  // For each of the user's unknowns.
  std::vector<Radical> radicals;
  std::size_t denominators = 0;
  // Each unknown of the polynomial system, in terms of the user's.
  std::vector<Expr> values;
};

}  // namespace rootpath
