// Follows a path's valuations as t falls, and says when they show divergence or a singular limit.
#pragma once

#include <vector>

#include "tracker/job.hpp"

namespace rootpath {

class TrendWatch {
 public:
  explicit TrendWatch(Wide depth);

  void observe(Wide t, const Trend& trend);
  // Finite once a coordinate has grown like a fixed power of t down to the depth. It is then the
  // reciprocal of the norm below which a finite root would have shown.
  [[nodiscard]] Wide divergence() const { return divergence_; }
  // A coordinate is growing like a power of t, so there is no regular root to step to just yet.
  [[nodiscard]] bool escapes() const;
  // The path moves like a fixed power of t, and seems to stay finite.
  [[nodiscard]] bool settles() const;
  [[nodiscard]] Wide valuation() const { return valuation_.re; }

 private:
  // Since when a homogenising coordinate has fallen steadily.
  struct Fall {
    Wide since_time = 0;  // Zero while it does not.
    Wide since_size = 0;
    Wide unevenness = 1;
  };

  Wide depth_;
  // A path that grows fast is soon very hard to follow, so this depth in norm stands in for that in t.
  Wide fast_depth_;
  std::vector<Fall> falls_;
  Cwide valuation_;
  int steady_samples_ = 0;
  Wide divergence_ = HUGE_VALL;
};

}  // namespace rootpath
