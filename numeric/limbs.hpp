// Packs of complex numbers with up to about a thousand bits. Both parts share one binary exponent,
// and each is a row of signed integers ("limbs") held in doubles:
//   z = 2^exponent (limb[0] / R + limb[1] / R^2 + ...),   R = 2^limb_bits.
// Products of limbs are exact, so all rounding is the dropping of limbs, which is easy to bound. The
// length is a run-time value: one copy of the tracker serves every precision. MPFR has no SIMD form, and
// sums of doubles cost the cube of their length.
//
// Unless z is zero, its larger part is between 1/4 and 1/2 of 2^exponent, and no limb is above 0.76 R.
#pragma once

#include <array>
#include <span>

#include "numeric/limb_conversion.hpp"
#include "numeric/pack.hpp"

namespace rootpath {

// A column of a product must fit a double: with a fused multiply-add each half of it, or else the whole.
inline constexpr int limb_bits = has_fused_multiply_add ? 46 : 23;

namespace limbs {

// A sum takes an exponent this far above its first term's, so that later terms seldom move it.
inline constexpr int headroom_bits = 8;
// One term of a sum is off by under 2^7.1 units of the last limb, and the largest term is at least
// 2^-(4 + headroom) of the sum's scale. So with these spare bits it is off by under 2^-bits of that term.
inline constexpr int guard_bits = 12 + headroom_bits;

[[nodiscard]] constexpr int count_for(int bits) { return (bits + guard_bits - 1) / limb_bits + 1; }

inline constexpr int most = count_for(most_limb_precision);
inline constexpr double radix = static_cast<double>(std::int64_t{1} << limb_bits);
// Adding these rounds to an integer, and to a multiple of the radix.
inline constexpr double to_integer = 0x1.8p52;
inline constexpr double to_radix = to_integer * radix;
// Far below every other exponent, and still exact when added to one.
inline constexpr double exponent_of_zero = -0x1p40;

// Unlike Complex<Pack>, an array of these is not cleared when it is made.
struct Limb {
  Pack re;
  Pack im;
};

// For whole numbers within double's range of exponents.
[[nodiscard]] inline Pack two_to(Pack exponent) {
  return __builtin_bit_cast(Pack, __builtin_bit_cast(PackMask, exponent + (to_integer + 1023)) << 52);
}

// Of a positive number: the inverse of `two_to`, rounded down.
[[nodiscard]] inline Pack exponent_of(Pack x) {
  using Bits = std::uint64_t __attribute__((vector_size(sizeof(Pack))));
  const Bits biased = __builtin_bit_cast(Bits, x) >> 52U;
  return __builtin_bit_cast(Pack, biased | __builtin_bit_cast(Bits, broadcast(0x1p52))) - (0x1p52 + 1023);
}

[[nodiscard]] inline Pack nearest(Pack x, double grid) { return (x + grid) - grid; }

[[nodiscard]] inline Limb select(PackMask lanes, const Limb& yes, const Limb& no) {
  return {rootpath::select(lanes, yes.re, no.re), rootpath::select(lanes, yes.im, no.im)};
}

// Divides `count` limbs by 2^bits, into at most `room` limbs, and returns how many there are then.
// `from` and `to` may be the same.
[[gnu::noinline]] inline int shift_down(const Limb* from, int count, Pack bits, Limb* to, int room) {
  const PackMask vanishes = bits >= static_cast<double>(room * limb_bits);
  bits = vanishes ? Pack{} : bits;
  Pack whole{};
  if (any(bits >= limb_bits)) whole = nearest((bits - (limb_bits - 1) / 2.0) * (1.0 / limb_bits), to_integer);
  const Pack power = vanishes ? Pack{} : two_to(whole * limb_bits - bits);
  Limb spill{};
  count = std::min(count, room);
  for (int k = 0; k < count; ++k) {
    const Limb exact{from[k].re * power, from[k].im * power};
    const Limb kept{nearest(exact.re, to_integer), nearest(exact.im, to_integer)};
    to[k] = {multiply_add(spill.re, broadcast(radix), kept.re),
             multiply_add(spill.im, broadcast(radix), kept.im)};
    spill = {exact.re - kept.re, exact.im - kept.im};
  }
  if (count < room) to[count++] = {spill.re * radix, spill.im * radix};
  for (; any(whole > 0); whole -= 1) {
    if (count < room) to[count++] = Limb{};
    for (int k = count - 1; k > 0; --k) to[k] = select(whole > 0, to[k - 1], to[k]);
    to[0] = select(whole > 0, Limb{}, to[0]);
  }
  return count;
}

// A shifted limb is below 0.88 R, so a column of a complex product is below 0.67 R^2 times twice the length.
static_assert(0.67 * 2 * most * (has_fused_multiply_add ? radix : radix * radix / 4) < 0x1p51);

// An exact sum of products of limbs, as `carry` times the radix plus `rest`.
class Column {
 public:
  void add(Pack a, Pack b) {
    if constexpr (has_fused_multiply_add) {
      const Pack next = multiply_add(a, b, high_);
      low_ += multiply_add(a, b, high_ - next);
      high_ = next;
    } else {
      low_ += a * b;
    }
  }
  // For the last column, whose `rest` is dropped.
  void add_roughly(Pack a, Pack b) { high_ = multiply_add(a, b, high_); }

