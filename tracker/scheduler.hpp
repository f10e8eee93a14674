// Keeps one thread's lanes full. There is a queue for each engine; an engine runs when it can fill
// its lanes, new paths are taken on when none can, and a lane that finishes is refilled at once.
#pragma once

#include <deque>
#include <list>
#include <memory>
#include <vector>

#include "tracker/engines.hpp"

namespace rootpath {

// Where a scheduler gets its paths.
class JobSupply {
 public:
  JobSupply() = default;
  JobSupply(const JobSupply&) = delete;
  JobSupply& operator=(const JobSupply&) = delete;
  virtual ~JobSupply() = default;

  // A new path that is waiting for its first request, or null if there is none just now.
  virtual PathJob* admit() = 0;
  // Runs a path whose request is done. Returns false if the path has ended, and is gone.
  virtual bool resume(PathJob& job) = 0;
  // Called between steps. False leaves the paths where they are, for a later run.
  virtual bool keeps_going() = 0;
};

class Scheduler {
 public:
  Scheduler(const TrackerSettings& settings, InstructionSet set) : settings_(settings), set_(set) {}

  // Returns when every path has ended and the supply gives no more.
  void run(JobSupply& supply);
  // Drops the engines of a homotopy that no path follows any more.
  void forget(const Homotopy* homotopy);
  [[nodiscard]] const Workload& workload() const { return workload_; }

 private:
  struct Station {
    EngineKey key;
    std::unique_ptr<Engine> engine;
    std::vector<PathJob*> lanes;
    std::deque<PathJob*> queue;
    std::size_t load = 0;  // Jobs in the lanes and in the queue.
  };

  void enqueue(PathJob& job);
  [[nodiscard]] Station* choose_station(bool only_full);
  void advance(Station& station, JobSupply& supply);

  const TrackerSettings& settings_;
  InstructionSet set_;
  std::list<Station> stations_;
  Workload workload_;
};

}  // namespace rootpath
