// Evaluates expressions straight from the graph in ball arithmetic. Rigorous and slow: it serves
// irrational constants, one-off questions about a point, and tests of the compiled program.
#pragma once

#include <span>
#include <vector>

#include "numeric/ball.hpp"
#include "slp/graph.hpp"

namespace rootpath {

// Every symbol that the expressions use must be given a value.
[[nodiscard]] std::vector<Ball> enclose(const Graph& graph, std::span<const Expr> expressions,
                                        std::span<const NodeId> symbols, std::span<const Ball> values,
                                        int bits);

// Constants, each to `bits` correct bits even after cancellation. One that is zero in disguise,
// like sin(Pi), comes back as a tiny ball with the centre zero.
[[nodiscard]] std::vector<Ball> enclose_constants(const Graph& graph, std::span<const Expr> constants,
                                                  int bits);

}  // namespace rootpath
