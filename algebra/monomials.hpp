// Tables of monomials, in the graded reverse lexicographic order.
//
// A monomial is known by a random linear form of its exponents modulo 2^64, so finding a product takes
// one addition and one look-up. Two of a million monomials share a key with a chance below that of a
// bad prime.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/random.hpp"

namespace rootpath::modular {

using Monomial = std::uint32_t;  // A place in a table.
using Power = std::uint16_t;
using Powers = std::span<const Power>;  // The degree, and then each variable's exponent.

inline constexpr Monomial monomial_one = 0;

[[nodiscard]] inline bool divides(Powers a, Powers b) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    if (a[j] > b[j]) return false;
  }
  return true;
}

// If a divides b, then b's mask has every bit of a's.
[[nodiscard]] std::uint64_t mask_of(Powers powers);
// Throws OutOfReach if the degree is too high, as does all that makes a monomial.
void least_common_multiple(Powers a, Powers b, std::span<Power> out);

class Monomials {
 public:
  Monomials(std::size_t variables, Random& random);
  // A table of 1 alone, which can exchange monomials with this one.
  [[nodiscard]] Monomials sibling() const { return Monomials(weights_); }

  [[nodiscard]] std::size_t variables() const { return weights_.size() - 1; }
  [[nodiscard]] std::size_t size() const { return keys_.size(); }
  // Valid until the table grows.
  [[nodiscard]] Powers operator[](Monomial m) const {
    return {&powers_[m * weights_.size()], weights_.size()};
  }
  [[nodiscard]] Power degree(Monomial m) const { return (*this)[m][0]; }
  [[nodiscard]] bool is_greater(Monomial a, Monomial b) const;

  Monomial intern(Powers powers);
  Monomial variable(std::size_t j);
  // Of two monomials of `from`, which is this table or a sibling.
  Monomial product(const Monomials& from, Monomial a, Monomial b) {
    const Slot& slot = slot_of(from.keys_[a] + from.keys_[b]);
    return slot.monomial != vacant ? slot.monomial : new_product(from, a, b);
  }
  Monomial quotient(Powers above, Monomial below);

 private:
  static constexpr Monomial vacant = UINT32_MAX;

  struct Slot {
    std::uint64_t key = 0;
    Monomial monomial = vacant;
  };

  explicit Monomials(std::vector<std::uint64_t> weights);

  Slot& slot_of(std::uint64_t key) {
    std::size_t place = key >> shift_;
    while (slots_[place].key != key && slots_[place].monomial != vacant)
      place = (place + 1) & (slots_.size() - 1);
    return slots_[place];
  }
  Monomial new_product(const Monomials& from, Monomial a, Monomial b);
  Monomial intern_scratch();

  std::vector<std::uint64_t> weights_;
  std::vector<Power> scratch_;
  std::vector<Power> powers_;
  std::vector<std::uint64_t> keys_;
  unsigned shift_;
  std::vector<Slot> slots_;
};

}  // namespace rootpath::modular
