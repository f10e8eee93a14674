// Everything that is worked out once for a problem, and then shared by all paths and threads.
#pragma once

#include "continuation/call.hpp"
#include "roots/verdicts.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"
#include "start/start_system.hpp"

namespace rootpath {

struct Setup {
  Route route;                               // It has no legs where there is nothing to track.
  std::shared_ptr<const StartSystem> start;  // Null where the start points are supplied.
  JudgedSystem target;
  std::vector<Expr> squared_up;  // What the paths solve, where the target has surplus equations.
  HomotopyFacts facts;
  std::uint64_t path_count = 0;
  Degeneracy degeneracy = Degeneracy::none;
};

// For Mode::solve. Throws InputError. A caller that has another way, of `rival_paths`, keeps the search for a
// start system shorter than that way.
[[nodiscard]] Setup set_up_solve(const Problem& problem, const Options& options,
                                 const std::atomic<bool>* stop, double rival_paths = HUGE_VAL);
[[nodiscard]] std::vector<RootBound> bounds_of(const Problem& problem, const Options& options);

// All the paths of its start system, to any end.
[[nodiscard]] Call call_on_start_system(const Setup& setup, const Effort& effort);

// For the modes whose start points are given.
[[nodiscard]] Setup set_up_supplied(const Problem& problem, const Options& options,
                                    const std::atomic<bool>* stop);

// What the two kinds of set-up share.
[[nodiscard]] std::vector<Rational> exact_values(std::span<const Cdouble> values);
[[nodiscard]] std::vector<Expr> with_values(Graph& graph, std::span<const Expr> equations,
                                            std::span<const NodeId> symbols,
                                            std::span<const Rational> values);
[[nodiscard]] std::vector<Expr> with_random_values(Graph& graph, const Problem& problem);
[[nodiscard]] JudgedSystem judged_system(Graph& graph, const System& system, std::vector<Expr> equations,
                                         std::vector<int> scales);
// The same for the system at the end of a family's routes, which reach only some of its roots.
[[nodiscard]] JudgedSystem judged_system(const Family& family, const System& system);
// For its member at these values, whose equations go into `graph`, a copy of the family's.
[[nodiscard]] JudgedSystem judged_member(const Family& family, const System& system,
                                         std::span<const Rational> values, Graph& graph);
// Lets the verdicts count the roots of these equations, which are in the target's graph.
void allow_count(JudgedSystem& target, std::vector<Expr> equations, std::vector<VariableGroup> groups,
                 const Options& options, const std::atomic<bool>* stop);
// Whether the options say how the paths of a start system are to be tracked or judged, so that no other
// method may be taken in their place.
[[nodiscard]] bool is_about_paths(const Options& options);
void require_enough_equations(const System& system);
// Every path's result is kept until the end. It is better to hear now than after hours that they do not fit.
void require_memory_for(std::uint64_t paths, std::size_t variables);

}  // namespace rootpath
