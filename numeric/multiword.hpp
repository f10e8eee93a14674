// Packs of numbers that are sums of several doubles: double-double and quad-double. Everything is
// built on one running sum of products that keeps each rounding error in the next word and tidies
// the words only at the end (after Ogita, Rump and Oishi's dot product). The QD library has no
// SIMD form and tidies after every operation.
#pragma once

#include <array>

#include "numeric/pack.hpp"

namespace rootpath {

template <int Words>
struct Multiword {
  std::array<Pack, Words> word{};
};

// Replaces a by the rounded a + b, and b by the exact error.
inline void exact_sum(Pack& a, Pack& b) {
  const Pack sum = a + b;
  const Pack taken = sum - a;
  b = (a - (sum - taken)) + (b - taken);
  a = sum;
}

// The exact error of `product`, the rounded a * b.
[[nodiscard]] inline Pack product_error(Pack a, Pack b, Pack product) {
  if constexpr (has_fused_multiply_add) return multiply_add(a, b, -product);
  const auto upper_half = [](Pack x) {
    const Pack spread = x * (0x1p27 + 1);
    return spread - (spread - x);
  };
  const Pack a1 = upper_half(a);
  const Pack b1 = upper_half(b);
  const Pack a2 = a - a1;
  const Pack b2 = b - b1;
  return ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2;
}

template <int Words>
class MultiwordSum {
 public:
  [[gnu::always_inline]] void add(const Multiword<Words>& a) {
#pragma GCC unroll 4
    for (int k = 0; k < Words; ++k) add_at(k, a.word[k]);
  }

  [[gnu::always_inline]] void add_product(const Multiword<Words>& a, const Multiword<Words>& b) {
#pragma GCC unroll 4
    for (int level = 0; level < Words; ++level) {
#pragma GCC unroll 4
      for (int i = 0; i <= level; ++i) add_product_at(level, a.word[i], b.word[level - i]);
    }
  }

  // The same for a factor that is one double, as small integers are.
  [[gnu::always_inline]] void add_product(Pack a, const Multiword<Words>& b) {
#pragma GCC unroll 4
    for (int level = 0; level < Words; ++level) add_product_at(level, a, b.word[level]);
  }

  // Each pass is exact and moves weight to the front; cancellation can need one for each word.
  [[nodiscard, gnu::always_inline]] Multiword<Words> total() const {
    Multiword<Words> result = sum_;
#pragma GCC unroll 4
    for (int pass = 1; pass < Words; ++pass) {
#pragma GCC unroll 4
      for (int k = Words - 1; k > 0; --k) exact_sum(result.word[k - 1], result.word[k]);
    }
    return result;
  }

 private:
  [[gnu::always_inline]] void add_at(int level, Pack value) {
#pragma GCC unroll 4
    for (int k = level; k < Words - 1; ++k) exact_sum(sum_.word[k], value);
    sum_.word[Words - 1] += value;
  }

  [[gnu::always_inline]] void add_product_at(int level, Pack a, Pack b) {
    if (level == Words - 1) {
      sum_.word[level] = multiply_add(a, b, sum_.word[level]);
      return;
    }
    const Pack product = a * b;
    add_at(level, product);
    add_at(level + 1, product_error(a, b, product));
  }

  Multiword<Words> sum_;
};

template <int Words>
[[nodiscard]] Multiword<Words> operator-(Multiword<Words> a) {
#pragma GCC unroll 4
  for (Pack& word : a.word) word = -word;
  return a;
}

template <int Words>
[[nodiscard, gnu::noinline]] Multiword<Words> operator+(const Multiword<Words>& a,
                                                        const Multiword<Words>& b) {
  MultiwordSum<Words> sum;
  sum.add(a);
  sum.add(b);
  return sum.total();
}

template <int Words>
[[nodiscard]] Multiword<Words> operator-(const Multiword<Words>& a, const Multiword<Words>& b) {
  return a + -b;
}

template <int Words>
[[nodiscard, gnu::noinline]] Multiword<Words> operator*(const Multiword<Words>& a,
                                                        const Multiword<Words>& b) {
  MultiwordSum<Words> sum;
  sum.add_product(a, b);
  return sum.total();
}

// Newton's method, which doubles the correct words each time.
template <int Words>
[[nodiscard]] Multiword<Words> reciprocal(const Multiword<Words>& a) {
  Multiword<Words> one;
  Multiword<Words> result;
  one.word[0] = broadcast(1);
  result.word[0] = 1 / a.word[0];
  for (int correct = 1; correct < Words; correct *= 2) result = result + result * (one - a * result);
  return result;
}

}  // namespace rootpath
