#include "numeric/limb_conversion.hpp"

#include <limits>

namespace rootpath {

LimbConstant split_into_limbs(const Cmp& z, int count, int limb_bits) {
  if (!z.re.is_finite() || !z.im.is_finite()) return {0, {{std::nan(""), std::nan("")}}};
  if (z.re.is_zero() && z.im.is_zero()) return {};
  const auto exponent_of = [](const Mp& x) {
    return x.is_zero() ? std::numeric_limits<long>::min() : mpfr_get_exp(x.get());
  };
  const long exponent = std::max(exponent_of(z.re), exponent_of(z.im)) + 1;
  LimbConstant result{static_cast<double>(exponent), {}};
  result.limbs.reserve(static_cast<std::size_t>(count));
  // Taking away the nearest integer never needs more digits than there were.
  const auto take = [&](Mp& rest) {
    mpfr_mul_2si(rest.get(), rest.get(), limb_bits, MPFR_RNDN);
    const double limb = std::nearbyint(rest.to_double());
    mpfr_sub_d(rest.get(), rest.get(), limb, MPFR_RNDN);
    return limb;
  };
  Cmp rest = ldexp(z, -exponent);
  for (int k = 0; k < count && !(rest.re.is_zero() && rest.im.is_zero()); ++k)
    result.limbs.push_back({take(rest.re), take(rest.im)});
  return result;
}

Cmp join_limbs(double exponent, std::span<const Cdouble> limbs, int limb_bits) {
  const int bits = static_cast<int>(limbs.size()) * limb_bits;
  Cmp sum{Mp::zero(bits), Mp::zero(bits)};
  const auto append = [&](Mp& part, double limb) {
    mpfr_mul_2si(part.get(), part.get(), limb_bits, MPFR_RNDN);
    mpfr_add_d(part.get(), part.get(), limb, MPFR_RNDN);
  };
  for (const Cdouble& limb : limbs) {
    append(sum.re, limb.re);
    append(sum.im, limb.im);
  }
  constexpr double beyond_range = 0x1p40;
  return ldexp(sum, static_cast<long>(std::clamp(exponent, -beyond_range, beyond_range)) - bits);
}

}  // namespace rootpath
