// Packs of numbers that are sums of two doubles. Everything is built on one running sum of products that
// keeps each rounding error in the second word and tidies the words only at the end (after Ogita, Rump
// and Oishi's dot product). The QD library has no SIMD form and tidies after every operation.
#pragma once

#include <array>

#include "numeric/pack.hpp"

namespace rootpath {

struct DoubleDouble {
  std::array<Pack, 2> word{};
};

// a * b - c, rounded once, for a c that is nearly the product.
[[nodiscard]] inline Pack product_less(Pack a, Pack b, Pack c) {
  if constexpr (has_fused_multiply_add) return multiply_add(a, b, -c);
  const auto upper_half = [](Pack x) {
    const Pack spread = x * (0x1p27 + 1);
    return spread - (spread - x);
  };
  const Pack product = a * b;
  const Pack a1 = upper_half(a);
  const Pack b1 = upper_half(b);
  const Pack a2 = a - a1;
  const Pack b2 = b - b1;
  return (product - c) + (((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2);
}

class DoubleDoubleSum {
 public:
  DoubleDoubleSum() = default;
  explicit DoubleDoubleSum(const DoubleDouble& first) : head_(first.word[0]), tail_(first.word[1]) {}

  [[gnu::always_inline]] void add(const DoubleDouble& a) {
    const Split split = add_to_head(a.word[0]);
    tail_ += (split.lost + (a.word[0] - split.taken)) + a.word[1];
  }

  [[gnu::always_inline]] void add_product(const DoubleDouble& a, const DoubleDouble& b) {
    const Split split = add_to_head(a.word[0] * b.word[0]);
    const Pack rest = multiply_add(a.word[0], b.word[1], product_less(a.word[0], b.word[0], split.taken));
    tail_ += split.lost + multiply_add(a.word[1], b.word[0], rest);
  }

  // The same for a factor that is one double, as small integers are.
  [[gnu::always_inline]] void add_product(Pack a, const DoubleDouble& b) {
    const Split split = add_to_head(a * b.word[0]);
    tail_ += split.lost + multiply_add(a, b.word[1], product_less(a, b.word[0], split.taken));
  }

  // Exact. After cancellation the tail may be the larger.
  [[nodiscard, gnu::always_inline]] DoubleDouble total() const {
    DoubleDoubleSum tidy = *this;
    const Split split = tidy.add_to_head(tail_);
    return {{tidy.head_, split.lost + (tail_ - split.taken)}};
  }

 private:
  // Knuth's exact sum: the old head plus the value is the new head, plus `lost`, plus value - `taken`.
  struct Split {
    Pack taken;
    Pack lost;
  };

  [[gnu::always_inline]] Split add_to_head(Pack value) {
    const Pack sum = head_ + value;
    const Pack taken = sum - head_;
    const Pack lost = head_ - (sum - taken);
    head_ = sum;
    return {taken, lost};
  }

  Pack head_{};
  Pack tail_{};
};

[[nodiscard]] inline DoubleDouble operator-(const DoubleDouble& a) { return {{-a.word[0], -a.word[1]}}; }

[[nodiscard]] inline DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
  DoubleDoubleSum sum(a);
  sum.add(b);
  return sum.total();
}

[[nodiscard]] inline DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }

[[nodiscard]] inline DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
  DoubleDoubleSum sum;
  sum.add_product(a, b);
  return sum.total();
}

// One step of Newton's method.
[[nodiscard]] inline DoubleDouble reciprocal(const DoubleDouble& a) {
  const DoubleDouble one{{broadcast(1)}};
  const DoubleDouble rough{{1 / a.word[0]}};
  return rough + rough * (one - a * rough);
}

}  // namespace rootpath
