// Solves a problem: builds the homotopy, tracks every path, judges the endpoints, and tracks again
// where a verdict needs it. Nothing here prints or opens a file.
//
// A path's result depends only on the problem, the options (other than the number of threads),
// the round and the path's number. So paths can be tracked anywhere, in any order, or be read back
// from a checkpoint: `solve` takes an executor that decides how.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <span>

#include "numeric/error.hpp"
#include "platform/platform.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"
#include "tracker/step_record.hpp"

namespace rootpath {

// Round 0 tracks every path. Later rounds track a few again, each with more care than the last.
struct Round {
  int number = 0;
};

// Gives the next path to track, or nothing when there is none left. Never called twice at once.
using PathSource = std::function<std::optional<std::uint64_t>()>;
// Takes each finished path, in no fixed order. Never called twice at once.
using PathSink = std::function<void(std::uint64_t path, PathResult&& result)>;
// Must hand each of the paths to the sink, or throw.
using Executor = std::function<void(Round round, std::span<const std::uint32_t> paths, const PathSink& sink)>;

struct Observers {
  // Both or neither. The steps of a path come in one piece when it ends, in the user's coordinates.
  std::function<bool(std::uint64_t path)> wants_steps;
  std::function<void(Round round, std::span<const StepRecord> steps)> steps;
  const std::atomic<bool>* stop = nullptr;  // Once it is set, the solver throws Interrupted.
};

class Solver {
 public:
  // Throws InputError: too few equations, too many paths, an instruction set that is not there.
  Solver(Problem problem, Options options, Observers observers = {});
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  [[nodiscard]] const Problem& problem() const;
  [[nodiscard]] const Options& options() const;
  [[nodiscard]] std::uint64_t path_count() const;
  [[nodiscard]] const HomotopyFacts& facts() const;
  [[nodiscard]] std::string instruction_set() const;

  // Tracks paths on this process's threads until the source runs dry.
  void track(Round round, const PathSource& source, const PathSink& sink);
  // The plain executor: `track` over a list.
  void track(Round round, std::span<const std::uint32_t> paths, const PathSink& sink);

  [[nodiscard]] Solution solve();
  [[nodiscard]] Solution solve(const Executor& executor);

  // Under Options::keep_path_points, after `solve`: a path's point at t = 1 and at the endgame
  // boundary (or where it failed before). These are in the deck's groups, unscaled, on no particular
  // patch: first a homogenising coordinate for each affine group, then the variables.
  [[nodiscard]] const Point& start_point(std::uint64_t path) const;
  [[nodiscard]] const Point& boundary_point(std::uint64_t path) const;

  [[nodiscard]] const Workload& workload() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Every root bound that the solver knows, without tracking.
[[nodiscard]] std::vector<RootBound> count_roots(const Problem& problem, const Options& options);

}  // namespace rootpath
