// Runs paths on threads. Each thread has its own lanes, and draws the next path when they have room.
#pragma once

#include <atomic>
#include <functional>

#include "solver/path.hpp"
#include "tracker/scheduler.hpp"

namespace rootpath {

struct Assignment {
  std::uint64_t id = 0;
  bool tracing = false;
  PathOrder order;
};

// None of these is ever called while another runs.
struct Dispatcher {
  // Fills in `id`, or returns false if there is no path just now. The run ends when it has none
  // while no path is under way.
  std::function<bool(Assignment&)> next;
  std::function<void(Assignment&, PathResult&&, std::vector<StepRecord>&& trace)> finish;
};

class Crew {
 public:
  // `prepare` completes an assignment, on the thread that will track it.
  Crew(const Options& options, const std::atomic<bool>* stop, std::function<void(Assignment&)> prepare);

  // Throws Interrupted when `stop` is set, or whatever the dispatcher throws.
  void run(const Dispatcher& dispatcher, std::uint64_t expected_paths);
  [[nodiscard]] const Workload& workload() const { return workload_; }

 private:
  class Worker;

  const Options& options_;
  const std::atomic<bool>* stop_;
  std::function<void(Assignment&)> prepare_;
  std::vector<std::unique_ptr<Scheduler>> schedulers_;
  Workload workload_;
};

}  // namespace rootpath
