#include "tracker/ladder.hpp"

#include <algorithm>

namespace rootpath {
namespace {

constexpr int word_bits = 64;
constexpr int first_mpfr_bits = 256;
// High rungs grow by this fraction, so that there are few of them and each has work to do.
constexpr int growth_divisor = 6;

// A user who asks for just the bits of a double or a double-double means that type.
Precision rung_of(int bits, bool in_mpfr) {
  Precision rung = Precision::of(bits);
  rung.in_mpfr = rung.in_mpfr || (in_mpfr && rung.in_limbs());
  return rung;
}

}  // namespace

Ladder::Ladder(const TrackerSettings& settings, bool fits_double)
    : ceiling_(std::clamp(settings.most_bits, double_bits, precision_limit_bits)),
      mixed_(settings.mixed_precision && settings.strategy == PrecisionStrategy::adaptive) {
  if (settings.strategy == PrecisionStrategy::fixed) {
    ceiling_ = std::clamp(settings.fixed_bits, double_bits, precision_limit_bits);
    lowest_ = rung_of(ceiling_, !fits_double);
  } else if (!fits_double) {
    lowest_ = rung_of(std::min(first_mpfr_bits, ceiling_), true);
  }
}

std::optional<Precision> Ladder::above(Precision precision) const {
  if (precision.bits >= ceiling_ && precision >= lowest_) return std::nullopt;
  if (precision == Precision{} && mixed_ && ceiling_ >= double_double_bits) return Precision::mixed();
  if (precision == Precision::of(double_double_bits) && mixed_ && ceiling_ >= quad_double_bits &&
      !lowest_.in_mpfr)
    return Precision::mixed_double_double();
  int bits = precision.bits + std::max(word_bits, precision.bits / growth_divisor / word_bits * word_bits);
  for (const int rung : {first_mpfr_bits, quad_double_bits, double_double_bits}) {
    if (precision.bits < rung) bits = rung;
  }
  return rung_of(std::min(bits, ceiling_), precision.in_mpfr || lowest_.in_mpfr);
}

Precision Ladder::climb(Precision least, const Demand& demand, Wide margin, int most_bits) const {
  while (!demand.met_by(least, margin) && least.bits < most_bits) {
    const std::optional<Precision> next = above(least);
    if (!next) break;
    least = *next;
  }
  return least;
}

}  // namespace rootpath
