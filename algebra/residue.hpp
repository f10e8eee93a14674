// Arithmetic modulo one 61-bit prime.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "numeric/rational.hpp"

namespace rootpath::modular {

using Residue = std::uint64_t;

// 2^61 - 31. It is 1 modulo 4, so -1 has a square root.
inline constexpr Residue prime_gap = 31;
inline constexpr Residue prime = (Residue{1} << 61U) - prime_gap;

[[nodiscard]] inline Residue plus(Residue a, Residue b) { return a + b >= prime ? a + b - prime : a + b; }

[[nodiscard]] inline Residue times(Residue a, Residue b) {
  const auto fold = [](__uint128_t x) { return (x >> 61U) * prime_gap + (x & ((Residue{1} << 61U) - 1)); };
  return plus(static_cast<Residue>(fold(fold(static_cast<__uint128_t>(a) * b))), 0);
}

[[nodiscard]] Residue power(Residue base, Residue exponent);
[[nodiscard]] Residue inverse(Residue a);
// Nothing if the prime divides a denominator.
[[nodiscard]] std::optional<Residue> residue_of(const Rational& value);

// Of the polynomial with these coefficients, the constant first and the last not zero.
[[nodiscard]] std::size_t distinct_roots(std::vector<Residue> a);

}  // namespace rootpath::modular
