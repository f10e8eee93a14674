// For a power p of a variable, the monomials outside I are those outside I + p, and p times those outside I :
// p. That splits an ideal until only powers of single variables are left (Bigatti, 1997).
#include "algebra/hilbert.hpp"

#include <algorithm>
#include <functional>

namespace rootpath {
namespace {

using Ideal = std::vector<MonomialExponents>;

std::size_t variables_in(const MonomialExponents& monomial) {
  return monomial.size() - static_cast<std::size_t>(std::ranges::count(monomial, 0U));
}

// A divisor comes before its multiples in the lexicographic order.
Ideal minimal(Ideal ideal) {
  std::ranges::sort(ideal);
  Ideal kept;
  for (MonomialExponents& monomial : ideal) {
    const auto divides = [&](const MonomialExponents& other) {
      return std::ranges::equal(other, monomial, std::less_equal<>());
    };
    if (std::ranges::none_of(kept, divides)) kept.push_back(std::move(monomial));
  }
  return kept;
}

// The variable in most generators that have several, and its least exponent in those. The ideal is minimal,
// so that power is not in it.
std::optional<std::pair<std::size_t, std::uint32_t>> pivot_of(const Ideal& ideal, std::size_t variables) {
  std::vector<std::size_t> uses(variables);
  std::vector<std::uint32_t> least(variables, UINT32_MAX);
  for (const MonomialExponents& monomial : ideal) {
    if (variables_in(monomial) < 2) continue;
    for (std::size_t j = 0; j < variables; ++j) {
      if (monomial[j] == 0) continue;
      ++uses[j];
      least[j] = std::min(least[j], monomial[j]);
    }
  }
  const auto best = static_cast<std::size_t>(std::ranges::max_element(uses) - uses.begin());
  if (uses.empty() || uses[best] == 0) return std::nullopt;
  return std::pair(best, least[best]);
}

}  // namespace

std::optional<LargestPart> largest_part(std::vector<MonomialExponents> generators, std::size_t variables,
                                        std::uint64_t operations) {
  LargestPart total;
  std::vector<Ideal> open{std::move(generators)};
  for (std::uint64_t spent = 0; !open.empty();) {
    spent += open.back().size() * (open.back().size() + variables);
    if (spent > operations) return std::nullopt;
    Ideal ideal = minimal(std::move(open.back()));
    open.pop_back();
    if (const auto pivot = pivot_of(ideal, variables)) {
      const auto [variable, exponent] = *pivot;
      open.push_back(ideal);
      open.back().emplace_back(variables)[variable] = exponent;
      for (MonomialExponents& monomial : ideal) monomial[variable] -= std::min(monomial[variable], exponent);
      open.push_back(std::move(ideal));
      continue;
    }
    std::uint64_t degree = 1;
    for (const MonomialExponents& power : ideal) {
      if (__builtin_mul_overflow(degree, std::ranges::max(power), &degree)) return std::nullopt;
    }
    const std::size_t dimension = variables - ideal.size();
    if (degree == 0 || (total.degree > 0 && dimension < total.dimension)) continue;
    if (dimension > total.dimension) total = {dimension, 0};
    if (__builtin_add_overflow(total.degree, degree, &total.degree)) return std::nullopt;
  }
  return total;
}

}  // namespace rootpath
