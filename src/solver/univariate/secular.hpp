// Aberth's iteration on a polynomial that is given by its values at as many nodes b_j as it has roots:
//   p(x) / leading coefficient = prod (x - b_j) * (1 + sum W_j / (x - b_j)).
// The nearer the nodes are to the roots, the better this form is conditioned, whatever the coefficients. So
// hardware numbers do the many iterations, and long ones only give the W_j from time to time. This is the
// method of Bini and Robol's MPSolve, a library under the GPL that gives no bounds of our kind.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath::univariate {

struct SecularNode {
  Cwide head;  // The node is head + tail, nearly.
  Cwide tail;
  // b_i - b_j for each j that is too close for that to give it.
  std::vector<std::pair<std::uint32_t, Cwide>> close;
  Wide gap = 0;       // The distance to the nearest other node, roughly.
  Cwide weight;       // W_i, which is also Weierstrass's correction.
  bool moves = true;  // Otherwise it is taken for a root.
};

// Two nodes are close if they differ by less than this share of their size.
inline constexpr Wide close_share = 0x1p-48L;

// For each node, the way from it to a root, as far as hardware numbers can tell.
[[nodiscard]] std::vector<Cwide> secular_offsets(std::span<const SecularNode> nodes);

}  // namespace rootpath::univariate
