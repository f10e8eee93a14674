// The solutions of a binomial system whose coefficients, and so solutions, have unit modulus.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath {

class BinomialSystem {
 public:
  // An angle in units of 2^-128 of a turn. Its sums and integer multiples wrap around exactly, so
  // elimination loses no accuracy however large its multipliers.
  using Angle = __uint128_t;

  // The n equations y^(row i of `exponents`) = values[i]. The n x n matrix is stored by rows, and
  // its determinant must be nonzero and below 2^63 in size.
  BinomialSystem(std::span<const std::int64_t> exponents, std::span<const Cdouble> values);

  [[nodiscard]] std::uint64_t solution_count() const;
  // Writes solution number index < solution_count(). Thread-safe.
  void solution(std::uint64_t index, std::span<Cdouble> point) const;

 private:
  std::vector<std::int64_t> hermite_;  // upper triangular, by rows
  std::vector<Angle> angles_;          // of the right-hand sides
};

}  // namespace rootpath
