// Orders the equations in block-triangular form: the supports of each block and those before it
// span a space of as many dimensions as there are equations, and no block can be split so. The
// blocks need not follow the coordinates: x y = 1 is a block of its own.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "homotopy/support.hpp"

namespace rootpath {

struct EquationBlocks {
  // Empty if the mixed volume is 0.
  std::vector<std::vector<int>> blocks;
  // For each equation, two of its points. The n differences are linearly independent.
  std::vector<std::array<int, 2>> edges;
};

// Gives nothing if the exponents are too large for EdgeBasis.
[[nodiscard]] std::optional<EquationBlocks> equation_blocks(const std::vector<Support>& supports);

}  // namespace rootpath
