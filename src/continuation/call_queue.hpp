// The calls that are under way, and the paths of theirs that wait for a thread or a rank. Checkpoints
// and progress attach here, so every method has them.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <stop_token>
#include <string>

#include "continuation/call.hpp"

namespace rootpath {

// How a journal knows a call again in a later run.
struct CallLabel {
  int attempt = 0;
  std::uint32_t digest = 0;  // Of the call's place in the run, its route and its start.
};

// Keeps finished paths for a later run. No two of its functions run at once.
class Journal {
 public:
  Journal() = default;
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  virtual ~Journal() = default;

  // Gives `take` the paths of this call that need no tracking.
  virtual void recall(const CallLabel& call, const std::function<void(PathRecord&&)>& take) = 0;
  virtual void record(const CallLabel& call, std::uint32_t path, const PathResult& result) = 0;
  // The run is being broken off.
  virtual void flush() = 0;
};

// Of the calls since the service was last idle.
struct Progress {
  int attempt = 0;
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  std::uint64_t roots = 0;
  std::string stage;  // Empty unless the method has announced one.
};

class CallQueue;

struct Services {
  const std::atomic<bool>* stop = nullptr;  // Once it is set, work ends with Interrupted.
  Journal* journal = nullptr;
  std::function<void(const Progress&)> progress;  // After each path; never twice at once.
  // Runs on a thread of its own until the token stops it, and has paths tracked in other processes.
  std::function<void(CallQueue&, const std::stop_token&)> remote;
  // Once the paths tracked here have together cost more, in steps in double, work ends with TooMuchWork.
  std::optional<std::uint64_t> work_limit;
};

struct TooMuchWork {};

struct OpenCall {
  Call call;
  Goal goal;
  CallLabel label;
  std::vector<PathResult> results;
  std::vector<std::uint32_t> waiting;  // Positions in `results`, the next one last.
  std::size_t unfinished = 0;
  std::atomic<bool> done = false;
};

// One path of a call.
struct Assignment {
  std::shared_ptr<OpenCall> open;
  std::uint32_t position = 0;
  bool traced = false;

  [[nodiscard]] std::uint32_t path() const { return open->call.paths[position]; }
};

// Any thread may call any of these.
class CallQueue {
 public:
  CallQueue(const ContinuationSettings& settings, Services services)
      : settings_(settings), services_(std::move(services)) {}

  [[nodiscard]] const ContinuationSettings& settings() const { return settings_; }
  [[nodiscard]] const Services& services() const { return services_; }

  [[nodiscard]] std::shared_ptr<OpenCall> add(Call call);
  // Its paths that have not started never will.
  void abandon(OpenCall& open);
  void announce(std::string stage, std::uint64_t roots);

  [[nodiscard]] std::size_t waiting() const { return waiting_.load(std::memory_order_relaxed); }
  [[nodiscard]] std::uint64_t taken_here() const { return taken_here_; }
  // The next path of the oldest call, if there is one that may go where it is wanted.
  [[nodiscard]] std::optional<Assignment> take(bool for_remote = false);
  void finish(const Assignment& assignment, PathResult&& result, PathDetails&& details = {});
  // Throws TooMuchWork.
  void charge(std::uint64_t cost);
  // Until a path waits, the queue is closed, or the call (if one is given) is done. That one is not awaited
  // for long.
  void wait(const OpenCall* awaited);

  // Ends all work. The first error is kept.
  void close(const std::exception_ptr& error = nullptr);
  [[nodiscard]] bool is_closed() const { return closed_; }
  [[nodiscard]] std::exception_ptr error() const { return error_; }

 private:
  void store(OpenCall& open, std::uint32_t position, PathResult&& result);

  const ContinuationSettings settings_;
  const Services services_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::shared_ptr<OpenCall>> calls_;  // Those with waiting paths.
  std::atomic<std::size_t> waiting_ = 0;
  std::atomic<std::uint64_t> taken_here_ = 0;
  std::atomic<std::uint64_t> work_ = 0;
  std::uint64_t serial_ = 0;
  Progress progress_;
  std::atomic<bool> closed_ = false;
  std::exception_ptr error_;
};

}  // namespace rootpath
