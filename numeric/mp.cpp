#include "numeric/mp.hpp"

#include <limits>
#include <numbers>

namespace rootpath {

Mp Mp::from_wide(Wide value) {
  Mp result = zero(std::numeric_limits<Wide>::digits);
  const auto head = static_cast<double>(value);
  if (head == value) {
    mpfr_set_d(result.get(), head, MPFR_RNDN);  // Many times faster than mpfr_set_ld.
  } else {
    mpfr_set_ld(result.get(), value, MPFR_RNDN);
  }
  return result;
}

// mpfr_get_ld takes longer than a product, and magnitudes are needed for every operation.
Wide Mp::to_wide() const {
  if (!mpfr_regular_p(get())) return to_double();
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(get()));
  const int top = (bits() - 1) / GMP_NUMB_BITS;
  const auto head = static_cast<Wide>(limbs[top]);
  constexpr long beyond_range = 1L << 20;
  const long exponent = std::clamp<long>(mpfr_get_exp(get()), -beyond_range, beyond_range) - GMP_NUMB_BITS;
  const Wide size = std::abs(exponent) < std::numeric_limits<double>::max_exponent - 2
                        ? head * std::ldexp(1.0, static_cast<int>(exponent))
                        : std::ldexp(head, static_cast<int>(exponent));
  return mpfr_signbit(get()) ? -size : size;
}

mpq_class Mp::to_rational() const {
  mpq_class result;
  mpfr_get_q(result.get_mpq_t(), get());
  return result;
}

Cmp ldexp(Cmp z, long exponent) {
  mpfr_mul_2si(z.re.get(), z.re.get(), exponent, MPFR_RNDN);
  mpfr_mul_2si(z.im.get(), z.im.get(), exponent, MPFR_RNDN);
  return z;
}

Cmp apply(Function function, const Cmp& z) {
  switch (function) {
    case Function::reciprocal:
      return conj(z) / norm(z);
    case Function::exp:
      return Cmp{z.im.map(mpfr_cos), z.im.map(mpfr_sin)} * z.re.map(mpfr_exp);
    case Function::log:
      // Adding zero turns -0 into +0, so that the negative axis has the angle +pi.
      return {Mp::combine(mpfr_hypot, z.re, z.im).map(mpfr_log), Mp::combine(mpfr_atan2, z.im + Mp(), z.re)};
    case Function::sin:
      return {z.re.map(mpfr_sin) * z.im.map(mpfr_cosh), z.re.map(mpfr_cos) * z.im.map(mpfr_sinh)};
    case Function::cos:
      return {z.re.map(mpfr_cos) * z.im.map(mpfr_cosh), -(z.re.map(mpfr_sin) * z.im.map(mpfr_sinh))};
  }
  return z;
}

Mp pi(int bits) {
  Mp result = Mp::zero(bits);
  mpfr_const_pi(result.get(), MPFR_RNDN);
  return result;
}

int bits_for_digits(double digits) {
  return static_cast<int>(std::ceil(digits * std::numbers::ln10 / std::numbers::ln2));
}

}  // namespace rootpath
