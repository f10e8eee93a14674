// Seeded random numbers that are the same on every platform (SplitMix64). The standard
// distributions are not: each library may map the same bits to different values.
#pragma once

#include <cstdint>
#include <string_view>

#include "numeric/complex.hpp"

namespace rootpath {

class Random {
 public:
  // Each purpose has a stream of its own, so that one more draw in one place moves no other.
  Random(std::uint64_t seed, std::string_view purpose) : state_(seed) {
    for (const char letter : purpose) state_ = next() ^ static_cast<unsigned char>(letter);
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }
  std::uint64_t below(std::uint64_t bound) { return next() % bound; }
  // Uniform in [-1, 1).
  double symmetric() { return static_cast<double>(next() >> 11U) * 0x1p-52 - 1; }
  // Uniform on the unit circle, to rounding.
  Cdouble phase() {
    while (true) {
      const Cdouble z{symmetric(), symmetric()};
      if (norm(z) < 1 && norm(z) > 0) return z / modulus(z);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace rootpath
