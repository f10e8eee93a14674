// The ladder of precisions: double and double-double, each also with residuals at the next precision; numbers
// in limbs; and MPFR. Each rung costs more than the one below it.
#pragma once

#include <compare>
#include <optional>
#include <tuple>

#include "numeric/limb_conversion.hpp"
#include "tracker/settings.hpp"

namespace rootpath {

// A double-double is counted a bit short in each word, which covers its looser rounding.
inline constexpr int double_double_bits = 104;
// The first rung in limbs. A point of four doubles fills it.
inline constexpr int quad_double_bits = 208;

struct Precision {
  int bits = double_bits;           // Of the point, the Jacobian and the solve.
  int residual_bits = double_bits;  // Above `bits` under rule C'.
  // For its length, or for its range: in lanes, magnitudes are doubles.
  bool in_mpfr = false;

  [[nodiscard]] static Precision of(int bits) { return {bits, bits, bits > most_limb_precision}; }
  [[nodiscard]] static Precision mixed() { return {double_bits, double_double_bits}; }
  [[nodiscard]] static Precision mixed_double_double() { return {double_double_bits, quad_double_bits}; }
  [[nodiscard]] bool is_mixed() const { return residual_bits != bits; }
  [[nodiscard]] bool in_limbs() const {
    return !in_mpfr && bits != double_bits && bits != double_double_bits;
  }
  // Such steps are cheap enough to be spent on a mere chance.
  [[nodiscard]] bool is_packed() const { return !in_mpfr && bits <= quad_double_bits; }

  bool operator==(const Precision&) const = default;
  // By cost.
  std::strong_ordering operator<=>(const Precision& other) const {
    return std::tie(in_mpfr, bits, residual_bits) <=>
           std::tie(other.in_mpfr, other.bits, other.residual_bits);
  }
};

template <class Real = Wide>
[[nodiscard]] Real unit_roundoff(int bits) {
  return bits == double_bits ? 0x1p-53 : bits == double_double_bits ? 0x1p-104 : std::ldexp(Real{1}, -bits);
}

// What the rules ask, each as the reciprocal of a unit roundoff.
template <class Real>
struct BasicDemand {
  Real convergence = 0;  // Rules A and B.
  Real accuracy = 0;     // Rule C.
  Real point = 0;        // Rule C'.
  Real residual = 0;

  // With every demand `margin` times as high. A demand that is not a number is never met.
  [[nodiscard]] bool met_by(Precision precision, Real margin = 1) const {
    const Real unit = unit_roundoff<Real>(precision.bits) * margin;
    if (!(convergence * unit < 1)) return false;
    if (!precision.is_mixed()) return accuracy * unit < 1;
    return point * unit < 1 && residual * unit_roundoff<Real>(precision.residual_bits) * margin < 1;
  }
};
using Demand = BasicDemand<Wide>;

class Ladder {
 public:
  // Without `fits_double` the rungs in lanes, which have only double's range, are left out.
  Ladder(const TrackerSettings& settings, bool fits_double);

  [[nodiscard]] Precision lowest() const { return lowest_; }
  // Nothing at the ceiling.
  [[nodiscard]] std::optional<Precision> above(Precision precision) const;
  // The lowest rung from `least` up that meets the demand, or else the first with `most_bits`.
  [[nodiscard]] Precision climb(Precision least, const Demand& demand, Wide margin, int most_bits) const;

 private:
  Precision lowest_;
  int ceiling_;
  bool mixed_;
};

}  // namespace rootpath
