// Splits a polynomial in one variable, exactly, into factors without multiple roots. FLINT does this too,
// but not over the Gaussian integers, and loading it takes longer than solving a small system.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "numeric/rational.hpp"

namespace rootpath::univariate {

using Gaussian = Complex<mpz_class>;
// The constant term comes first, and the last is not zero.
using Polynomial = std::vector<Gaussian>;

struct Factor {
  Polynomial polynomial;
  std::uint32_t multiplicity = 1;
  bool is_real = true;  // Its coefficients are. Otherwise it has no real root.
};

// The polynomial with the same roots and integer coefficients.
[[nodiscard]] Polynomial without_denominators(std::span<const Rational> coefficients);
[[nodiscard]] Polynomial derivative_of(const Polynomial& p);

// The product of the factors' powers is p times a constant, and no two of their roots are equal. The
// constant term of p must not be zero. Nothing where the numbers would grow too long.
[[nodiscard]] std::optional<std::vector<Factor>> squarefree_factors(const Polynomial& p,
                                                                    bool is_known_squarefree);

}  // namespace rootpath::univariate
