// Arithmetic modulo a 31-bit prime that is drawn at random, so that no system is bad for it by design.
// FLINT does the same, but loading it takes longer than solving a small system.
#pragma once

#include <cstdint>
#include <optional>

#include "numeric/random.hpp"
#include "numeric/rational.hpp"

namespace rootpath::modular {

using Residue = std::uint32_t;

class Field {
 public:
  // The prime is above 2^30, and 1 modulo `order`, which is a multiple of 4.
  explicit Field(Random& random, std::uint32_t order = 4);

  [[nodiscard]] Residue prime() const { return prime_; }
  // Of the order that was asked for. Its power of order 4 stands for the imaginary unit.
  [[nodiscard]] Residue root_of_unity() const { return root_of_unity_; }
  [[nodiscard]] Residue imaginary_unit() const { return imaginary_unit_; }

  [[nodiscard]] Residue reduce(std::uint64_t x) const {
    const auto quotient = static_cast<std::uint64_t>((static_cast<__uint128_t>(x) * reciprocal_) >> 64U);
    return plus(static_cast<Residue>(x - quotient * prime_), 0);
  }
  [[nodiscard]] Residue plus(Residue a, Residue b) const { return a + b >= prime_ ? a + b - prime_ : a + b; }
  [[nodiscard]] Residue minus(Residue a) const { return a == 0 ? 0 : prime_ - a; }
  [[nodiscard]] Residue times(Residue a, Residue b) const { return reduce(std::uint64_t{a} * b); }
  [[nodiscard]] Residue times_plus(Residue a, Residue b, Residue c) const {
    return reduce(std::uint64_t{a} * b + c);
  }
  [[nodiscard]] Residue power(Residue base, std::uint64_t exponent) const;
  [[nodiscard]] Residue inverse(Residue a) const { return a == 1 ? 1 : power(a, prime_ - 2); }
  [[nodiscard]] Residue draw_nonzero(Random& random) const {
    return static_cast<Residue>(1 + random.below(prime_ - 1));
  }

  // Nothing if the prime divides a denominator, or makes a zero of what is none.
  [[nodiscard]] std::optional<Residue> of(const Rational& value) const;
  // Some x with x^degree = a. Nothing if there is none, or it would take long to find.
  [[nodiscard]] std::optional<Residue> root(Residue a, std::uint32_t degree, Random& random) const;

 private:
  [[nodiscard]] bool is_prime() const;
  [[nodiscard]] bool has_order(Residue a, std::uint32_t order) const;

  Residue prime_ = 0;
  std::uint64_t reciprocal_ = 0;
  Residue root_of_unity_ = 1;
  Residue imaginary_unit_ = 0;
};

}  // namespace rootpath::modular
