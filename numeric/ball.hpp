// Complex balls: an MPFR centre and a radius that covers the inputs' radii and every rounding.
// Arb does the same, but loading it and FLINT takes longer than solving a small system.
#pragma once

#include "numeric/mp.hpp"

namespace rootpath {

struct Ball {
  Cmp centre;
  Wide radius = 0;  // Infinite where nothing is known, as after dividing by a ball around zero.

  [[nodiscard]] bool contains_zero() const { return !(modulus(centre) > radius); }
};

[[nodiscard]] Ball enclose(const Rational& value, int bits);
[[nodiscard]] Ball operator+(const Ball& a, const Ball& b);
[[nodiscard]] Ball operator*(const Ball& a, const Ball& b);
[[nodiscard]] Ball apply(Function function, const Ball& z);

// A bound on how far `function` moves when its argument moves from z by at most `radius`.
[[nodiscard]] Wide spread(Function function, const Cwide& z, Wide radius);

}  // namespace rootpath
