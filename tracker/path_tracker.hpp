// How a path's coroutine asks the lanes for work.
#pragma once

#include <utility>

#include "tracker/job.hpp"
#include "tracker/routine.hpp"

namespace rootpath {

// Suspends the path until the scheduler has carried out its job.
struct LaneRequest {
  PathJob& job;

  [[nodiscard]] bool await_ready() const noexcept { return false; }
  void await_suspend(std::coroutine_handle<> path) const noexcept { job.waiting = path; }
  Status await_resume() const noexcept { return job.status; }
};

// All that the code of a path may ask of the tracker, or learn from it.
class PathTracker {
 public:
  explicit PathTracker(PathJob& job) : job_(&job) {}

  // Moves the track along the segment. After a failure it is at its last good point.
  [[nodiscard]] LaneRequest follow(Track& track, const Segment& segment) const {
    job_->kind = PathJob::Kind::track;
    job_->track = &track;
    job_->segment = segment;
    job_->step.refinements = 0;
    return {*job_};
  }
  // One pass of the certifier over the track's point, at the track's precision: see `enclosure`.
  [[nodiscard]] LaneRequest enclose_root(Track& track, bool proves) const {
    job_->kind = proves ? PathJob::Kind::prove : PathJob::Kind::estimate;
    job_->track = &track;
    return {*job_};
  }
  // Returns whether steps were traced before.
  bool set_tracing(bool on) const { return std::exchange(job_->log.tracing, on); }
  void limit_cost(double budget) const { job_->budget = std::min(job_->budget, budget); }
  [[nodiscard]] bool is_over_budget() const { return job_->log.cost > job_->budget; }
  void renew_step_limit() const { job_->log.steps_before_attempt = job_->log.steps; }

  [[nodiscard]] const TrackerSettings& settings() const { return *job_->settings; }
  [[nodiscard]] const Trend& trend() const { return job_->trend; }
  [[nodiscard]] const Enclosure& enclosure() const { return job_->enclosure; }
  [[nodiscard]] const PathLog& log() const { return job_->log; }

 private:
  PathJob* job_;
};

}  // namespace rootpath
