// Between MPFR and the rows of limbs of numeric/limbs.hpp, for one number and any instruction set.
#pragma once

#include <span>
#include <vector>

#include "numeric/mp.hpp"

namespace rootpath {

// Error bounds beside limbs are doubles, which cannot be much below 2^-1000.
inline constexpr int most_limb_precision = 960;

// A number that is the same in every lane. Zeros at the end are left out, which makes products cheap.
struct LimbConstant {
  double exponent = 0;
  std::vector<Cdouble> limbs;
};

// Rounds z to at most `count` limbs. Zero has none, and a z that is not finite has one that is not a number.
[[nodiscard]] LimbConstant split_into_limbs(const Cmp& z, int count, int limb_bits);
// Exact.
[[nodiscard]] Cmp join_limbs(double exponent, std::span<const Cdouble> limbs, int limb_bits);

}  // namespace rootpath
