// The scalar types that the kernels are timed in, and random values of each.
#pragma once

#include <vector>

#include "numeric/limb_scalar.hpp"
#include "numeric/random.hpp"
#include "tracker/ladder.hpp"

namespace rootpath::bench {

template <class S, int Bits, int ResidualBits = Bits>
struct Rung {
  using Number = S;
  static constexpr Precision precision{Bits, ResidualBits};
  static constexpr int bits = Bits;
  static constexpr int lanes = Scalar<S>::width;
};

using Double = Rung<Pack, double_bits>;
using Mixed = Rung<Pack, double_bits, double_double_bits>;
using TwoWords = Rung<DoubleDouble, double_double_bits>;
using Limbs256 = Rung<Limbs, 256>;
using Limbs896 = Rung<Limbs, 896>;
using Mpfr256 = Rung<Mp, 256>;
using Mpfr1024 = Rung<Mp, 1024>;

// Different in each lane, and with every bit in use: short MPFR numbers would multiply faster.
template <class R>
[[nodiscard]] std::vector<Complex<typename R::Number>> random_numbers(std::size_t count) {
  Random random(1, "benchmark");
  const auto part = [&] { return Mp(Mp(random.symmetric()), R::bits) / Mp(3.0); };
  std::vector numbers(count, complex_zero<typename R::Number>(R::bits));
  for (auto& z : numbers) {
    for (int i = 0; i < R::lanes; ++i) load_lane(z, i, Point(std::vector{Cmp{part(), part()}}), 0);
  }
  return numbers;
}

}  // namespace rootpath::bench
