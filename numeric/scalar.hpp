// What the tracker needs of a number, for each of its kinds: a pack of doubles, a pack of double-doubles,
// one MPFR number, and (in numeric/limb_scalar.hpp) a pack of numbers in limbs. Algorithms are written once
// over this interface.
//
// Beside each scalar S stand its magnitudes Size<S> (a pack of doubles, or one Wide), the masks
// that comparing them gives, and Coefficient<S>, a complex constant that is the same in every lane.
#pragma once

#include <algorithm>
#include <type_traits>

#include "numeric/double_double.hpp"
#include "numeric/mp.hpp"
#include "numeric/nearest_double.hpp"
#include "numeric/pack.hpp"
#include "numeric/point.hpp"

namespace rootpath {

template <class S>
struct Scalar;

struct PackedSizes {
  static constexpr int width = pack_width;
  // Below this digits are lost to underflow, so it counts as an absolute error.
  static constexpr double tiny = 0x1p-1000;
  using Size = Pack;
  using Real = double;
};

template <>
struct Scalar<Pack> : PackedSizes {
  static constexpr int words = 1;
  using Coefficient = Cdouble;

  static Cdouble coefficient(const Rational& value, int /*bits*/) { return nearest_double(value); }
  static Complex<Pack> zero(int /*bits*/) { return {}; }
  static Complex<Pack> from(const Complex<Pack>& z) { return z; }
  static Pack& word(Pack& x, int /*k*/) { return x; }
  static const Pack& word(const Pack& x, int /*k*/) { return x; }
};

template <>
struct Scalar<DoubleDouble> : PackedSizes {
  static constexpr int words = 2;
  using Coefficient = std::array<Cdouble, words>;

  static Coefficient coefficient(const Rational& value, int /*bits*/) {
    if (const std::optional<Cdouble> exact = exact_double(value)) return {*exact, {}};
    Coefficient result;
    Point::split_into_words(rounded(value, words * double_bits), result);
    return result;
  }
  static Complex<DoubleDouble> zero(int /*bits*/) { return {}; }
  static Complex<DoubleDouble> from(const Complex<Pack>& z) { return {{{z.re}}, {{z.im}}}; }
  static Pack& word(DoubleDouble& x, int k) { return x.word[k]; }
  static const Pack& word(const DoubleDouble& x, int k) { return x.word[k]; }
};

template <>
struct Scalar<Mp> {
  static constexpr int width = 1;
  static constexpr int words = 1;
  static constexpr Wide tiny = 0x1p-16300L;
  using Size = Wide;
  using Real = Wide;
  using Coefficient = Cmp;

