// Moves exact numbers into and out of the lanes of any kind of scalar.
#pragma once

#include "numeric/limb_scalar.hpp"
#include "numeric/random.hpp"

namespace rootpath {

// Holds any number that the tests make, and the product of two, exactly.
inline constexpr int reference_bits = 2304;

// Rounds the value to what the lane holds.
template <class S>
void put(Complex<S>& z, int lane, const Cmp& value) {
  load_lane(z, lane, Point(std::vector{value}), 0);
}

template <class S>
Cmp take(const Complex<S>& z, int lane) {
  Point point;
  store_lane(std::span(&z, 1), lane, point);
  return point.at(0, reference_bits);
}

// Each part is about 1 at most, and has random digits beyond every precision that is tested.
inline Cmp long_random(Random& random) {
  Cmp z = complex_zero<Mp>(reference_bits);
  for (long word = 0; word < 21; ++word) z += ldexp(Cmp{random.symmetric(), random.symmetric()}, -50 * word);
  return z;
}

}  // namespace rootpath