  [[nodiscard]] Pack carry() const {
    return (has_fused_multiply_add ? high_ - to_radix : nearest(low_, to_radix)) * (1 / radix);
  }
  [[nodiscard]] Pack rest() const { return has_fused_multiply_add ? low_ : low_ - nearest(low_, to_radix); }

 private:
  Pack high_ = broadcast(to_radix);
  Pack low_{};
};

}  // namespace limbs

// Names the kind of scalar. Only its complex numbers exist.
struct Limbs;

template <>
struct Complex<Limbs> {
  // Zero.
  explicit Complex(int length) : exponent(broadcast(limbs::exponent_of_zero)), count(length) {
    for (int k = 0; k < count; ++k) limb[k] = limbs::Limb{};
  }
  // Only the limbs in use are copied.
  Complex(const Complex& other) { *this = other; }
  Complex& operator=(const Complex& other) {  // NOLINT(bugprone-unhandled-self-assignment): it is harmless.
    exponent = other.exponent;
    count = other.count;
    for (int k = 0; k < count; ++k) limb[k] = {other.limb[k].re, other.limb[k].im};
    return *this;
  }
  ~Complex() = default;

  Pack exponent;
  int count;
  std::array<limbs::Limb, limbs::most> limb;
};

// A running sum of products in fixed point, whose scale follows the largest term of each lane.
class LimbSum {
 public:
  using Z = Complex<Limbs>;

  explicit LimbSum(int count) : count_(count) {}

  [[gnu::noinline]] void add(const Z& a) {
    std::array<Limb, limbs::most> term;
    const int length = limbs::shift_down(a.limb.data(), a.count, make_room(a.exponent), term.data(), count_);
    Limb kept = sum_[0];
    for (int k = 0, count = count_; k < count; ++k) {
      const Limb next = sum_[k + 1];
      carry_into(k, kept, k < length ? Limb{next.re + term[k].re, next.im + term[k].im} : next);
    }
    sum_[count_] = kept;
  }

  // It is fastest where `a` is the shorter.
  void add_product(const Z& a, const Z& b) { multiply<false>(a.limb.data(), a.count, a.exponent, b); }
  void add_product(const LimbConstant& c, const Z& a) { multiply_by_constant<false>(c, a); }
  // For a constant that is real.
  void add_scaled(const LimbConstant& c, const Z& a) { multiply_by_constant<true>(c, a); }

  // This uses the sum up.
  [[nodiscard, gnu::noinline]] Z total() {
    using limbs::radix;
    if (is_empty_) return Z(count_);
    Pack all{};
    for (int k = 0; k <= count_; ++k) all += absolute(sum_[k].re) + absolute(sum_[k].im);
    const PackMask nonzero = all > 0;
    Pack lead;
    while (true) {
      lead = larger(absolute(multiply_add(sum_[1].re, broadcast(1 / radix), sum_[0].re)),
                    absolute(multiply_add(sum_[1].im, broadcast(1 / radix), sum_[0].im)));
      const PackMask small = nonzero & (lead < 0.25);
      if (!any(small)) break;
      for (int k = 0; k < count_; ++k) sum_[k] = limbs::select(small, sum_[k + 1], sum_[k]);
      sum_[count_] = limbs::select(small, Limb{}, sum_[count_]);
      exponent_ = small ? exponent_ - limb_bits : exponent_;
    }
    const Pack shift = nonzero ? (limb_bits - 2) - limbs::exponent_of(lead) : Pack{};
    const Pack power = limbs::two_to(shift) + 0 * all;  // Spreads a limb that is not a number.
    Z result(0);
    result.count = count_;
    result.exponent = nonzero ? exponent_ + limb_bits - shift : broadcast(limbs::exponent_of_zero);
    Limb kept{sum_[0].re * power, sum_[0].im * power};
    for (int k = 0; k < count_; ++k) {
      const Limb exact{sum_[k + 1].re * power, sum_[k + 1].im * power};
      const Limb over{limbs::nearest(exact.re, limbs::to_radix), limbs::nearest(exact.im, limbs::to_radix)};
      result.limb[k] = {multiply_add(over.re, broadcast(1 / radix), kept.re),
                        multiply_add(over.im, broadcast(1 / radix), kept.im)};
      kept = {exact.re - over.re, exact.im - over.im};
    }
    return result;
  }

