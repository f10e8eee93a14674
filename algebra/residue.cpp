#include "algebra/residue.hpp"

namespace rootpath::modular {
namespace {

Residue imaginary_unit() {
  for (Residue base = 2;; ++base) {
    const Residue root = power(base, (prime - 1) / 4);
    if (times(root, root) == prime - 1) return root;
  }
}

}  // namespace

Residue power(Residue base, Residue exponent) {
  Residue result = 1;
  for (; exponent != 0; exponent >>= 1U, base = times(base, base)) {
    if ((exponent & 1U) != 0) result = times(result, base);
  }
  return result;
}

Residue inverse(Residue a) { return a == 1 ? 1 : power(a, prime - 2); }

std::optional<Residue> residue_of(const Rational& value) {
  const auto of_part = [](const mpq_class& part) -> std::optional<Residue> {
    const Residue denominator = mpz_fdiv_ui(part.get_den_mpz_t(), prime);
    if (denominator == 0) return std::nullopt;
    return times(mpz_fdiv_ui(part.get_num_mpz_t(), prime), inverse(denominator));
  };
  const std::optional<Residue> re = of_part(value.re);
  if (sgn(value.im) == 0) return re;
  static const Residue unit = imaginary_unit();
  const std::optional<Residue> im = of_part(value.im);
  return re && im ? std::optional(plus(*re, times(*im, unit))) : std::nullopt;
}

std::size_t distinct_roots(std::vector<Residue> a) {
  const std::size_t length = a.size();
  std::vector<Residue> b;
  for (std::size_t k = 1; k < a.size(); ++k) b.push_back(times(a[k], k));
  while (!b.empty()) {
    const Residue scale = prime - inverse(b.back());
    while (a.size() >= b.size()) {
      const Residue factor = times(a.back(), scale);
      const std::size_t shift = a.size() - b.size();
      for (std::size_t k = 0; k < b.size(); ++k) a[shift + k] = plus(a[shift + k], times(factor, b[k]));
      while (!a.empty() && a.back() == 0) a.pop_back();
    }
    std::swap(a, b);
  }
  return length - a.size();
}

}  // namespace rootpath::modular
