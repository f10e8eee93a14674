// Questions about a system that arithmetic modulo a prime answers exactly and at once.
// Irrational constants and functions count as independent unknowns.
#pragma once

#include <span>

#include "algebra/expansion.hpp"

namespace rootpath {

// The rank of the Jacobian at a random point. It is too low only if three primes from the seed are all bad.
[[nodiscard]] std::size_t generic_rank(const Graph& graph, std::span<const Expr> equations,
                                       std::span<const NodeId> variables, std::uint64_t seed = 0);

// True only if the polynomial in one variable has rational coefficients and no multiple root.
[[nodiscard]] bool is_squarefree(const Graph& graph, const Expansion& polynomial, NodeId variable);

}  // namespace rootpath
