#include "solver/univariate/factors.hpp"

#include <algorithm>

namespace rootpath::univariate {
namespace {

// The longest integers whose common divisor is sought: about a second's work. GMP's method is nearly
// linear, and Euclid's for Gaussian integers quadratic.
constexpr long most_real_bits = 1L << 23;
constexpr long most_gaussian_bits = 1L << 17;

bool is_zero(const Gaussian& z) { return z.re == 0 && z.im == 0; }
bool is_real(const Polynomial& p) {
  return std::ranges::all_of(p, [](const Gaussian& z) { return z.im == 0; });
}

long length_of(const Gaussian& z) {
  return static_cast<long>(
      std::max(mpz_sizeinbase(z.re.get_mpz_t(), 2), mpz_sizeinbase(z.im.get_mpz_t(), 2)));
}
long height_of(const Polynomial& p) {
  long height = 0;
  for (const Gaussian& z : p) height = std::max(height, length_of(z));
  return height;
}

Gaussian nearest_quotient(const Gaussian& a, const Gaussian& b) {
  const auto nearest = [](const mpz_class& top, const mpz_class& bottom) {
    mpz_class result = 2 * top + bottom;
    mpz_fdiv_q(result.get_mpz_t(), result.get_mpz_t(), mpz_class(2 * bottom).get_mpz_t());
    return result;
  };
  if (b.im == 0) return {nearest(a.re, b.re), nearest(a.im, b.re)};
  const Gaussian top = a * conj(b);
  const mpz_class bottom = norm(b);
  return {nearest(top.re, bottom), nearest(top.im, bottom)};
}

Gaussian common_divisor(Gaussian a, Gaussian b) {
  if (a.im == 0 && b.im == 0) return {gcd(a.re, b.re), 0};
  while (!is_zero(b)) {
    // The leading digits decide the quotient.
    const auto dropped = static_cast<mp_bitcnt_t>(
        std::max(0L, length_of(b) - std::max(0L, length_of(a) - length_of(b)) - GMP_NUMB_BITS));
    a -= b * nearest_quotient({a.re >> dropped, a.im >> dropped}, {b.re >> dropped, b.im >> dropped});
    std::swap(a, b);
  }
  return a;
}

Polynomial primitive_part(Polynomial p) {
  Gaussian content;
  for (const Gaussian& z : p) {
    content = common_divisor(z, content);
    if (length_of(content) == 1 && norm(content) == 1) return p;
  }
  for (Gaussian& z : p) z = nearest_quotient(z, content);
  return p;
}

// Nothing unless b divides a.
std::optional<Polynomial> exact_quotient(Polynomial a, const Polynomial& b) {
  if (a.size() < b.size()) return std::nullopt;
  Polynomial quotient(a.size() + 1 - b.size());
  for (std::size_t k = quotient.size(); k-- > 0;) {
    if (is_zero(a[k + b.size() - 1])) continue;
    quotient[k] = nearest_quotient(a[k + b.size() - 1], b.back());
    for (std::size_t j = 0; j < b.size(); ++j) a[k + j] -= quotient[k] * b[j];
    if (!is_zero(a[k + b.size() - 1])) return std::nullopt;
  }
  if (!std::ranges::all_of(a, is_zero)) return std::nullopt;
  return quotient;
}

Gaussian value_at_power_of_two(std::span<const Gaussian> p, mp_bitcnt_t bits) {
  if (p.size() == 1) return p[0];
  const std::size_t half = p.size() / 2;
  const Gaussian upper = value_at_power_of_two(p.subspan(half), bits);
  return value_at_power_of_two(p.first(half), bits) +
         Gaussian{upper.re << half * bits, upper.im << half * bits};
}

// The inverse of that, with the least coefficients.
Polynomial from_value(Gaussian value, mp_bitcnt_t bits) {
  const mpz_class half = mpz_class(1) << (bits - 1);
  const auto take_digit = [&](mpz_class& rest) {
    mpz_class digit;
    rest += half;
    mpz_fdiv_r_2exp(digit.get_mpz_t(), rest.get_mpz_t(), bits);
    rest >>= bits;
    return mpz_class(digit - half);
  };
  Polynomial p;
  while (!is_zero(value)) p.push_back({take_digit(value.re), take_digit(value.im)});
  return p;
}

// The greatest common divisor is read from that of the values at a large power of two. If it divides both
// polynomials it is the right one (Char, Geddes and Gonnet's heuristic). It is primitive.
std::optional<Polynomial> common_divisor(const Polynomial& a, const Polynomial& b) {
  if (a.size() == 1 || b.size() == 1) return Polynomial{{1, 0}};
  if (const Polynomial whole = primitive_part(a); exact_quotient(b, whole)) return whole;
  constexpr long spare_bits = 8;
  const long most_bits = (is_real(a) && is_real(b) ? most_real_bits : most_gaussian_bits) /
                         static_cast<long>(std::max(a.size(), b.size()));
  for (long bits = std::min(height_of(a), height_of(b)) + spare_bits; bits <= most_bits;
       bits = 2 * bits + 1) {
    const auto shift = static_cast<mp_bitcnt_t>(bits);
    Polynomial divisor = primitive_part(
        from_value(common_divisor(value_at_power_of_two(a, shift), value_at_power_of_two(b, shift)), shift));
    if (exact_quotient(a, divisor) && exact_quotient(b, divisor)) return divisor;
  }
  return std::nullopt;
}

Polynomial part_of(const Polynomial& p, mpz_class Gaussian::*part) {
  Polynomial result;
  for (const Gaussian& z : p) result.push_back({z.*part, 0});
  while (!result.empty() && is_zero(result.back())) result.pop_back();
  return result;
}

// The real roots of p are those that its real and imaginary parts share. Returns false if it gives up.
bool add_factors(const Polynomial& p, std::uint32_t multiplicity, std::vector<Factor>& factors) {
  const Polynomial re = part_of(p, &Gaussian::re);
  const Polynomial im = part_of(p, &Gaussian::im);
  const bool is_one_part = re.empty() || im.empty();
  const std::optional<Polynomial> real = is_one_part ? (re.empty() ? im : re) : common_divisor(re, im);
  if (!real) return false;
  if (real->size() > 1) factors.push_back({*real, multiplicity, true});
  if (real->size() < p.size()) factors.push_back({exact_quotient(p, *real).value(), multiplicity, false});
  return true;
}

}  // namespace

Polynomial without_denominators(std::span<const Rational> coefficients) {
  mpz_class multiple = 1;
  for (const Rational& z : coefficients) multiple = lcm(lcm(multiple, z.re.get_den()), z.im.get_den());
  const auto cleared = [&](const mpq_class& x) { return mpz_class(multiple / x.get_den() * x.get_num()); };
  Polynomial p;
  p.reserve(coefficients.size());
  for (const Rational& z : coefficients) p.push_back({cleared(z.re), cleared(z.im)});
  return p;
}

Polynomial derivative_of(const Polynomial& p) {
  Polynomial result;
  for (std::size_t k = 1; k < p.size(); ++k) result.push_back(p[k] * mpz_class(k));
  return result;
}

// Musser's method: `left` has once each root of at least the current multiplicity, and `repeated` has it as
// many more times as it is in p.
std::optional<std::vector<Factor>> squarefree_factors(const Polynomial& p, bool is_known_squarefree) {
  std::optional<Polynomial> repeated =
      is_known_squarefree || p.size() == 1 ? Polynomial{{1, 0}} : common_divisor(p, derivative_of(p));
  if (!repeated) return std::nullopt;
  Polynomial left = repeated->size() == 1 ? p : exact_quotient(p, *repeated).value();
  std::vector<Factor> factors;
  for (std::uint32_t multiplicity = 1; left.size() > 1; ++multiplicity) {
    std::optional<Polynomial> shared = common_divisor(left, *repeated);
    if (!shared) return std::nullopt;
    if (shared->size() == 1)
      return add_factors(left, multiplicity, factors) ? std::optional(factors) : std::nullopt;
    if (!add_factors(exact_quotient(left, *shared).value(), multiplicity, factors)) return std::nullopt;
    repeated = exact_quotient(*repeated, *shared).value();
    left = std::move(*shared);
  }
  return factors;
}

}  // namespace rootpath::univariate
