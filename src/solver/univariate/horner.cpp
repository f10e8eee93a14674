#include "solver/univariate/horner.hpp"

#include <limits>

namespace rootpath::univariate {
namespace {

// With s_k = s_(k+1) z + a_k, the error is at most this many units of the sum of |s_k| |z|^k: 3 for the
// product, 1 for the sum, and 4 for a truncated coefficient, which is at most |s_k| + |s_(k+1) z|.
constexpr int roundings = 9;

// The modulus of z is below 2 to this, and that of zero far below any other.
long exponent_of(const Cmp& z) {
  constexpr long of_zero = std::numeric_limits<int>::min();
  const auto of = [](const Mp& x) { return x.is_zero() ? of_zero : mpfr_get_exp(x.get()); };
  return std::max(of(z.re), of(z.im)) + 1;
}

Mp exactly(const mpz_class& value) {
  const std::size_t zeros = value == 0 ? 0 : mpz_scan1(value.get_mpz_t(), 0);
  Mp result = Mp::zero(static_cast<int>(mpz_sizeinbase(value.get_mpz_t(), 2) - zeros) + 1);
  mpfr_set_z(result.get(), value.get_mpz_t(), MPFR_RNDN);
  return result;
}

}  // namespace

Horner::Horner(const Polynomial& p) {
  exact_.reserve(p.size());
  for (const Gaussian& z : p) wide_.push_back(widen(exact_.emplace_back(Cmp{exactly(z.re), exactly(z.im)})));
}

Value Horner::coefficient(std::size_t k) const {
  const long exponent = exponent_of(exact_[k]);
  return {widen(ldexp(exact_[k], -exponent)), 0, exponent};
}

// The constant term is an integer other than zero, so the bound is far above whatever underflows.
std::optional<Value> Horner::in_wide(const Cwide& z) const {
  const Wide size = modulus(z);
  Cwide sum;
  Wide sizes = 0;
  for (auto a = wide_.rbegin(); a != wide_.rend(); ++a) {
    sum = sum * z + *a;
    sizes = sizes * size + (std::abs(sum.re) + std::abs(sum.im));
    // Arithmetic on infinities is very slow.
    if (!(sizes < std::numeric_limits<Wide>::max())) return std::nullopt;
  }
  if (!std::isnormal(sizes)) return std::nullopt;
  const int exponent = std::ilogb(sizes);
  const Wide unit = std::ldexp(Wide{1}, -exponent);
  return Value{sum * unit, std::ldexp(sizes * unit * roundings, -wide_bits), exponent};
}

template <class See>
Cmp Horner::in_mpfr(const Cmp& z, int bits, See see) const {
  Cmp sum{Mp::zero(bits), Mp::zero(bits)};
  Cmp crossed = sum;
  for (std::size_t k = exact_.size(); k-- > 0;) {
    mpfr_mul(crossed.re.get(), sum.im.get(), z.im.get(), MPFR_RNDN);
    mpfr_mul(crossed.im.get(), sum.re.get(), z.im.get(), MPFR_RNDN);
    mpfr_mul(sum.re.get(), sum.re.get(), z.re.get(), MPFR_RNDN);
    mpfr_mul(sum.im.get(), sum.im.get(), z.re.get(), MPFR_RNDN);
    mpfr_sub(sum.re.get(), sum.re.get(), crossed.re.get(), MPFR_RNDN);
    mpfr_add(sum.im.get(), sum.im.get(), crossed.im.get(), MPFR_RNDN);
    if (!exact_[k].re.is_zero()) mpfr_add(sum.re.get(), sum.re.get(), exact_[k].re.get(), MPFR_RNDN);
    if (!exact_[k].im.is_zero()) mpfr_add(sum.im.get(), sum.im.get(), exact_[k].im.get(), MPFR_RNDN);
    see(k, sum);
  }
  return sum;
}

Cmp Horner::long_value(const Cmp& z, int bits) const {
  return in_mpfr(z, bits, [](std::size_t /*k*/, const Cmp& /*sum*/) {});
}

Value Horner::at(const Cmp& z, int bits) const {
  if (bits <= wide_bits && z.re.bits() <= wide_bits && z.im.bits() <= wide_bits) {
    if (const std::optional<Value> value = in_wide(widen(z))) return *value;
  }
  const auto log_size = static_cast<double>(std::log2(modulus(z)));
  double largest = -HUGE_VAL;  // The logarithm of the largest |s_k| |z|^k.
  const Cmp sum = in_mpfr(z, bits, [&](std::size_t k, const Cmp& partial) {
    largest =
        std::max(largest, static_cast<double>(exponent_of(partial)) + static_cast<double>(k) * log_size);
  });
  const long error_exponent = static_cast<long>(std::ceil(largest)) - bits;
  const long exponent = std::max(exponent_of(sum), error_exponent);
  constexpr long negligible = -1000;
  const Wide error = std::ldexp(static_cast<Wide>(roundings * exact_.size()),
                                static_cast<int>(std::max(error_exponent - exponent, negligible)));
  return {widen(ldexp(sum, -exponent)), error, exponent};
}

}  // namespace rootpath::univariate
