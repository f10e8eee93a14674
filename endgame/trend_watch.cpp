#include "endgame/trend_watch.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// A valuation below this is not told from zero. It is that of a cycle of 1000 paths.
constexpr Wide least_valuation = 0.001L;
// A fall is steady while the valuation's drift and imaginary part are below this share of it.
constexpr Wide most_unevenness = 0.05L;
// A finite root of norm R bends the valuation by about the path's norm over R, so an even valuation
// looks that much further than the path has gone. The series is trusted for no more than this.
constexpr Wide least_unevenness = 1e-6L;
// A steady fall must last this long in t, and shrink the coordinate by this much.
constexpr Wide least_time_span = 1e3L;
constexpr Wide least_shrinkage = 10;

// The velocity's valuation is steady if it changes by less than this share between samples.
constexpr Wide most_change = 0.1L;
constexpr int samples_to_settle = 2;
// A homogenising coordinate is settling if its valuation is below this share of the velocity's, and
// dying away at least at that share of it too.
constexpr Wide settling_share = 0.3L;
constexpr Wide negligible_valuation = 1e-3L;

bool is_settling(const Trend::Escape& escape, Wide path_valuation) {
  const Wide size = modulus(escape.valuation);
  if (size < negligible_valuation) return true;
  const Wide share = settling_share * std::min<Wide>(path_valuation, 1);
  return size < share && (escape.drift / escape.valuation).re > share * settling_share;
}

}  // namespace

TrendWatch::TrendWatch(Wide depth) : depth_(depth), fast_depth_(depth * std::sqrt(depth)) {}

void TrendWatch::observe(Wide t, const Trend& trend) {
  falls_.resize(trend.escapes.size());
  bool finite = true;
  divergence_ = HUGE_VALL;
  for (std::size_t g = 0; g < falls_.size(); ++g) {
    const Trend::Escape& escape = trend.escapes[g];
    Fall& fall = falls_[g];
    finite = finite && is_settling(escape, trend.valuation.re);
    const Wide unevenness =
        std::max(modulus(escape.drift), std::abs(escape.valuation.im)) / escape.valuation.re;
    if (!(escape.valuation.re > least_valuation && unevenness < most_unevenness)) {
      fall = {};
      continue;
    }
    if (fall.since_time == 0) fall = {t, escape.size, 1};
    const Wide evenness = std::max({unevenness, fall.unevenness, least_unevenness});
    fall.unevenness = unevenness;
    const bool is_deep = t * evenness < depth_ || escape.size * evenness < fast_depth_;
    if (is_deep && fall.since_time > least_time_span * t && fall.since_size > least_shrinkage * escape.size) {
      divergence_ = std::min(divergence_, escape.size * evenness);
    }
  }
  const bool steady = trend.valuation.re > least_valuation &&
                      modulus(trend.valuation - valuation_) < most_change * trend.valuation.re;
  // A path that stands still has no valuation to speak of, and is as settled as can be.
  steady_samples_ = finite && (steady || trend.speed < depth_) ? steady_samples_ + 1 : 0;
  valuation_ = trend.valuation;
}

bool TrendWatch::escapes() const {
  return std::ranges::any_of(falls_, [](const Fall& fall) { return fall.since_time > 0; });
}

bool TrendWatch::settles() const { return steady_samples_ >= samples_to_settle; }

}  // namespace rootpath
