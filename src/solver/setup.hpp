// Everything that is worked out once for a problem, and then shared by all paths and threads.
#pragma once

#include "endgame/endpoint.hpp"
#include "roots/verdicts.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"
#include "start/start_system.hpp"

namespace rootpath {

// How close to a special system this one could be, in decimal digits. The depths follow from it.
struct Delicacy {
  double digits = 0;  // The longest coefficient, or the widest spread in one equation.
  int degree = 1;
  double spread = 0;           // The spread alone.
  double expanded_digits = 0;  // The longest coefficient once products are multiplied out.
};

struct Setup {
  std::shared_ptr<Graph> graph;
  Coordinates coordinates;
  Homotopy homotopy;
  std::unique_ptr<StartSystem> start;  // Null where the start points are supplied.
  JudgedSystem target;
  // The symbols, if any, that the target's equations share with the homotopy's first path constants.
  std::vector<NodeId> target_parameters;
  HomotopyFacts facts;
  std::uint64_t path_count = 0;
  Degeneracy degeneracy = Degeneracy::none;
  Delicacy delicacy;
  bool only_regular_roots = false;
};

// For Mode::solve. Throws InputError.
[[nodiscard]] Setup set_up_solve(const Problem& problem, const Options& options,
                                 const std::atomic<bool>* stop);
[[nodiscard]] std::vector<RootBound> bounds_of(const Problem& problem, const Options& options);

// For the modes whose start points are given.
[[nodiscard]] Setup set_up_supplied(const Problem& problem, const Options& options);

// A homotopy from `problem.start_parameters` to any others. A path's constants are its target's
// parameters p and then as many numbers q, and it follows t start + (1 - t) p + t (1 - t) q.
[[nodiscard]] Setup set_up_sweep(const Problem& problem, const Options& options);

// What the two kinds of set-up share.
[[nodiscard]] std::vector<Expr> with_values(Graph& graph, std::span<const Expr> equations,
                                            std::span<const NodeId> symbols,
                                            std::span<const Rational> values);
[[nodiscard]] std::vector<Expr> with_random_values(Graph& graph, const Problem& problem);
[[nodiscard]] JudgedSystem judged_system(Graph& graph, const System& system, std::vector<Expr> equations,
                                         std::vector<int> scales);
void require_enough_equations(const System& system);

}  // namespace rootpath
