// Moves exact numbers into and out of the lanes of any kind of scalar.
#pragma once

#include "numeric/random.hpp"
#include "numeric/scalar.hpp"

namespace rootpath {

// Holds any sum of words that the tests make, exactly.
inline constexpr int reference_bits = 1024;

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
  for (long word = 0; word < 8; ++word) z += ldexp(Cmp{random.symmetric(), random.symmetric()}, -50 * word);
  return z;
}

}  // namespace rootpath
