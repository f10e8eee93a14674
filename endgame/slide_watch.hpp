// Tells, without finding it, that a path's limit is no isolated root.
//
// The roots of f + t g that tend to an isolated root of f do so for every g nearby. A limit on a curve or
// surface depends on g: turning g's equations against each other slides the path along it, by a distance that
// does not shrink with t. This holds only where g is random.
#pragma once

#include "tracker/job.hpp"

namespace rootpath {

class SlideWatch {
 public:
  void observe(Wide t, const Trend::Slide& slide);
  // The path slides as far as it did, and is slowing down.
  [[nodiscard]] bool is_sliding() const;
  // Finite once that has lasted. The system is then within this of one with a curve or surface there.
  [[nodiscard]] Wide depth() const;

 private:
  Wide t_ = 1;
  Trend::Slide first_;  // Of the samples in a row that slide equally far.
  Trend::Slide last_;
};

}  // namespace rootpath
