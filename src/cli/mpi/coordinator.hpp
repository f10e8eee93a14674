// Rank 0: runs the program as `solve` does, but shares each round's paths among all ranks, itself included.
#pragma once

#include <deque>
#include <mutex>
#include <vector>

#include "cli/mpi/messages.hpp"
#include "cli/request.hpp"
#include "solver/solver.hpp"

namespace rootpath {

class Coordinator {
 public:
  explicit Coordinator(int ranks) : paths_by_rank_(static_cast<std::size_t>(ranks)) {}

  // Tells the workers which job to load, and waits until they have. Throws InputError if one cannot.
  void start(const Job& job);
  // An executor. If it throws, the workers are left in mid-round.
  void track(Solver& solver, Round round, std::span<const std::uint32_t> paths, const PathSink& sink);
  // Lets the workers go. False if they were left in mid-round, and so must be aborted.
  [[nodiscard]] bool dismiss() const;

  // For --stats: lines of a name and a value.
  [[nodiscard]] std::string statistics() const;

 private:
  struct Waiting {
    int rank;
    std::uint32_t wanted;
  };

  [[nodiscard]] std::size_t workers() const { return paths_by_rank_.size() - 1; }
  void handle(const Message& message, const PathSink& sink);
  void deliver(int rank, std::uint64_t path, PathResult&& result, const PathSink& sink);
  [[nodiscard]] std::span<const std::uint32_t> assign(std::uint32_t wanted);
  void send_block(int rank, std::span<const std::uint32_t> paths) const;
  void feed_idle_workers();

  std::deque<Waiting> idle_;
  bool in_good_order_ = true;
  double serving_seconds_ = 0;  // Of processor time.
  Round round_;

  // This rank's own tracking threads share what follows.
  std::mutex mutex_;
  std::span<const std::uint32_t> unassigned_;
  std::vector<std::uint64_t> paths_by_rank_;
};

}  // namespace rootpath
