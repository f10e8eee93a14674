// Numbers in limbs, against exact arithmetic. The certificates rest on these bounds.
#include <gtest/gtest.h>

#include "lanes.hpp"

namespace rootpath {
namespace {

// 256 and 946 bits leave no limb a bit to spare.
constexpr std::array precisions{64, 208, 256, 512, 946, most_limb_precision};

// Of a size up to `spread` bits from 1. Some are zero, some real, and some have every limb at its largest.
Cmp awkward_number(Random& random, int spread) {
  Cmp z = long_random(random);
  const std::uint64_t kind = random.below(12);
  if (kind == 0) z = complex_zero<Mp>(reference_bits);
  if (kind == 1) z.im = Mp::zero(reference_bits);
  if (kind == 2) z = ldexp(z, -900) + Cmp{1.0, -1.0};
  if (kind == 3) {
    z = complex_zero<Mp>(reference_bits);
    for (long k = 0; k < limbs::most; ++k) z += ldexp(Cmp{0.499999, 0.499999}, -k * limb_bits);
  }
  return ldexp(z, static_cast<long>(random.below(2 * spread + 1)) - spread);
}

Climbs awkward_pack(Random& random, int bits, int spread) {
  Climbs z = complex_zero<Limbs>(bits);
  for (int i = 0; i < pack_width; ++i) put(z, i, awkward_number(random, spread));
  return z;
}

TEST(Limbs, EachTermOfASumIsOffByUnderOneUnitOfTheLargest) {
  Random random(1, "sums in limbs");
  for (int trial = 0; trial < 360; ++trial) {
    const int bits = precisions[trial % precisions.size()];
    const int spread = std::array{0, 4, 40, 150, 700}[trial % 5];
    const int terms = 1 + static_cast<int>(random.below(6));
    LimbSum sum(limbs::count_for(bits));
    std::vector<Cmp> exact(pack_width, complex_zero<Mp>(reference_bits));
    std::vector<Wide> largest(pack_width);
    for (int k = 0; k < terms; ++k) {
      // Computed numbers have larger limbs than loaded ones.
      const Climbs a = awkward_pack(random, bits, spread) + awkward_pack(random, bits, spread);
      const Climbs b = awkward_pack(random, bits, spread) + awkward_pack(random, bits, spread);
      const Rational constant{mpq_class(static_cast<int>(random.below(99)) + 1) / 64, 0};
      const std::uint64_t kind = random.below(4);
      if (kind == 0) sum.add(a);
      if (kind == 1) sum.add_scaled(Scalar<Limbs>::coefficient(constant, bits), a);
      if (kind > 1) sum.add_product(a, b);
      for (int i = 0; i < pack_width; ++i) {
        const Cmp term = take(a, i) * (kind == 0   ? Cmp{1.0, 0.0}
                                       : kind == 1 ? rounded(constant, 64)
                                                   : take(b, i));
        exact[i] += term;
        largest[i] = std::max(largest[i], modulus(term));
      }
    }
    const Climbs total = sum.total();
    for (int i = 0; i < pack_width; ++i)
      ASSERT_LE(modulus(take(total, i) - exact[i]), std::ldexp(terms * largest[i], -bits)) << trial;
  }
}

TEST(Limbs, TheLeadingPartsAreAccurateAfterAnyCancellation) {
  Random random(1, "cancellation in limbs");
  constexpr int bits = 512;
  for (long lost = 0; lost < bits; lost += 3) {
    const Climbs a = awkward_pack(random, bits, 10);
    Climbs b = a;
    for (int i = 0; i < pack_width; ++i) {
      const Cmp change = long_random(random);
      put(b, i, take(a, i) + Cmp{ldexp(change, -lost).re, ldexp(change, -lost * i / pack_width).im});
    }
    const Climbs difference = b - a;
    for (int i = 0; i < pack_width; ++i) {
      const Cwide exact = widen(take(difference, i));
      const Cwide seen = approximate_lane(difference, i);
      ASSERT_LE(std::abs(seen.re - exact.re), 1e-14L * std::abs(exact.re)) << lost;
      ASSERT_LE(std::abs(seen.im - exact.im), 1e-14L * std::abs(exact.im)) << lost;
    }
    EXPECT_FALSE(any(magnitude(a - a) != 0));
  }
}

TEST(Limbs, InversesHaveTheFullPrecision) {
  Random random(1, "inverses in limbs");
  for (int bits = 54; bits <= most_limb_precision; bits += 7) {
    Climbs z = complex_zero<Limbs>(bits);
    for (int i = 0; i < pack_width; ++i) put(z, i, ldexp(long_random(random), 700 * i - 900));
    const Climbs result = inverse(z);
    for (int i = 0; i < pack_width; ++i)
      ASSERT_LE(modulus(take(result, i) * take(z, i) - Cmp{1.0, 0.0}), std::ldexp(Wide{4}, -bits)) << bits;
  }
}

TEST(Limbs, ALaneDoesNotDependOnItsNeighbours) {
  Random random(1, "lanes of limbs");
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Climbs> terms;
    terms.reserve(4);
    for (int k = 0; k < 4; ++k) terms.push_back(awkward_pack(random, 256, 60));
    const auto first_lane = [&] { return take(times(terms[0], terms[1]) + terms[2] - terms[3], 0); };
    const Cmp before = first_lane();
    for (Climbs& term : terms) put(term, 1, trial % 4 == 0 ? Cmp{NAN, NAN} : awkward_number(random, 400));
    ASSERT_TRUE(first_lane() == before) << trial;
  }
}

TEST(Limbs, WhatIsNotANumberShowsInEveryResult) {
  Random random(1, "overflow in limbs");
  const Climbs large = scaled_parts(awkward_pack(random, 256, 0), broadcast(0x1p900));
  const Climbs zero = complex_zero<Limbs>(256);
  for (const Climbs& bad : {from_size<Limbs>({broadcast(HUGE_VAL), Pack{}}), inverse(zero),
                            scaled_parts(large, broadcast(HUGE_VAL)), scaled_parts(large, Pack{})}) {
    for (const Climbs& result : {large + bad, bad + large, times(zero, bad), times(large, bad)})
      EXPECT_FALSE(any(magnitude(result) >= 0));
  }
}

}  // namespace
}  // namespace rootpath
