// The local dimension test: is a root isolated, and how many times does it count?
//
// The differential functionals that vanish on the ideal at a point form its dual space. Its
// dimension, taken order by order, stops growing exactly when the point is isolated, and is then
// the multiplicity. On a curve or surface it grows for ever, so it passes any bound on that.
#pragma once

#include <cstdint>
#include <span>

#include "slp/graph.hpp"

namespace rootpath {

enum class Isolation { isolated, nonisolated, undecided };

struct LocalStructure {
  Isolation verdict = Isolation::undecided;
  std::uint32_t multiplicity = 0;  // Zero unless isolated.

  bool operator==(const LocalStructure&) const = default;
};

// Each coordinate of `point` is within `error` of a root of the equations, which may outnumber the
// variables. `bound` is the number of paths that ended there; it is sure if it would be at least
// the multiplicity of an isolated root, had no path been lost.
//
// Undecided where a rank is in doubt at this error (a sharper point may settle it), the work would
// be too long, the point is plainly no root, or an equation is not a polynomial in the variables.
// The verdict is numerical, not a proof. Thread-safe.
[[nodiscard]] LocalStructure examine_point(const Graph& graph, std::span<const Expr> equations,
                                           std::span<const NodeId> variables, std::span<const Cmp> point,
                                           Wide error, std::uint32_t bound, bool bound_is_sure);

// The cheap part of that test: a point that is not soon found isolated is left undecided, for a count.
[[nodiscard]] LocalStructure glance_at_point(const Graph& graph, std::span<const Expr> equations,
                                             std::span<const NodeId> variables, std::span<const Cmp> point,
                                             Wide error, std::uint32_t bound);

}  // namespace rootpath
