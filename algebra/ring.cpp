#include "algebra/ring.hpp"

#include <algorithm>

namespace rootpath::modular {
namespace {

constexpr std::uint64_t operations_per_term = 6;

}  // namespace

void Ring::add(Residue factor, const Polynomial& a, Monomial shift) {
  const std::size_t before = monomials.size();
  for (std::size_t k = 0; k < a.size(); ++k) {
    const Monomial m = monomials.product(monomials, shift, a.monomials[k]);
    if (m >= sum_.size()) sum_.resize(2 * monomials.size());
    if (sum_[m] == 0) touched_.push_back(m);
    sum_[m] = field.times_plus(factor, a.coefficients[k], sum_[m]);
  }
  meter.spent += operations_per_term * (a.size() + (monomials.size() - before) * monomials.variables());
}

Sliced Ring::add_product(Residue factor, const Polynomial& a, const Polynomial& b) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    add(field.times(factor, a.coefficients[k]), b, a.monomials[k]);
    co_await meter;
  }
}

Polynomial Ring::take_sum() {
  Polynomial result;
  for (const Monomial m : touched_) {
    if (sum_[m] == 0) continue;
    result.monomials.push_back(m);
    result.coefficients.push_back(std::exchange(sum_[m], 0));
  }
  touched_.clear();
  return result;
}

Power Ring::degree(const Polynomial& a) const {
  Power most = 0;
  for (const Monomial m : a.monomials) most = std::max(most, monomials.degree(m));
  return most;
}

Polynomial Ring::derivative(const Polynomial& a, std::size_t variable) {
  const Monomial x = monomials.variable(variable);
  Polynomial result;
  for (std::size_t k = 0; k < a.size(); ++k) {
    const Power power = monomials[a.monomials[k]][variable + 1];
    if (power == 0) continue;
    result.monomials.push_back(monomials.quotient(monomials[a.monomials[k]], x));
    result.coefficients.push_back(field.times(power, a.coefficients[k]));
  }
  meter.spent += a.size() + operations_per_term * result.size() * monomials.variables();
  return result;
}

}  // namespace rootpath::modular
