// What both endgames share: sharp samples of a path on one patch, and extrapolation to zero.
#pragma once

#include "endgame/endpoint.hpp"

namespace rootpath {

using Sample = std::vector<Cmp>;

// What an endgame made of the path.
struct Limit {
  enum class Kind { found, not_found, failed };

  Kind kind = Kind::not_found;
  Status failure = Status::running;
  Sample point;
  Wide error = 0;  // An estimate, the same for each coordinate.
  int cycle = 1;
  Wide branch_time = HUGE_VALL;  // Where none was found: other paths branch off at about this t, or below.
};

class Sampler {
 public:
  // Samples are sharp enough for a limit with an error of `accuracy`.
  Sampler(PathTracker tracker, const Arrangement& arrangement, Wide accuracy);

  // Moves the track to t, and refines a copy of its point into `sample`. The first sample fixes the patch.
  Routine<Status> take(Track& track, Cwide t, Sample& sample);
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] Wide noise() const { return tolerance_; }
  // A fixed random combination of the coordinates, to decide things on one number.
  [[nodiscard]] Cmp project(const Sample& sample) const;

 private:
  PathTracker tracker_;
  const Arrangement& arrangement_;
  Wide tolerance_;
  int bits_;
  Precision sharp_precision_;
  std::vector<std::uint32_t> patch_;  // For each group, the coordinate that is 1.
};

// Neville's scheme at zero, for values that are a power series in a real node.
class Extrapolation {
 public:
  void add(const Mp& node, const Sample& value);
  [[nodiscard]] const Sample& limit() const { return diagonal_.back(); }
  // How far the last value moved the limit. Infinite before the second.
  [[nodiscard]] Wide change() const { return change_; }

 private:
  std::vector<Mp> nodes_;
  std::vector<Sample> diagonal_;  // Entry j comes from the last j + 1 values.
  Wide change_ = HUGE_VALL;
};

[[nodiscard]] Wide distance(const Sample& a, const Sample& b);

// The segment of the endgame that leads to t.
[[nodiscard]] Segment endgame_segment(PathTracker tracker, Cwide t);

}  // namespace rootpath
