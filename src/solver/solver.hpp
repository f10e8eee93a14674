// Solves a problem: sets up a route and its start points, and has the continuation service carry them.
// Nothing here prints or opens a file.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <span>

#include "continuation/continuation.hpp"
#include "numeric/error.hpp"
#include "platform/platform.hpp"
#include "solver/method.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

struct Observers {
  // Both or neither. The steps of a path come in one piece when it ends, in the user's coordinates.
  std::function<bool(std::uint64_t path)> wants_steps;
  std::function<void(int attempt, std::span<const StepRecord> steps)> steps;
  Services services;
};

// A caller's way to solve the problem, on a service of its own, in place of any that the solver would choose.
using OwnMethod = std::function<MethodResult(const Options&, const Services&)>;

[[nodiscard]] ContinuationSettings continuation_settings(const Options& options);

class Solver {
 public:
  // Throws InputError: too few equations, too many paths.
  Solver(Problem problem, Options options, Observers observers = {}, OwnMethod method = {});
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  [[nodiscard]] const Problem& problem() const;
  [[nodiscard]] const Options& options() const;
  // Of the start system, so zero under a method that has none. `solve` may change the facts.
  [[nodiscard]] std::uint64_t path_count() const;
  [[nodiscard]] const HomotopyFacts& facts() const;
  [[nodiscard]] std::string instruction_set() const;

  [[nodiscard]] Solution solve();
  // On a service that the caller keeps for further work. The observers' services are then not used.
  [[nodiscard]] Solution solve(Continuation& continuation);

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
