// The precision rules of Bates, Sommese and Wampler (2006). The paper states each as a least number
// of decimal digits P. Here each gives 10^P, the reciprocal of the largest unit roundoff that will
// do, because a step is too short to pay for logarithms. `safety` is likewise 10^sigma.
#pragma once

#include <cmath>

#include "numeric/complex.hpp"

namespace rootpath {

// Measured at one point. Orders of magnitude are enough.
struct Conditioning {
  Wide inverse_norm = 1;  // Of the Jacobian: the size of its solve with a random unit vector.
  Wide jacobian_norm = 1;
  Wide psi = 0;  // Error of the values, per unit roundoff.
  Wide phi = 0;  // Error of the Jacobian, per unit roundoff.
  Wide point_norm = 1;
  Wide growth = 1;  // Of errors in the elimination: the square of the number of unknowns.
};

// Rule A: roundoff must not make the Jacobian singular.
[[nodiscard]] inline Wide rule_a(const Conditioning& at, Wide safety) {
  return safety * at.inverse_norm * at.growth * (at.jacobian_norm + at.phi);
}

// Rule B: even converging only linearly, the iterations that remain must take the latest correction
// down to the tolerance.
[[nodiscard]] inline Wide rule_b(const Conditioning& at, Wide safety, Wide correction, Wide tolerance,
                                 int remaining) {
  const Wide gap = correction / tolerance;
  const Wide share = remaining == 1   ? gap
                     : remaining == 2 ? std::sqrt(gap)
                                      : std::pow(gap, Wide{1} / remaining);
  return safety * (at.inverse_norm * (2 + at.growth) * (at.jacobian_norm + at.phi) + 1) * share;
}

// Rule C: Newton's method must stall inside the tolerance.
[[nodiscard]] inline Wide rule_c(const Conditioning& at, Wide safety, Wide tolerance) {
  return safety * (at.inverse_norm * at.psi + at.point_norm) / tolerance;
}

// Rule C', in two parts, replaces C where the residuals are longer than the point.
[[nodiscard]] inline Wide rule_c_prime_point(const Conditioning& at, Wide safety, Wide tolerance) {
  return safety * at.point_norm / tolerance;
}
[[nodiscard]] inline Wide rule_c_prime_residual(const Conditioning& at, Wide safety, Wide tolerance) {
  return safety * at.inverse_norm * at.psi / tolerance;
}

// The pivot test: an elimination with a pivot this small means nothing.
[[nodiscard]] inline bool pivot_fails(const Conditioning& at, Wide least_pivot, Wide unit_roundoff) {
  return !(least_pivot >= unit_roundoff * at.growth * at.jacobian_norm);
}

}  // namespace rootpath
