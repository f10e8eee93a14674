// A pack of doubles, one path in each SIMD lane, as wide as the instruction set that the including
// file is compiled for. These are the compiler's vector types: they read as plain arithmetic, and
// only the fused multiply-add and the uses of a mask need an intrinsic.
//
// Each operation also exists for one Wide number, a pack of width 1, so that code on magnitudes is
// written once.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#ifdef __AVX2__
#include <immintrin.h>
#endif

#include "numeric/complex.hpp"

namespace rootpath {

#if defined(__AVX512F__)
inline constexpr int pack_width = 8;
#elif defined(__AVX2__)
inline constexpr int pack_width = 4;
#else
inline constexpr int pack_width = 2;
#endif

using Pack = double __attribute__((vector_size(pack_width * sizeof(double))));
using PackMask = decltype(Pack{} < Pack{});

#if defined(__FMA__) || defined(__FP_FAST_FMA)
inline constexpr bool has_fused_multiply_add = true;
#else
inline constexpr bool has_fused_multiply_add = false;
#endif

[[nodiscard]] inline Pack broadcast(double value) { return value - Pack{}; }

// a * b + c, with one rounding where the processor can.
[[nodiscard]] inline Pack multiply_add(Pack a, Pack b, Pack c) {
#if defined(__AVX512F__)
  return _mm512_fmadd_pd(a, b, c);
#elif defined(__AVX2__)
  return _mm256_fmadd_pd(a, b, c);
#else
  if constexpr (has_fused_multiply_add) return Pack{std::fma(a[0], b[0], c[0]), std::fma(a[1], b[1], c[1])};
  return a * b + c;
#endif
}
[[nodiscard]] inline Wide multiply_add(Wide a, Wide b, Wide c) { return a * b + c; }

[[nodiscard]] inline bool any(PackMask mask) {
#if defined(__AVX512F__)
  return _mm512_movepi64_mask(__builtin_bit_cast(__m512i, mask)) != 0;
#elif defined(__AVX2__)
  return _mm256_movemask_pd(__builtin_bit_cast(__m256d, mask)) != 0;
#else
  return (mask[0] | mask[1]) != 0;
#endif
}
[[nodiscard]] inline bool any(bool mask) { return mask; }

[[nodiscard]] inline Pack select(PackMask mask, Pack yes, Pack no) {
#if defined(__AVX2__) && !defined(__AVX512F__)
  return _mm256_blendv_pd(no, yes, __builtin_bit_cast(Pack, mask));  // It does not compare the mask again.
#else
  return mask ? yes : no;
#endif
}
[[nodiscard]] inline Wide select(bool mask, Wide yes, Wide no) { return mask ? yes : no; }

[[nodiscard]] inline Pack keep_bits(Pack x, std::int64_t bits) {
  return __builtin_bit_cast(Pack, __builtin_bit_cast(PackMask, x) & bits);
}
[[nodiscard]] inline Pack absolute(Pack x) { return keep_bits(x, INT64_MAX); }
[[nodiscard]] inline Wide absolute(Wide x) { return std::abs(x); }

// Both give `b` where either is not a number.
template <class M>
[[nodiscard]] M larger(M a, M b) {
  return a > b ? a : b;
}
template <class M>
[[nodiscard]] M smaller(M a, M b) {
  return a < b ? a : b;
}

[[nodiscard]] inline Pack square_root(Pack x) {
  for (int i = 0; i < pack_width; ++i) x[i] = std::sqrt(x[i]);
  return x;
}
[[nodiscard]] inline Wide square_root(Wide x) { return std::sqrt(x); }

// The largest power of two that is not above a positive x.
[[nodiscard]] inline Pack binade(Pack x) { return keep_bits(x, 0x7ff0000000000000); }
[[nodiscard]] inline Wide binade(Wide x) {
  return std::isnormal(x) ? std::scalbn(Wide{1}, std::ilogb(x)) : x;
}

[[nodiscard]] inline double lane(const Pack& x, int i) { return x[i]; }
[[nodiscard]] inline Wide lane(Wide x, int /*i*/) { return x; }
inline void set_lane(Pack& x, int i, Wide value) { x[i] = static_cast<double>(value); }
inline void set_lane(Wide& x, int /*i*/, Wide value) { x = value; }
[[nodiscard]] inline bool is_set(const PackMask& mask, int i) { return mask[i] != 0; }
[[nodiscard]] inline bool is_set(bool mask, int /*i*/) { return mask; }
inline void set_lane(PackMask& mask, int i, bool value) { mask[i] = value ? -1 : 0; }
inline void set_lane(bool& mask, int /*i*/, bool value) { mask = value; }

// e^x to a few units in the last place. Below about 1e-304 it is zero, and above 1e304 infinite.
[[nodiscard]] inline Pack exponential(Pack x) {
  constexpr double limit = 700;
  constexpr double rounder = 0x1.8p52;  // Adding it leaves the nearest integer in the low bits.
  constexpr double ln2_head = 0x1.62e42feep-1;
  constexpr double ln2_tail = 0x1.a39ef35793c76p-33;
  constexpr int last_term = 13;  // (ln 2 / 2)^14 / 14! is below the unit roundoff.
  const Pack shifted = x * 0x1.71547652b82fep0 + rounder;
  const Pack whole = shifted - rounder;
  const Pack rest = (x - whole * ln2_head) - whole * ln2_tail;
  static constexpr auto inverse_factorials = [] {
    std::array<double, last_term + 1> result{1};
    for (int k = 1; k <= last_term; ++k) result[k] = result[k - 1] / k;
    return result;
  }();
  // The even and the odd terms are summed side by side, and the first two, which decide the rounding, last.
  const Pack square = rest * rest;
  Pack even = broadcast(inverse_factorials[last_term - 1]);
  Pack odd = broadcast(inverse_factorials[last_term]);
#pragma GCC unroll 5
  for (int k = last_term - 3; k > 0; k -= 2) {
    even = multiply_add(even, square, broadcast(inverse_factorials[k]));
    odd = multiply_add(odd, square, broadcast(inverse_factorials[k + 1]));
  }
  const Pack series = 1 + multiply_add(multiply_add(odd, rest, even), square, rest);
  const PackMask biased = (__builtin_bit_cast(PackMask, shifted) + 1023) & 0x7ff;
  const Pack result = series * __builtin_bit_cast(Pack, biased << 52);
  return x < -limit ? Pack{} : x > limit ? broadcast(HUGE_VAL) : result;
}

}  // namespace rootpath
