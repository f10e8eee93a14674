// Each rule by which a path is seen to diverge or to settle, on valuations that are made up.
#include "endgame/trend_watch.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "endgame/slide_watch.hpp"

namespace rootpath {
namespace {

constexpr Wide depth = 1e-14L;

// The decades of t, from `first`, after which a norm of t^-valuation is called divergent. Zero if never.
int decades_to_diverge(Wide valuation, Wide unevenness, int first = 0) {
  TrendWatch watch(depth);
  for (int decades = 0; decades < 200; ++decades) {
    const Wide t = 0.5L * std::pow(0.0999L, first + decades);
    watch.observe(t, {.escapes = {{std::pow(t, valuation), {valuation, 0}, {unevenness * valuation, 0}}}});
    if (std::isfinite(watch.divergence())) return decades;
  }
  return 0;
}

TEST(Trends, AnEvenGrowthLooksUpToSixDigitsAhead) {
  EXPECT_EQ(decades_to_diverge(1, 1e-2L), 12);
  EXPECT_EQ(decades_to_diverge(1, 1e-4L), 10);
  EXPECT_EQ(decades_to_diverge(1, 0), 8);
}

TEST(Trends, AFastGrowthNeedsLessOfT) { EXPECT_EQ(decades_to_diverge(3, 1e-2L), 7); }

TEST(Trends, AGrowthMustLastThreeDecadesAndBeTenfold) {
  EXPECT_EQ(decades_to_diverge(1, 0, 30), 3);
  EXPECT_EQ(decades_to_diverge(0.05L, 0, 30), 20);
}

TEST(Trends, AnUnevenOrImperceptibleGrowthIsNone) {
  EXPECT_EQ(decades_to_diverge(1, 0.1L), 0);
  EXPECT_EQ(decades_to_diverge(5e-4L, 0), 0);
}

// The samples after which an endgame may start. Zero if never.
int samples_to_settle(const Trend& trend) {
  TrendWatch watch(depth);
  for (int samples = 1; samples < 10; ++samples) {
    watch.observe(std::pow(0.25L, samples), trend);
    if (watch.settles()) return samples;
  }
  return 0;
}

TEST(Trends, APathSettlesOnceItsValuationHasTwiceStayedTheSame) {
  EXPECT_EQ(samples_to_settle({{0.5L, 0}, 1}), 3);
  EXPECT_EQ(samples_to_settle({{0, 0}, 1}), 0);
}

TEST(Trends, APathThatStandsStillHasSettled) { EXPECT_EQ(samples_to_settle({{0, 0}, 1e-20L}), 2); }

TEST(Trends, AGrowthMustBeDyingAwayForAPathToSettle) {
  const auto with_growth = [](Wide valuation, Wide drift) {
    return samples_to_settle({{0.5L, 0}, 1, {{1, {valuation, 0}, {drift, 0}}}});
  };
  EXPECT_EQ(with_growth(1e-4L, 0), 3);
  EXPECT_EQ(with_growth(0.05L, 0.025L), 3);
  EXPECT_EQ(with_growth(0.05L, 0), 0);
  EXPECT_EQ(with_growth(0.4L, 0.2L), 0);
}

// After so many decades of t, over which the two distances are these multiples and powers of it.
SlideWatch watch_slide(int decades, Wide across, Wide across_power, Wide along) {
  SlideWatch watch;
  for (int k = 0; k <= decades; ++k) {
    const Wide t = std::pow(0.099L, k);
    watch.observe(t, {across * std::pow(t, across_power), along * t});
  }
  return watch;
}

TEST(Slides, ASteadySlideLooksAsDeepAsTTimesTheSpeed) {
  EXPECT_FALSE(watch_slide(0, 1, 0, 1).is_sliding());
  EXPECT_TRUE(watch_slide(1, 1, 0, 1).is_sliding());
  EXPECT_NEAR(std::log10(static_cast<double>(watch_slide(7, 1, 0, 1).depth())), -14, 0.1);
}

TEST(Slides, OneThatShrinksIsNone) {
  EXPECT_FALSE(watch_slide(20, 1e6L, 1, 1).is_sliding());
  EXPECT_EQ(watch_slide(20, 1, 0.1L, 1).depth(), HUGE_VALL);
}

TEST(Slides, AVerdictNeedsTwoDecadesAndAWideGap) {
  EXPECT_EQ(watch_slide(1, 1, 0, 1e-9L).depth(), HUGE_VALL);
  EXPECT_LT(watch_slide(2, 1, 0, 1e-9L).depth(), 1);
  EXPECT_EQ(watch_slide(3, 1, 0, 1).depth(), HUGE_VALL);
}

}  // namespace
}  // namespace rootpath
