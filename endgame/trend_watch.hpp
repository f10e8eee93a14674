// Follows a path's valuations as t falls, and says when they show divergence or a singular limit.
#pragma once

#include <vector>

#include "tracker/job.hpp"

namespace rootpath {

class TrendWatch {
 public:
  // See Depths::infinity and Depths::norm.
  TrendWatch(Wide depth, Wide norm_depth);

  void observe(Wide t, const Trend& trend);
  // A coordinate has grown like a fixed power of t for so long, and so exactly, that a finite root
  // would have shown unless the system is within the depth of one without it.
  [[nodiscard]] bool diverges() const { return diverges_; }
  // The same, but for a norm that may be short of its depth.
  [[nodiscard]] bool diverges_slowly() const { return diverges_slowly_; }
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
  Wide norm_depth_;
  // A path that grows fast is soon very hard to follow, so this depth in norm stands in for that in t.
  Wide fast_depth_;
  std::vector<Fall> falls_;
  Cwide valuation_;
  int steady_samples_ = 0;
  bool diverges_ = false;
  bool diverges_slowly_ = false;
};

}  // namespace rootpath
