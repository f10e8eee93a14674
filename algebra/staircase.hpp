// The leading monomials of a basis, and the monomials that lie under them.
#pragma once

#include "algebra/ring.hpp"

namespace rootpath::modular {

struct Lead {
  std::uint64_t mask = 0;
  Monomial monomial = monomial_one;
  const Polynomial* polynomial = nullptr;  // Monic, with this monomial first.
};
using Leads = std::vector<Lead>;

// The first that divides the monomial, or null.
[[nodiscard]] const Lead* divisor_of(Ring& ring, const Leads& leads, Powers powers);

// The product of the powers of single variables among the leads, which bounds the number of monomials
// under them. Infinite if that number is.
[[nodiscard]] double box_volume(const Ring& ring, const Leads& leads);

// Counts the multiples of `sources` that none of `leads` divides.
Sliced count_between(Ring& ring, const Leads& sources, const Leads& leads, std::uint64_t& count);

}  // namespace rootpath::modular
