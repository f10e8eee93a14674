// Expands expressions into sums of monomials, exactly, to learn their supports, true degrees and
// coefficient sizes. Evaluation still uses the form that the user wrote.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "slp/graph.hpp"

namespace rootpath {

// Terms whose nodes are products of atoms: symbols, and constants that are not rational.
using Expansion = std::vector<Expr>;

// Nothing for an expression that would take more than `budget` products of terms in all.
[[nodiscard]] std::vector<std::optional<Expansion>> expand(Graph& graph, std::span<const Expr> expressions,
                                                           std::size_t budget);

// The factors of a monomial, which may be a lone atom.
[[nodiscard]] std::vector<Factor> factors_of(const Graph& graph, NodeId monomial);

}  // namespace rootpath
