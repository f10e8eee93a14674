#include "numeric/nearest_double.hpp"

#include <bit>

#include "numeric/mp.hpp"

namespace rootpath {
namespace {

// Recognises a short integer over a power of two of one limb.
std::optional<double> exact_part(const mpq_class& value) {
  const mpz_srcptr numerator = value.get_num_mpz_t();
  const mpz_srcptr denominator = value.get_den_mpz_t();
  if (mpz_size(numerator) > 1 || mpz_size(denominator) > 1) return std::nullopt;
  const std::uint64_t top = mpz_getlimbn(numerator, 0);
  const std::uint64_t bottom = mpz_getlimbn(denominator, 0);
  if (top >> double_bits != 0 || !std::has_single_bit(bottom)) return std::nullopt;
  return mpz_sgn(numerator) * static_cast<double>(top) / static_cast<double>(bottom);
}

}  // namespace

std::optional<Cdouble> exact_double(const Rational& value) {
  const std::optional<double> re = exact_part(value.re);
  const std::optional<double> im = exact_part(value.im);
  if (!re || !im) return std::nullopt;
  return Cdouble{*re, *im};
}

Cdouble nearest_double(const Rational& value) {
  const std::optional<Cdouble> exact = exact_double(value);
  return exact ? *exact : narrow(rounded(value, double_bits));
}

}  // namespace rootpath
