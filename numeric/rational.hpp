// Exact complex rational numbers: the form in which every coefficient is kept.
#pragma once

#include <gmpxx.h>

#include "numeric/complex.hpp"

namespace rootpath {

using Rational = Complex<mpq_class>;

// The exact value of a finite double.
[[nodiscard]] inline Rational exactly(const Cdouble& z) { return {mpq_class(z.re), mpq_class(z.im)}; }

[[nodiscard]] inline Rational power_of_two(long exponent) {
  Rational result{1, 0};
  if (exponent >= 0) {
    result.re <<= static_cast<mp_bitcnt_t>(exponent);
  } else {
    result.re >>= static_cast<mp_bitcnt_t>(-exponent);
  }
  return result;
}

}  // namespace rootpath
