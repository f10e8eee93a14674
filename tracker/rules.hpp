// The precision rules of Bates, Sommese and Wampler (2006). The paper states each as a least number
// of decimal digits P. Here each gives 10^P, the reciprocal of the largest unit roundoff that will
// do, because a step is too short to pay for logarithms. `safety` is likewise 10^sigma.
#pragma once

#include <cmath>
#include <type_traits>

#include "numeric/complex.hpp"

namespace rootpath {

// Keeps an argument out of the deduction of Real.
template <class Real>
using Same = std::type_identity_t<Real>;

// Measured at one point. Orders of magnitude are enough.
template <class Real>
struct BasicConditioning {
  Real inverse_norm = 1;  // Of the Jacobian: the size of its solve with a random unit vector.
  Real jacobian_norm = 1;
  Real psi = 0;  // Error of the values, per unit roundoff.
  Real phi = 0;  // Error of the Jacobian, per unit roundoff.
  Real point_norm = 1;
  Real growth = 1;  // Of errors in the elimination: the square of the number of unknowns.
};
using Conditioning = BasicConditioning<Wide>;

// Rule A: roundoff must not make the Jacobian singular.
template <class Real>
[[nodiscard]] Real rule_a(const BasicConditioning<Real>& at, Same<Real> safety) {
  return safety * at.inverse_norm * at.growth * (at.jacobian_norm + at.phi);
}

// Rule B: even converging only linearly, the iterations that remain must take the latest correction
// down to the tolerance.
template <class Real>
[[nodiscard]] Real rule_b(const BasicConditioning<Real>& at, Same<Real> safety, Same<Real> correction,
                          Same<Real> tolerance, int remaining) {
  const Real gap = correction / tolerance;
  const Real share = remaining == 1   ? gap
                     : remaining == 2 ? std::sqrt(gap)
                                      : std::pow(gap, Real{1} / remaining);
  return safety * (at.inverse_norm * (2 + at.growth) * (at.jacobian_norm + at.phi) + 1) * share;
}

// Rule C: Newton's method must stall inside the tolerance.
template <class Real>
[[nodiscard]] Real rule_c(const BasicConditioning<Real>& at, Same<Real> safety, Same<Real> tolerance) {
  return safety * (at.inverse_norm * at.psi + at.point_norm) / tolerance;
}

// Rule C', in two parts, replaces C where the residuals are longer than the point.
template <class Real>
[[nodiscard]] Real rule_c_prime_point(const BasicConditioning<Real>& at, Same<Real> safety,
                                      Same<Real> tolerance) {
  return safety * at.point_norm / tolerance;
}
template <class Real>
[[nodiscard]] Real rule_c_prime_residual(const BasicConditioning<Real>& at, Same<Real> safety,
                                         Same<Real> tolerance) {
  return safety * at.inverse_norm * at.psi / tolerance;
}

// The pivot test: an elimination with a pivot this small means nothing.
template <class Real>
[[nodiscard]] bool pivot_fails(const BasicConditioning<Real>& at, Same<Real> least_pivot,
                               Same<Real> unit_roundoff) {
  return !(least_pivot >= unit_roundoff * at.growth * at.jacobian_norm);
}

enum class PaperMove { iterate, accept, cut, raise_precision };

// The paper's figure 2, after each iteration of the corrector. `rules_hold` covers rules A to C and
// the pivot test. What we add to it is in tracker/step_decision.cpp.
[[nodiscard]] constexpr PaperMove figure_2(bool converged, bool may_iterate, bool rules_hold) {
  if (!converged) return may_iterate ? PaperMove::iterate : PaperMove::cut;
  return rules_hold ? PaperMove::accept : PaperMove::raise_precision;
}

}  // namespace rootpath
