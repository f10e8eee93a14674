// How a path's coroutine asks the lanes for work.
#pragma once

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

// Moves the track along the segment. After a failure it is at its last good point.
[[nodiscard]] inline LaneRequest follow(PathJob& job, Track& track, const Segment& segment) {
  job.kind = PathJob::Kind::track;
  job.track = &track;
  job.segment = segment;
  job.step.refinements = 0;
  return {job};
}

// One pass of the certifier over the track's point, at the track's precision: see PathJob::enclosure.
[[nodiscard]] inline LaneRequest enclose_root(PathJob& job, Track& track, bool proves) {
  job.kind = proves ? PathJob::Kind::prove : PathJob::Kind::estimate;
  job.track = &track;
  return {job};
}

}  // namespace rootpath
