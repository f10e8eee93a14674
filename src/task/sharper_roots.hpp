// More digits for a few roots, where a decision about them needs it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "numeric/ball.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

// The error of one coordinate.
[[nodiscard]] Wide error_of(const Solution& solution, const PathResult& result, std::size_t coordinate);

// The depth at which a number that still cannot be told from zero is taken for zero. It grows with the
// length and the size of the constants in the expressions.
[[nodiscard]] int deepest_digits(const Graph& graph, std::span<const Expr> expressions,
                                 const Problem& values);

// Newton's method on `system`, with the random constants and parameters of `values`, from the
// endpoints of these paths. A result has one error for all its coordinates. There is none for a
// singular root, nor where the iteration leaves the endpoint's own error.
[[nodiscard]] std::vector<std::optional<PathResult>> sharper_roots(
    const System& system, const Problem& values, const Options& options, const Solution& solution,
    std::span<const std::uint32_t> paths, Wide tolerance);

}  // namespace rootpath