  // A short coefficient multiplies faster than the same one padded with zeros.
  static Cmp coefficient(const Rational& value, int bits) {
    const auto shortest = [](const Mp& x) {
      return Mp(x, std::max<int>(static_cast<int>(mpfr_min_prec(x.get())), MPFR_PREC_MIN));
    };
    return {shortest(Mp(value.re, bits)), shortest(Mp(value.im, bits))};
  }
  static Cmp zero(int bits) { return {Mp::zero(bits), Mp::zero(bits)}; }
  static Cmp from(const Cwide& z) { return {Mp::from_wide(z.re), Mp::from_wide(z.im)}; }
};

template <class S>
using Size = typename Scalar<S>::Size;
template <class S>
using Mask = decltype(Size<S>{} < Size<S>{});
template <class S>
using Coefficient = typename Scalar<S>::Coefficient;
// Each real part is a sum of doubles.
template <class S>
concept InWords = std::is_same_v<S, Pack> || std::is_same_v<S, DoubleDouble>;

// The same magnitude in every lane.
template <class S>
[[nodiscard]] Size<S> uniform(Wide value) {
  return static_cast<typename Scalar<S>::Real>(value) - Size<S>{};
}

template <class S>
[[nodiscard]] Complex<S> complex_zero(int bits) {
  return Scalar<S>::zero(bits);
}

template <class S>
[[nodiscard]] Complex<S> from_size(const Complex<Size<S>>& z) {
  return Scalar<S>::from(z);
}

// A value to the precision of a magnitude.
template <InWords S>
[[nodiscard]] Pack leading(const S& x) {
  return Scalar<S>::word(x, 0);
}
[[nodiscard]] inline Wide leading(const Mp& x) { return x.to_wide(); }
template <class S>
[[nodiscard]] Complex<Size<S>> leading_parts(const Complex<S>& z) {
  return {leading(z.re), leading(z.im)};
}

// Between 1 and 1.09 times the modulus, with no square to overflow.
template <class S>
[[nodiscard]] inline Size<S> magnitude(const Complex<S>& z) {
  const Complex<Size<S>> parts = leading_parts(z);
  const Size<S> re = absolute(parts.re);
  const Size<S> im = absolute(parts.im);
  // The two orders of arguments make sure that a part which is not a number shows.
  return multiply_add(smaller(re, im), uniform<S>(0.41422), larger(im, re));
}
inline constexpr double magnitude_excess = 1.09;

// x times a power of two, exactly.
template <InWords S>
[[nodiscard]] inline S scaled(S x, Pack power) {
#pragma GCC unroll 2
  for (int k = 0; k < Scalar<S>::words; ++k) Scalar<S>::word(x, k) *= power;
  return x;
}
[[nodiscard]] inline Mp scaled(Mp x, Wide power) {
  if (!std::isnormal(power)) return x * Mp::from_wide(power);
  mpfr_mul_2si(x.get(), x.get(), std::ilogb(power), MPFR_RNDN);
  return x;
}
template <class S>
[[nodiscard]] inline Complex<S> scaled_parts(const Complex<S>& z, Size<S> power) {
  return {scaled(z.re, power), scaled(z.im, power)};
}

// Sets `to` to `from` in the lanes of the mask.
template <InWords S>
inline void assign_where(PackMask mask, Complex<S>& to, const Complex<S>& from) {
#pragma GCC unroll 2
  for (int k = 0; k < Scalar<S>::words; ++k) {
    Scalar<S>::word(to.re, k) = select(mask, Scalar<S>::word(from.re, k), Scalar<S>::word(to.re, k));
    Scalar<S>::word(to.im, k) = select(mask, Scalar<S>::word(from.im, k), Scalar<S>::word(to.im, k));
  }
}
inline void assign_where(bool mask, Cmp& to, const Cmp& from) {
  if (mask) to = from;
}

template <class S>
inline void swap_where(Mask<S> mask, Complex<S>& a, Complex<S>& b) {
  const Complex<S> old = a;
  assign_where(mask, a, b);
  assign_where(mask, b, old);
}

[[nodiscard]] inline Pack reciprocal(Pack x) { return 1 / x; }
[[nodiscard]] inline Mp reciprocal(const Mp& x) { return Mp(1.0) / x; }
// The square of the modulus must be in range.
template <class S>
[[nodiscard]] inline Complex<S> inverse(const Complex<S>& z) {
  return conj(z) * reciprocal(norm(z));
}

// One lane of a number, to and from the forms that have no lanes.
template <InWords S>
void load_lane(Complex<S>& z, int i, const Point& point, std::size_t index) {
  std::array<Cdouble, Scalar<S>::words> words;
  point.split(index, words);
  for (int k = 0; k < Scalar<S>::words; ++k) {
    Scalar<S>::word(z.re, k)[i] = words[k].re;
    Scalar<S>::word(z.im, k)[i] = words[k].im;
  }
}
inline void load_lane(Cmp& z, int /*i*/, const Point& point, std::size_t index) {
  z = point.at(index, z.re.bits());
}

template <InWords S>
void store_lane(std::span<const Complex<S>> from, int i, Point& point) {
  Cdouble* out = point.assign_words(from.size(), Scalar<S>::words).data();
  for (const Complex<S>& z : from) {
    for (int k = 0; k < Scalar<S>::words; ++k)
      *out++ = {Scalar<S>::word(z.re, k)[i], Scalar<S>::word(z.im, k)[i]};
  }
}
inline void store_lane(std::span<const Cmp> from, int /*i*/, Point& point) {
  point = Point(std::vector<Cmp>(from.begin(), from.end()));
}

template <class S>
[[nodiscard]] Cwide approximate_lane(const Complex<S>& z, int i) {
  const Complex<Size<S>> parts = leading_parts(z);
  return {lane(parts.re, i), lane(parts.im, i)};
}

}  // namespace rootpath
