// The precision rules against the paper's inequalities, which are in digits, and the ladder's answer.
#include "tracker/rules.hpp"

#include <gtest/gtest.h>

#include "tracker/ladder.hpp"

namespace rootpath {
namespace {

// Three unknowns. No two quantities are equal, so a rule that reads the wrong one fails.
constexpr Conditioning at{
    .inverse_norm = 1e6L, .jacobian_norm = 30, .psi = 500, .phi = 70, .point_norm = 4, .growth = 9};

double digits(Wide demand) { return static_cast<double>(std::log10(demand)); }

TEST(Rules, AKeepsRoundoffFromMakingTheJacobianSingular) {
  EXPECT_NEAR(digits(rule_a(at, 1)), std::log10(1e6 * 9 * (30 + 70)), 1e-12);
  EXPECT_NEAR(digits(rule_a(at, 100)), 2 + digits(rule_a(at, 1)), 1e-12);
}

TEST(Rules, BSharesTheMissingDigitsAmongTheIterationsLeft) {
  const double base = 1 + std::log10(1e6 * (2 + 9) * (30 + 70) + 1);
  for (const int left : {1, 2, 3, 6})
    EXPECT_NEAR(digits(rule_b(at, 10, 1e-2L, 1e-8L, left)), base + (8.0 - 2) / left, 1e-12) << left;
}

TEST(Rules, BImpliesAInsideTheCorrector) { EXPECT_GT(rule_b(at, 10, 1e-8L, 1e-8L, 2), rule_a(at, 10)); }

TEST(Rules, CKeepsTheStallInsideTheTolerance) {
  EXPECT_NEAR(digits(rule_c(at, 10, 1e-8L)), 1 + 8 + std::log10(1e6 * 500 + 4), 1e-12);
  // Exact values still leave the rounding of the point.
  EXPECT_NEAR(digits(rule_c(Conditioning{.point_norm = 1e3L}, 1, 1e-8L)), 8 + 3, 1e-12);
}

TEST(Rules, CPrimeChargesTheConditionToTheResidualsAlone) {
  EXPECT_NEAR(digits(rule_c_prime_point(at, 10, 1e-8L)), 1 + 8 + std::log10(4), 1e-12);
  EXPECT_NEAR(digits(rule_c_prime_residual(at, 10, 1e-8L)), 1 + 8 + 6 + std::log10(500), 1e-12);
}

TEST(Rules, APivotBelowTheEliminationsErrorFails) {
  EXPECT_FALSE(pivot_fails(at, 271e-16L, 1e-16L));
  EXPECT_TRUE(pivot_fails(at, 269e-16L, 1e-16L));
  EXPECT_FALSE(pivot_fails(at, 269e-16L, 1e-32L));
  EXPECT_TRUE(pivot_fails(at, NAN, 1e-16L));
}

Precision rung_for(const Demand& demand, const TrackerSettings& settings = {}) {
  const Ladder ladder(settings, true);
  return ladder.climb(ladder.lowest(), demand, 1, precision_limit_bits);
}

TEST(Ladder, TakesTheCheapestRungThatMeetsTheRules) {
  EXPECT_EQ(rung_for({.convergence = 1e15L, .accuracy = 1e15L}), Precision{});
  EXPECT_EQ(rung_for({.convergence = 1e17L}), Precision::of(double_double_bits));
  EXPECT_EQ(rung_for({.convergence = 1e40L}), Precision::of(quad_double_bits));
  const int needed = bits_for_digits(1000);
  EXPECT_GE(rung_for({.convergence = 1e1000L}).bits, needed - 1);
  EXPECT_LE(rung_for({.convergence = 1e1000L}).bits, needed * 3 / 2);
}

TEST(Ladder, LengthensOnlyTheResidualsWhereCPrimeAllows) {
  const Demand demand{.convergence = 1e10L, .accuracy = 1e20L, .point = 1e9L, .residual = 1e20L};
  EXPECT_EQ(rung_for(demand), Precision::mixed());
  EXPECT_EQ(rung_for(demand, {.mixed_precision = false}), Precision::of(double_double_bits));
  EXPECT_EQ(rung_for({.accuracy = 1e20L, .point = 1e20L}), Precision::of(double_double_bits));
}

TEST(Ladder, LengthensTheResidualsOfDoubleDoubleToo) {
  const Demand demand{.convergence = 1e25L, .accuracy = 1e40L, .point = 1e9L, .residual = 1e40L};
  EXPECT_EQ(rung_for(demand), Precision::mixed_double_double());
  EXPECT_EQ(rung_for(demand, {.mixed_precision = false}), Precision::of(quad_double_bits));
  EXPECT_EQ(rung_for(demand, {.most_bits = 150}), Precision::of(150));
}

TEST(Ladder, StopsAtItsCeiling) {
  EXPECT_EQ(rung_for({.convergence = 1e100L}, {.most_bits = 150}).bits, 150);
  EXPECT_EQ(rung_for({.convergence = NAN}).bits, precision_limit_bits);
  const Ladder fixed({.strategy = PrecisionStrategy::fixed, .fixed_bits = 96}, true);
  EXPECT_EQ(fixed.lowest(), Precision::of(96));
  EXPECT_FALSE(fixed.above(fixed.lowest()));
}

TEST(Ladder, LeavesTheLanesForLengthOrForRange) {
  EXPECT_TRUE(rung_for({.convergence = 1e250L}).in_limbs());
  EXPECT_TRUE(rung_for({.convergence = 1e300L}).in_mpfr);
  const Ladder beyond_range({}, false);
  EXPECT_TRUE(beyond_range.lowest().in_mpfr);
  EXPECT_TRUE(beyond_range.above(Precision::of(320)).value().in_mpfr);
  // At a fixed precision, the one way up is to the same bits in MPFR.
  const Ladder fixed({.strategy = PrecisionStrategy::fixed, .fixed_bits = 256}, false);
  EXPECT_EQ(fixed.above(Precision::of(256)), (Precision{256, 256, true}));
  EXPECT_FALSE(fixed.above(fixed.lowest()));
}

}  // namespace
}  // namespace rootpath
