// Degrees of expressions in groups of variables, and their homogeneous forms.
#pragma once

#include <vector>

#include "homotopy/coordinates.hpp"

namespace rootpath {

// One degree for each group.
using Degrees = std::vector<int>;

// As the expressions are written: terms that cancel only on expansion still count.
[[nodiscard]] std::vector<Degrees> written_degrees(const Graph& graph, std::span<const Expr> expressions,
                                                   std::span<const NodeId> variables,
                                                   std::span<const VariableGroup> groups);

// Each term of each sum is filled up with powers of the homogenising coordinates, so what was
// factored stays factored. With several groups, long sums are also nested by them.
[[nodiscard]] std::vector<Expr> homogenise(Graph& graph, std::span<const Expr> expressions,
                                           const Coordinates& coordinates);

// A long polynomial in one variable, rewritten as Horner's rule over blocks of terms (Paterson and
// Stockmeyer): only about twice the root of its degree are then products of two varying numbers.
// Any other expression comes back as it is.
[[nodiscard]] Expr in_blocks(Graph& graph, Expr polynomial, NodeId variable);

}  // namespace rootpath
