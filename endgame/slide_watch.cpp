#include "endgame/slide_watch.hpp"

namespace rootpath {
namespace {

// Distances within this factor of each other are the same.
constexpr Wide steady_factor = 1.5L;
// Towards an isolated root both distances fall together. So the path must slow down by this much while the
// other stays: a little to put off the endgame, and more for a verdict.
constexpr Wide telling_slowdown = 3;
constexpr Wide lasting_slowdown = 100;
// Towards an isolated root they are as far apart as this for one g in a hundred million.
constexpr Wide least_ratio = 1e4L;

}  // namespace

void SlideWatch::observe(Wide t, const Trend::Slide& slide) {
  t_ = t;
  last_ = slide;
  if (!(slide.across < first_.across * steady_factor && first_.across < slide.across * steady_factor))
    first_ = slide;
}

bool SlideWatch::is_sliding() const { return last_.along * telling_slowdown < first_.along; }

// A change of f by e would move the point by e / t times the slide, and bend the path once that is as much as
// its own motion.
Wide SlideWatch::depth() const {
  const bool has_lasted =
      last_.along * lasting_slowdown < first_.along && last_.along * least_ratio < last_.across;
  return has_lasted ? t_ * last_.along / last_.across : HUGE_VALL;
}

}  // namespace rootpath
