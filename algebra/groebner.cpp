#include "algebra/groebner.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <set>

#include "algebra/macaulay_matrix.hpp"

namespace rootpath::modular {
namespace {

constexpr std::uint64_t operations_per_step = 2000;
constexpr std::uint64_t operations_per_candidate = 40;
constexpr unsigned index_bits = 32;

}  // namespace

void GroebnerBasis::add(Polynomial generator) {
  if (!generator.is_zero()) generators_.push_back(std::move(generator));
}

Power GroebnerBasis::least_degree() const {
  Power least = std::numeric_limits<Power>::max();
  for (const Pair& pair : pairs_) least = std::min(least, ring_.monomials.degree(pair.lcm.monomial));
  for (const Polynomial& generator : generators_) least = std::min(least, ring_.degree(generator));
  return least;
}

Sliced GroebnerBasis::step() {
  Monomials& monomials = ring_.monomials;
  const Power degree = least_degree();
  ring_.meter.spent += operations_per_step + 2 * pairs_.size();
  std::vector<Polynomial> chosen;
  for (Polynomial& generator : generators_) {
    if (ring_.degree(generator) == degree) chosen.push_back(std::exchange(generator, {}));
  }
  std::erase_if(generators_, std::mem_fn(&Polynomial::is_zero));
  MacaulayMatrix matrix(ring_);
  for (const Polynomial& generator : chosen) matrix.add_row(generator, monomial_one);

  const auto is_chosen = [&](const Pair& pair) { return monomials.degree(pair.lcm.monomial) == degree; };
  std::set<std::pair<Monomial, const Polynomial*>> multiples;
  const auto add_multiple = [&](Monomial lcm, const Polynomial* member) {
    if (multiples.emplace(lcm, member).second)
      matrix.add_multiple(*member, monomials.quotient(monomials[lcm], member->monomials[0]));
  };
  for (const Pair& pair : pairs_) {
    if (!is_chosen(pair)) continue;
    add_multiple(pair.lcm.monomial, pair.lcm.polynomial);
    add_multiple(pair.lcm.monomial, pair.second);
    co_await ring_.meter;
  }
  std::erase_if(pairs_, is_chosen);

  co_await matrix.add_reducers(leads_);
  std::vector<Polynomial> fresh;
  co_await matrix.echelon_form(fresh);
  // They descend, so one whose lead divides another's comes later, and retires it.
  for (Polynomial& polynomial : fresh) {
    insert(std::move(polynomial));
    co_await ring_.meter;
  }
}

Sliced GroebnerBasis::complete() {
  while (!is_complete()) co_await step();
}

Sliced GroebnerBasis::reduce(std::vector<Polynomial>& polynomials) {
  MacaulayMatrix matrix(ring_);
  for (const Polynomial& polynomial : polynomials) matrix.add_row(polynomial, monomial_one);
  co_await matrix.add_reducers(leads_);
  std::vector<Polynomial> remainders;
  co_await matrix.normal_forms(remainders);
  polynomials = std::move(remainders);
}

void GroebnerBasis::insert(Polynomial polynomial) {
  const Monomials& monomials = ring_.monomials;
  const Monomial monomial = polynomial.monomials[0];
  const Lead newest{mask_of(monomials[monomial]), monomial, &members_.emplace_back(std::move(polynomial))};
  drop_chained_pairs(newest);
  add_pairs(newest);
  std::erase_if(leads_,
                [&](const Lead& lead) { return divides(monomials[monomial], monomials[lead.monomial]); });
  // The first divisor that is found does the reducing, and a short one is cheap.
  const auto length = [](const Lead& lead) { return lead.polynomial->size(); };
  leads_.insert(std::ranges::upper_bound(leads_, length(newest), {}, length), newest);
  if (monomial != monomial_one) return;
  pairs_.clear();
  generators_.clear();
}

// A pair is needless if the newest lead divides its lcm, and makes a lesser one with each of the two.
void GroebnerBasis::drop_chained_pairs(const Lead& newest) {
  const Monomials& monomials = ring_.monomials;
  const Powers powers = monomials[newest.monomial];
  std::vector<Power> lcm(powers.size());
  ring_.meter.spent += 2 * pairs_.size();
  std::erase_if(pairs_, [&](const Pair& pair) {
    if ((newest.mask & ~pair.lcm.mask) != 0 || !divides(powers, monomials[pair.lcm.monomial])) return false;
    const auto is_lesser = [&](const Polynomial* member) {
      least_common_multiple(powers, monomials[member->monomials[0]], lcm);
      return lcm[0] < monomials.degree(pair.lcm.monomial);
    };
    return is_lesser(pair.lcm.polynomial) && is_lesser(pair.second);
  });
}

// Only those whose lcm no other's divides, and whose leads share a variable.
void GroebnerBasis::add_pairs(const Lead& newest) {
  Monomials& monomials = ring_.monomials;
  const std::size_t width = monomials.variables() + 1;
  std::vector<Power> lcms(leads_.size() * width);
  const auto lcm_of = [&](std::size_t k) { return std::span(lcms).subspan(k * width, width); };
  // In order of degree, and the coprime ones first. One word sorts faster than a tuple.
  std::vector<std::uint64_t> candidates;
  for (std::uint32_t k = 0; k < leads_.size(); ++k) {
    least_common_multiple(monomials[newest.monomial], monomials[leads_[k].monomial], lcm_of(k));
    const Power degree = lcm_of(k)[0];
    const bool shares = degree < monomials.degree(newest.monomial) + monomials.degree(leads_[k].monomial);
    candidates.push_back((std::uint64_t{degree} * 2 + (shares ? 1 : 0)) << index_bits | k);
  }
  std::ranges::sort(candidates);
  std::vector<std::uint32_t> minimal;
  for (const std::uint64_t candidate : candidates) {
    const auto k = static_cast<std::uint32_t>(candidate);
    const bool shares = (candidate >> index_bits) % 2 == 1;
    const Powers lcm = lcm_of(k);
    const std::uint64_t mask = newest.mask | leads_[k].mask;
    const auto divides_lcm = [&](std::uint32_t other) {
      return (leads_[other].mask & ~mask) == 0 && divides(lcm_of(other), lcm);
    };
    if (std::ranges::any_of(minimal, divides_lcm)) continue;
    minimal.push_back(k);
    if (shares) pairs_.push_back({{mask, monomials.intern(lcm), leads_[k].polynomial}, newest.polynomial});
  }
  ring_.meter.spent += leads_.size() * (operations_per_candidate + width + minimal.size() / 2);
}

}  // namespace rootpath::modular
