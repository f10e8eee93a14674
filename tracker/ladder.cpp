#include "tracker/ladder.hpp"

#include <algorithm>

namespace rootpath {
namespace {

constexpr int limb_bits = 64;
constexpr int first_mpfr_bits = 256;
// High rungs grow by this fraction, so that there are few of them and each has work to do.
constexpr int growth_divisor = 6;

}  // namespace

Ladder::Ladder(const TrackerSettings& settings, bool fits_double)
    : ceiling_(std::clamp(settings.most_bits, double_bits, precision_limit_bits)),
      mixed_(settings.mixed_precision && settings.strategy == PrecisionStrategy::adaptive) {
  if (settings.strategy == PrecisionStrategy::fixed) {
    ceiling_ = std::clamp(settings.fixed_bits, double_bits, precision_limit_bits);
    lowest_ = Precision::of(ceiling_);
  } else if (!fits_double) {
    lowest_ = Precision::of(std::min(first_mpfr_bits, ceiling_));
  }
}

std::optional<Precision> Ladder::above(Precision precision) const {
  if (precision.bits >= ceiling_) return std::nullopt;
  if (precision == Precision{} && mixed_ && ceiling_ >= double_double_bits) return Precision::mixed();
  int bits = precision.bits + std::max(limb_bits, precision.bits / growth_divisor / limb_bits * limb_bits);
  for (const int rung : {first_mpfr_bits, quad_double_bits, double_double_bits}) {
    if (precision.bits < rung) bits = rung;
  }
  return Precision::of(std::min(bits, ceiling_));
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
