#include "algebra/field.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace rootpath::modular {
namespace {

constexpr std::uint32_t least_prime = 1U << 30U;
// Miller and Rabin's test with these bases is exact below 2^32 (Jaeschke 1993).
constexpr std::array<Residue, 3> witnesses{2, 7, 61};
// A root is sought by trial in a subgroup, which may have this many elements.
constexpr std::uint32_t most_root_trials = 1U << 14U;

}  // namespace

Field::Field(Random& random, std::uint32_t order) {
  do {
    const std::uint32_t multiples = least_prime / order;
    prime_ = static_cast<Residue>(multiples + 1 + random.below(multiples - 1)) * order + 1;
    reciprocal_ = UINT64_MAX / prime_;
  } while (!is_prime());
  while (!has_order(root_of_unity_, order))
    root_of_unity_ = power(draw_nonzero(random), (prime_ - 1) / order);
  imaginary_unit_ = power(root_of_unity_, order / 4);
}

bool Field::is_prime() const {
  const int twos = std::countr_zero(prime_ - 1);
  return std::ranges::all_of(witnesses, [&](Residue base) {
    Residue x = power(base, (prime_ - 1) >> static_cast<unsigned>(twos));
    if (x == 1) return true;
    for (int k = 1; k < twos && x != prime_ - 1; ++k) x = times(x, x);
    return x == prime_ - 1;
  });
}

// Of a number whose order divides that.
bool Field::has_order(Residue a, std::uint32_t order) const {
  for (std::uint32_t divisor = 2; divisor <= order; ++divisor) {
    if (order % divisor == 0 && power(a, order / divisor) == 1) return false;
  }
  return true;
}

Residue Field::power(Residue base, std::uint64_t exponent) const {
  Residue result = 1;
  for (; exponent != 0; exponent >>= 1U, base = times(base, base)) {
    if ((exponent & 1U) != 0) result = times(result, base);
  }
  return result;
}

std::optional<Residue> Field::of(const Rational& value) const {
  Residue total = 0;
  for (const mpq_class* part : {&value.im, &value.re}) {
    const auto above = static_cast<Residue>(mpz_fdiv_ui(part->get_num_mpz_t(), prime_));
    const auto below = static_cast<Residue>(mpz_fdiv_ui(part->get_den_mpz_t(), prime_));
    if (below == 0) return std::nullopt;
    total = times_plus(total, imaginary_unit_, times(above, inverse(below)));
  }
  if (total == 0 && (sgn(value.re) != 0 || sgn(value.im) != 0)) return std::nullopt;
  return total;
}

// The group is the product of one whose order is coprime to the degree, where a root is a power, and a
// small one that is searched.
std::optional<Residue> Field::root(Residue a, std::uint32_t degree, Random& random) const {
  if (power(a, (prime_ - 1) / std::gcd(degree, prime_ - 1)) != 1) return std::nullopt;
  std::uint32_t coprime = prime_ - 1;
  while (std::gcd(coprime, degree) > 1) coprime /= std::gcd(coprime, degree);
  if ((prime_ - 1) / coprime > most_root_trials) return std::nullopt;
  std::uint64_t multiple = 1;
  while (multiple % degree != 0) multiple += coprime;
  const Residue guess = power(a, multiple / degree);
  while (true) {
    const Residue x = times(guess, power(draw_nonzero(random), coprime));
    if (power(x, degree) == a) return x;
  }
}

}  // namespace rootpath::modular
