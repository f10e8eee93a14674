// How a path's coroutine asks the lanes for work.
#pragma once

#include "tracker/job.hpp"
#include "tracker/task.hpp"

namespace rootpath {

// Suspends the path until the scheduler has carried out its job.
struct Request {
  Job& job;

  [[nodiscard]] bool await_ready() const noexcept { return false; }
  void await_suspend(std::coroutine_handle<> path) const noexcept { job.waiting = path; }
  [[nodiscard]] Status await_resume() const noexcept { return job.status; }
};

// Moves the track along the segment. After a failure it is at its last good point.
[[nodiscard]] inline Request follow(Job& job, Track& track, const Segment& segment) {
  job.kind = Job::Kind::track;
  job.track = &track;
  job.segment = segment;
  job.step.refinements = 0;
  return {job};
}

// One pass of the certifier over the track's point, at the track's precision: see Job::enclosure.
[[nodiscard]] inline Request enclose_root(Job& job, Track& track, bool proves) {
  job.kind = proves ? Job::Kind::prove : Job::Kind::estimate;
  job.track = &track;
  return {job};
}

}  // namespace rootpath
