// Makes the points of multiple components regular, so that they can be tracked.
//
// Where the Jacobian has rank r, a general vector of its null space has r unknown coordinates, and the
// derivatives of the equations along it vanish too (Leykin, Verschelde and Zhao, 2006). While that leaves
// the corank as it was, the vector is extended to an arc of one more order. This takes r more unknowns,
// where deflating afresh would double them. The slice takes no part, so one system serves every general
// point of a component.
#pragma once

#include <atomic>

#include "continuation/path_result.hpp"
#include "solver/witness/variety.hpp"

namespace rootpath {

// The points that went through the same ranks.
struct Deflation {
  Variety variety;                   // With more unknowns and equations, after the first ones.
  std::vector<std::size_t> members;  // Positions among the given points.
  std::vector<PathResult> points;    // Theirs, with the new coordinates. The errors are of the old ones.
  std::uint32_t corank = 0;          // At first, less the dimension.
  std::uint32_t steps = 0;
};

// The points lie, within their errors, on components of this dimension. Those are left out whose errors
// are too large to go on with, or that need more steps than their multiplicity allows.
[[nodiscard]] std::vector<Deflation> deflate(const Variety& variety, std::size_t dimension,
                                             std::span<const PathResult> points, std::uint32_t multiplicity,
                                             const std::atomic<bool>* stop);

}  // namespace rootpath
