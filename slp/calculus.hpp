// Exact operations on expressions: substitution, differentiation and Taylor coefficients.
#pragma once

#include <span>
#include <vector>

#include "slp/graph.hpp"

namespace rootpath {

// The expressions with each symbol replaced by its value. Throws InputError on a division by zero.
[[nodiscard]] std::vector<Expr> substitute(Graph& graph, std::span<const Expr> expressions,
                                           std::span<const NodeId> symbols, std::span<const Expr> values);

// The Jacobian, row by row.
[[nodiscard]] std::vector<Expr> differentiate(Graph& graph, std::span<const Expr> expressions,
                                              std::span<const NodeId> symbols);

// The coefficient of s^k in these polynomials along the arc x + arc[0] s + ... + arc[k-1] s^k, where x is the
// symbols. It takes about k^2 nodes for each of theirs, where k derivatives would take exponentially many.
[[nodiscard]] std::vector<Expr> taylor_coefficients(Graph& graph, std::span<const Expr> polynomials,
                                                    std::span<const NodeId> symbols,
                                                    std::span<const std::vector<Expr>> arc);

// The derivative of a function node with respect to its argument.
[[nodiscard]] Expr outer_derivative(Graph& graph, NodeId node);

// Builds `node` again from the images of its children, which `image` holds by node.
[[nodiscard]] Expr rebuild(Graph& graph, NodeId node, std::span<const Expr> image);

// The image of an expression, from that of its node.
[[nodiscard]] inline Expr image_of(Graph& graph, Expr expression, std::span<const Expr> image) {
  return graph.multiply({expression.coefficient, node_one}, image[expression.node]);
}
[[nodiscard]] std::vector<Expr> images_of(Graph& graph, std::span<const Expr> expressions,
                                          std::span<const Expr> image);

}  // namespace rootpath
