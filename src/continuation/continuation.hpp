// The service on which every method stands: it carries points along routes, and says how each path ended.
//
// Its threads and their engines live as long as it does, and paths of different calls share lanes. One
// thread makes the calls, and tracks too while it waits for one. A method whose calls depend only on
// earlier results gives the same bytes on any number of threads or ranks, and resumes from a checkpoint.
#pragma once

#include <memory>
#include <thread>
#include <vector>

#include "continuation/call_queue.hpp"

namespace rootpath {

// A call that is under way. Dropping it abandons the call. It must not outlive the service.
class Ticket {
 public:
  Ticket(Ticket&&) noexcept = default;
  Ticket& operator=(Ticket&& other) noexcept {
    std::swap(open_, other.open_);
    std::swap(queue_, other.queue_);
    return *this;
  }
  ~Ticket() {
    if (open_ && !open_->done) queue_->abandon(*open_);
  }

 private:
  friend class Continuation;
  Ticket(CallQueue& queue, std::shared_ptr<OpenCall> open) : queue_(&queue), open_(std::move(open)) {}

  CallQueue* queue_;
  std::shared_ptr<OpenCall> open_;
};

class Continuation {
 public:
  static constexpr std::uint64_t many_paths = UINT64_MAX;

  // Throws InputError for an instruction set that is not there.
  explicit Continuation(const ContinuationSettings& settings = {}, Services services = {},
                        std::uint64_t expected_paths = many_paths);
  Continuation(const Continuation&) = delete;
  Continuation& operator=(const Continuation&) = delete;
  ~Continuation();

  // Starts as many more threads as so many paths are worth.
  void expect(std::uint64_t paths);

  // Submit several small calls before collecting the first, and they fill the lanes together.
  [[nodiscard]] Ticket submit(Call call) { return {queue_, queue_.add(std::move(call))}; }
  // Throws Interrupted, or whatever a journal or inspector threw. The service is then of no more use.
  [[nodiscard]] std::vector<PathResult> collect(Ticket ticket);
  [[nodiscard]] std::vector<PathResult> carry(Call call) { return collect(submit(std::move(call))); }
  // With the first effort for the route's family.
  [[nodiscard]] std::vector<PathResult> carry(Route route, std::span<const Point> points,
                                              Aim aim = Aim::any_end);

  // For progress: what the method is doing, and how many roots it is sure of.
  void announce(std::string stage, std::uint64_t roots) { queue_.announce(std::move(stage), roots); }

  [[nodiscard]] const ContinuationSettings& settings() const { return queue_.settings(); }
  [[nodiscard]] const std::atomic<bool>* stop() const { return queue_.services().stop; }
  // Stops the threads, and returns what they did.
  Workload close();

 private:
  class Worker;

  CallQueue queue_;
  std::vector<std::unique_ptr<Worker>> workers_;  // The first is the caller's thread.
  std::vector<std::jthread> threads_;
};

}  // namespace rootpath
