// Sparse polynomials with exact coefficients, in which exponents may be negative.
#pragma once

#include <map>
#include <set>

#include "algebra/expansion.hpp"

namespace rootpath::laurent {

// Sorted by node, with no zero exponent. A node is an unknown or an irrational constant.
using Monomial = std::vector<std::pair<NodeId, int>>;
using Polynomial = std::map<Monomial, Rational>;

[[nodiscard]] Polynomial from_expansion(const Graph& graph, const Expansion& expansion);
// With the images of the nodes in their places.
[[nodiscard]] Expr to_expression(Graph& graph, const Polynomial& polynomial, std::span<const Expr> image);

[[nodiscard]] int exponent_of(NodeId node, const Monomial& monomial);
[[nodiscard]] int degree_of(const Monomial& monomial);
// a times b to this power.
[[nodiscard]] Monomial times(const Monomial& a, const Monomial& b, int power = 1);
// A negative power of the unknown needs a value of one term.
[[nodiscard]] Polynomial substitute(const Polynomial& polynomial, NodeId unknown, const Polynomial& value);
// Multiplies by the monomial in these unknowns that makes the least exponent of each zero.
[[nodiscard]] Polynomial cleared(const Polynomial& polynomial, const std::set<NodeId>& unknowns);
// What cannot vanish where the polynomial does, because it divides all terms but a rational constant.
[[nodiscard]] std::vector<NodeId> units_of(const Polynomial& polynomial);

}  // namespace rootpath::laurent
