#include "numeric/ball.hpp"

#include <limits>

namespace rootpath {
namespace {

// Covers the roundings of the few operations that compute a radius.
constexpr Wide inflation = 1 + 0x1p-45L;
// No complex operation here is off by more than this many units in the last place of its modulus.
constexpr int roundings = 8;

Wide rounding_error(const Cmp& z, Wide size) {
  if (size == 0 && z.re.is_zero() && z.im.is_zero()) return 0;
  return std::ldexp(roundings * size, -std::min(z.re.bits(), z.im.bits())) + std::numeric_limits<Wide>::min();
}

Ball with_rounding(const Cmp& centre, Wide radius) {
  return {centre, (radius + rounding_error(centre, modulus(centre))) * inflation};
}

}  // namespace

Ball enclose(const Rational& value, int bits) { return with_rounding(rounded(value, bits), 0); }

Ball operator+(const Ball& a, const Ball& b) {
  return with_rounding(a.centre + b.centre, a.radius + b.radius);
}

Ball operator*(const Ball& a, const Ball& b) {
  return with_rounding(a.centre * b.centre,
                       modulus(a.centre) * b.radius + (modulus(b.centre) + b.radius) * a.radius);
}

Wide spread(Function function, const Cwide& z, Wide radius) {
  if (radius == 0) return 0;
  constexpr Wide unbounded = std::numeric_limits<Wide>::infinity();
  const Wide size = modulus(z);
  const Wide least = size / inflation - radius;
  switch (function) {
    case Function::reciprocal:
      return least > 0 ? radius / least / size * inflation : unbounded;
    case Function::log: {
      // A ball with its centre on the negative axis is taken to be a real number there.
      const bool crosses_cut = z.re < 0 && z.im != 0 && std::abs(z.im) <= radius;
      return least > 0 && !crosses_cut ? radius / least * inflation : unbounded;
    }
    case Function::exp:
      return radius * std::exp(z.re + size * (inflation - 1) + radius) * inflation;
    case Function::sin:
    case Function::cos:
      break;
  }
  return radius * std::cosh(std::abs(z.im) * inflation + radius) * inflation;
}

Ball apply(Function function, const Ball& z) {
  const Cmp centre = apply(function, z.centre);
  if (!centre.re.is_finite() || !centre.im.is_finite())
    return {centre, std::numeric_limits<Wide>::infinity()};
  const Wide absolute_rounding = function == Function::log ? rounding_error(centre, 1) : 0;
  return with_rounding(centre, spread(function, widen(z.centre), z.radius) + absolute_rounding);
}

}  // namespace rootpath