 private:
  using Limb = limbs::Limb;

  // Raises the scale where a term is above it, and returns how many bits below the scale the term lies.
  [[gnu::always_inline]] Pack make_room(Pack exponent) {
    if (is_empty_) {
      for (int k = 0; k <= count_; ++k) sum_[k] = Limb{};
      exponent_ = exponent + limbs::headroom_bits;
      is_empty_ = false;
    } else if (any(exponent > exponent_)) {
      const Pack raised = exponent > exponent_ ? exponent + limbs::headroom_bits : exponent_;
      limbs::shift_down(sum_.data(), count_ + 1, raised - exponent_, sum_.data(), count_ + 1);
      exponent_ = raised;
    }
    return exponent_ - exponent;
  }

  // No carry runs on, so a limb may stay a little above half the radix.
  [[gnu::always_inline]] void carry_into(int k, Limb& kept, const Limb& next) {
    const Limb over{limbs::nearest(next.re, limbs::to_radix), limbs::nearest(next.im, limbs::to_radix)};
    sum_[k] = {multiply_add(over.re, broadcast(1 / limbs::radix), kept.re),
               multiply_add(over.im, broadcast(1 / limbs::radix), kept.im)};
    kept = {next.re - over.re, next.im - over.im};
  }

  template <bool IsReal>
  [[gnu::noinline]] void multiply_by_constant(const LimbConstant& c, const Z& a) {
    std::array<Limb, limbs::most> factor;
    const int count = static_cast<int>(c.limbs.size());
    for (int k = 0; k < count; ++k) factor[k] = {broadcast(c.limbs[k].re), broadcast(c.limbs[k].im)};
    if (count > 0) multiply<IsReal>(factor.data(), count, broadcast(c.exponent), a);
  }

  template <bool IsReal>
  [[gnu::noinline]] void multiply(const Limb* factor, int factor_count, Pack exponent, const Z& b) {
    std::array<Limb, limbs::most> a;
    const int count = count_;
    const int a_count =
        limbs::shift_down(factor, factor_count, make_room(exponent + b.exponent), a.data(), count);
    const int b_count = b.count;
    // Column k has its carry in limb k + 1 of the sum, and its rest in the next.
    Limb rest{};
    Limb kept = sum_[0];
    const auto add_column = [&](int k, auto add) __attribute__((always_inline)) {
      limbs::Column re;
      limbs::Column im;
      for (int i = std::max(0, k + 1 - b_count), end = std::min(k + 1, a_count); i < end; ++i) {
        const Limb x = a[i];
        const Limb y = b.limb[k - i];
        add(re, x.re, y.re);
        add(im, x.re, y.im);
        if constexpr (!IsReal) add(re, -x.im, y.im);
        if constexpr (!IsReal) add(im, x.im, y.re);
      }
      carry_into(k, kept, {sum_[k + 1].re + rest.re + re.carry(), sum_[k + 1].im + rest.im + im.carry()});
      rest = {re.rest(), im.rest()};
    };
    const auto exactly = [](limbs::Column& column, Pack x, Pack y) { column.add(x, y); };
    for (int k = 0; k + 1 < count; ++k) add_column(k, exactly);
    if constexpr (has_fused_multiply_add) {
      add_column(count - 1, [](limbs::Column& column, Pack x, Pack y) { column.add_roughly(x, y); });
    } else {
      add_column(count - 1, exactly);
    }
    sum_[count] = kept;
  }

  int count_;
  bool is_empty_ = true;
  Pack exponent_{};
  // The sum is 2^exponent (sum[0] + sum[1] / R + ...).
  std::array<Limb, limbs::most + 1> sum_;
};

}  // namespace rootpath
