// Finds the mixed cells of one lifting: the points where the tropical curve of all supports but one
// crosses the tropical hypersurface of the last. Within one block of the block-triangular form,
// the generic algebraic curve is irreducible (Khovanskii), so the tropical curve is connected, and
// one point on it is enough to walk all of it. That point is reached by exchanging stand-in
// segments for the supports one at a time, each time walking only as far as the first crossing.
//
// A vertex with a tie, or with numbers too large, is reported and not passed. The walk goes on
// elsewhere, so the set of vertices visited, and with it the operations spent and every verdict,
// does not depend on the order in which threads reach them.
#pragma once

#include <cstdint>
#include <optional>

#include "start/polyhedral/curve_scan.hpp"
#include "start/polyhedral/equation_blocks.hpp"
#include "start/polyhedral/lifted_points.hpp"

namespace rootpath {

// The operations charged for a vertex of a curve in `dimension` variables with this many points.
[[nodiscard]] std::uint64_t vertex_operations(int dimension, std::size_t points);

// The supports of `points` must be those of `blocks`, block after block. The cells are complete and
// distinct if the findings are generic. Adds to `operations`, and gives nothing if they pass the budget.
[[nodiscard]] std::optional<CurveFindings> cells_of_lifting(const LiftedPoints& points,
                                                            const EquationBlocks& blocks,
                                                            const CellSearchOptions& options,
                                                            std::uint64_t& operations);

}  // namespace rootpath
