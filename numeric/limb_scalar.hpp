// The interface of numeric/scalar.hpp for numbers in limbs. Their own range has no bound, but their
// magnitudes are doubles.
#pragma once

#include "numeric/complex_sum.hpp"
#include "numeric/limbs.hpp"

namespace rootpath {

using Climbs = Complex<Limbs>;

template <>
struct Scalar<Limbs> : PackedSizes {
  static constexpr int words = 1;
  using Coefficient = LimbConstant;

  static LimbConstant coefficient(const Rational& value, int bits) {
    return split_into_limbs(rounded(value, bits), limbs::count_for(bits), limb_bits);
  }
  static Climbs zero(int bits) { return Climbs(limbs::count_for(bits)); }

  // With room for both parts' digits, even if one is only the other's rounding error.
  [[gnu::noinline]] static Climbs from(const Complex<Pack>& z) {
    Climbs result(limbs::count_for(2 * double_bits));
    const Pack size = larger(absolute(z.re), absolute(z.im));
    const PackMask counts = size >= tiny;
    const Pack power = select(counts, 0.25 / binade(size), Pack{});
    result.exponent = select(counts, limbs::exponent_of(size) + 2, result.exponent);
    Complex<Pack> rest = z * power;
    for (int k = 0; k < result.count; ++k) {
      rest = rest * broadcast(limbs::radix);
      result.limb[k] = {limbs::nearest(rest.re, limbs::to_integer),
                        limbs::nearest(rest.im, limbs::to_integer)};
      rest -= {result.limb[k].re, result.limb[k].im};
    }
    return result;
  }
};

template <>
class ComplexSum<Limbs> : public LimbSum {
 public:
  explicit ComplexSum(const Climbs& like) : LimbSum(like.count) {}
  ComplexSum(StartingFrom /*tag*/, const Climbs& first) : LimbSum(first.count) { add(first); }
};

[[nodiscard, gnu::noinline]] inline Climbs operator+(const Climbs& a, const Climbs& b) {
  LimbSum sum(std::max(a.count, b.count));
  sum.add(a);
  sum.add(b);
  return sum.total();
}
inline Climbs& operator+=(Climbs& a, const Climbs& b) { return a = a + b; }

[[nodiscard]] inline Climbs operator-(Climbs a) {
  for (int k = 0; k < a.count; ++k) a.limb[k] = {-a.limb[k].re, -a.limb[k].im};
  return a;
}
[[nodiscard]] inline Climbs operator-(const Climbs& a, const Climbs& b) { return a + -b; }

// z without its exponent. Each part has its own relative accuracy, however small it is.
[[nodiscard]] inline Complex<Pack> mantissa(const Climbs& z) {
  Complex<Pack> sum;
  for (int k = z.count; k-- > 0;) {
    sum = {multiply_add(sum.re, broadcast(1 / limbs::radix), z.limb[k].re),
           multiply_add(sum.im, broadcast(1 / limbs::radix), z.limb[k].im)};
  }
  return sum * broadcast(1 / limbs::radix);
}

// A number below double's range reads as larger than it is, so that bounds stay bounds.
[[nodiscard, gnu::noinline]] inline Complex<Pack> leading_parts(const Climbs& z) {
  constexpr double least_exponent = -1010;
  constexpr double infinite_exponent = 1024;
  return mantissa(z) *
         limbs::two_to(smaller(larger(z.exponent, broadcast(least_exponent)), broadcast(infinite_exponent)));
}

[[nodiscard]] inline Climbs scaled_parts(const Climbs& z, Pack power) {
  Climbs result = z;
  result.exponent += limbs::exponent_of(absolute(power));
  // A power that has left double's range must show.
  const Pack sound = select((power >= 0x1p-1022) & (power < HUGE_VAL), Pack{}, broadcast(NAN));
  result.limb[0] = {z.limb[0].re + sound, z.limb[0].im + sound};
  return result;
}

// `to` keeps its length.
[[gnu::noinline]] inline void assign_where(PackMask mask, Climbs& to, const Climbs& from) {
  to.exponent = select(mask, from.exponent, to.exponent);
  for (int k = 0; k < to.count; ++k)
    to.limb[k] = limbs::select(mask, k < from.count ? from.limb[k] : limbs::Limb{}, to.limb[k]);
}

// Newton's method, which doubles the correct bits each time, and takes only the limbs that hold them.
[[nodiscard, gnu::noinline]] inline Climbs inverse(const Climbs& z) {
  constexpr int first_correct_bits = 48;
  constexpr int bits_lost_in_a_step = 4;
  const Climbs minus_one = Scalar<Limbs>::from({broadcast(-1), Pack{}});
  Climbs result = Scalar<Limbs>::from(inverse(mantissa(z)));
  result.exponent -= z.exponent;
  for (int correct = first_correct_bits; correct < z.count * limb_bits - limbs::guard_bits + 2;) {
    correct = 2 * correct - bits_lost_in_a_step;
    const int count = std::min(limbs::count_for(correct), z.count);
    LimbSum excess(count);
    excess.add(minus_one);
    excess.add_product(result, z);
    LimbSum next(count);
    next.add(result);
    next.add_product(result, -excess.total());
    result = next.total();
  }
  return result;
}

inline void load_lane(Climbs& z, int i, const Point& point, std::size_t index) {
  const int bits = point.has_words() ? z.count * limb_bits + double_bits : point.bits();
  const LimbConstant value = split_into_limbs(point.at(index, bits), z.count, limb_bits);
  z.exponent[i] = value.limbs.empty() ? limbs::exponent_of_zero : value.exponent;
  for (int k = 0; k < z.count; ++k) {
    const Cdouble limb = k < std::ssize(value.limbs) ? value.limbs[k] : Cdouble{};
    z.limb[k].re[i] = limb.re;
    z.limb[k].im[i] = limb.im;
  }
}

inline void store_lane(std::span<const Climbs> from, int i, Point& point) {
  std::vector<Cmp> coordinates;
  coordinates.reserve(from.size());
  std::array<Cdouble, limbs::most> row;
  for (const Climbs& z : from) {
    for (int k = 0; k < z.count; ++k) row[k] = {z.limb[k].re[i], z.limb[k].im[i]};
    coordinates.push_back(join_limbs(z.exponent[i], std::span(row).first(z.count), limb_bits));
  }
  point = Point(std::move(coordinates));
}

// Between the precision of a Jacobian and that of its residuals, which has twice the bits: upwards to that
// precision, and rounded downwards.
template <class To, class From>
[[nodiscard]] Complex<To> convert(const Complex<From>& z) {
  if constexpr (std::is_same_v<To, From>) {
    return z;
  } else if constexpr (std::is_same_v<To, Limbs>) {
    LimbSum sum(limbs::count_for(2 * Scalar<From>::words * (double_bits - 1)));
    for (int k = 0; k < Scalar<From>::words; ++k)
      sum.add(from_size<Limbs>({Scalar<From>::word(z.re, k), Scalar<From>::word(z.im, k)}));
    return sum.total();
  } else if constexpr (std::is_same_v<From, Limbs>) {
    const Complex<Pack> high = leading_parts(z);
    return from_size<To>(high) + from_size<To>(leading_parts(z - from_size<Limbs>(high)));
  } else {
    return from_size<To>(leading_parts(z));
  }
}

}  // namespace rootpath
