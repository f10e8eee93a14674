// Isosingular stabilisation (Hauenstein and Wampler, 2013): are these smooth points of a reduced component
// whose dimension is that of the Jacobian's null space? They are if the equations still vanish after a
// slice of that codimension through them has been moved.
#pragma once

#include "continuation/continuation.hpp"
#include "solver/components/decomposition.hpp"
#include "solver/options.hpp"

namespace rootpath {

struct Stabilisation {
  std::size_t dimension = 0;  // Of the null space; for a projective set, less one.
  bool is_smooth = false;
  // With `complete`, after a yes: the components through the points, found by monodromy.
  std::optional<Decomposition> components;
};

// The points are the problem's start points. Throws InputError where one is no root, or their null spaces
// differ in dimension.
[[nodiscard]] Stabilisation stabilise(Continuation& continuation, const Problem& problem,
                                      const Options& options, bool complete);

}  // namespace rootpath
