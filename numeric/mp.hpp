// An MPFR number as a value. Each carries its own precision, and a result takes the larger of its
// operands', so there is no global state. Up to 512 bits the digits live inside the object and
// arithmetic allocates nothing, which neither Boost's wrapper nor mpreal offers.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <algorithm>
#include <array>

#include "numeric/complex.hpp"
#include "numeric/rational.hpp"

namespace rootpath {

inline constexpr int double_bits = 53;

class Mp {
 public:
  Mp() { allocate(double_bits); }
  // Exact by default.
  Mp(double value, int bits = double_bits) {  // NOLINT(google-explicit-constructor)
    allocate(bits);
    mpfr_set_d(get(), value, MPFR_RNDN);
  }
  Mp(const mpq_class& value, int bits) {
    allocate(bits);
    // Most coefficients are binary fractions, which need no division.
    if (mpz_popcount(value.get_den_mpz_t()) == 1) {
      mpfr_set_z_2exp(get(), value.get_num_mpz_t(),
                      -static_cast<mpfr_exp_t>(mpz_scan1(value.get_den_mpz_t(), 0)), MPFR_RNDN);
    } else {
      mpfr_set_q(get(), value.get_mpq_t(), MPFR_RNDN);
    }
  }
  Mp(const Mp& value, int bits) {
    allocate(bits);
    mpfr_set(get(), value.get(), MPFR_RNDN);
  }
  Mp(const Mp& other) : Mp(other, other.bits()) {}
  Mp& operator=(const Mp& other) {
    if (this == &other) return *this;
    if (bits() != other.bits()) {
      release();
      allocate(other.bits());
    }
    mpfr_set(get(), other.get(), MPFR_RNDN);
    return *this;
  }
  ~Mp() { release(); }

  [[nodiscard]] static Mp zero(int bits) { return Mp(Bits{bits}); }
  [[nodiscard]] static Mp from_wide(Wide value);

  [[nodiscard]] int bits() const { return static_cast<int>(mpfr_get_prec(get())); }
  [[nodiscard]] mpfr_ptr get() { return &value_; }
  [[nodiscard]] mpfr_srcptr get() const { return &value_; }
  [[nodiscard]] bool is_zero() const { return mpfr_zero_p(get()); }
  [[nodiscard]] bool is_finite() const { return mpfr_number_p(get()) != 0; }
  [[nodiscard]] double to_double() const { return mpfr_get_d(get(), MPFR_RNDN); }
  // The leading 64 bits, truncated.
  [[nodiscard]] Wide to_wide() const;
  [[nodiscard]] mpq_class to_rational() const;

  friend Mp operator+(const Mp& a, const Mp& b) { return combine(mpfr_add, a, b); }
  friend Mp operator-(const Mp& a, const Mp& b) { return combine(mpfr_sub, a, b); }
  friend Mp operator*(const Mp& a, const Mp& b) { return combine(mpfr_mul, a, b); }
  friend Mp operator/(const Mp& a, const Mp& b) { return combine(mpfr_div, a, b); }
  friend Mp operator-(const Mp& a) { return a.map(mpfr_neg); }
  friend bool operator==(const Mp& a, const Mp& b) { return mpfr_equal_p(a.get(), b.get()) != 0; }
  friend bool operator<(const Mp& a, const Mp& b) { return mpfr_less_p(a.get(), b.get()) != 0; }

  // Applies an MPFR function of one argument, such as mpfr_sqrt.
  template <class Function>
  [[nodiscard]] Mp map(Function function) const {
    Mp result(Bits{bits()});
    function(result.get(), get(), MPFR_RNDN);
    return result;
  }
  template <class Function>
  [[nodiscard]] static Mp combine(Function function, const Mp& a, const Mp& b) {
    Mp result(Bits{std::max(a.bits(), b.bits())});
    function(result.get(), a.get(), b.get(), MPFR_RNDN);
    return result;
  }

 private:
  struct Bits {
    int count;
  };
  static constexpr int inline_bits = 512;

  explicit Mp(Bits bits) { allocate(bits.count); }
  void allocate(int bits) {
    mp_limb_t* limbs = bits <= inline_bits ? inline_.data() : new mp_limb_t[(bits - 1) / GMP_NUMB_BITS + 1];
    (mpfr_custom_init_set)(&value_, MPFR_ZERO_KIND, 0, bits, limbs);
  }
  void release() {
    if (bits() > inline_bits) delete[] static_cast<mp_limb_t*>(mpfr_custom_get_significand(get()));
  }

  __mpfr_struct value_;
  std::array<mp_limb_t, inline_bits / GMP_NUMB_BITS> inline_;
};

using Cmp = Complex<Mp>;

[[nodiscard]] inline Cmp rounded(const Rational& z, int bits) { return {Mp(z.re, bits), Mp(z.im, bits)}; }
[[nodiscard]] inline Cmp rounded(const Cmp& z, int bits) { return {Mp(z.re, bits), Mp(z.im, bits)}; }
[[nodiscard]] inline Cmp rounded(const Cdouble& z, int bits) { return {Mp(z.re, bits), Mp(z.im, bits)}; }
[[nodiscard]] inline Cmp rounded(const Cwide& z, int bits) {
  return {Mp(Mp::from_wide(z.re), bits), Mp(Mp::from_wide(z.im), bits)};
}
[[nodiscard]] inline Cwide widen(const Cmp& z) { return {z.re.to_wide(), z.im.to_wide()}; }
[[nodiscard]] inline Cdouble narrow(const Cmp& z) { return {z.re.to_double(), z.im.to_double()}; }
[[nodiscard]] inline Wide modulus(const Cmp& z) { return modulus(widen(z)); }
[[nodiscard]] inline Rational exactly(const Cmp& z) { return {z.re.to_rational(), z.im.to_rational()}; }
// z times a power of two, exactly.
[[nodiscard]] Cmp ldexp(Cmp z, long exponent);

// The functions that a deck may use, on their principal branches. Each result is within a few
// units in the last place of its modulus (for log, of its modulus plus one).
enum class Function { reciprocal, exp, log, sin, cos };
[[nodiscard]] Cmp apply(Function function, const Cmp& z);
[[nodiscard]] Mp pi(int bits);

// The bits that hold a number of decimal digits.
[[nodiscard]] int bits_for_digits(double digits);

}  // namespace rootpath
