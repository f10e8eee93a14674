// Finds the roots of one generic member of a family by loops, and knows why it stopped.
#pragma once

#include "algebra/root_counter.hpp"
#include "solver/method.hpp"
#include "solver/monodromy/loop_graph.hpp"
#include "solver/monodromy/open_family.hpp"
#include "solver/monodromy/symmetry.hpp"

namespace rootpath {

enum class Stop {
  too_many,     // For the caller.
  given_count,  // The user's.
  exact_count,
  trace_test,
  failed_trace_test,
  estimate,    // The loops are unlikely to have missed a root.
  exhaustion,  // Many more found nothing, though they mix the roots too poorly for an estimate.
};

class RootSearch {
 public:
  // The input must outlive it.
  RootSearch(const MethodInput& input, OpenFamily family);

  // From pairs of its own, or the problem's start points. Returns whether any root reached a generic member.
  [[nodiscard]] bool find_first_roots();
  void add_roots(const ParameterPoint& parameters, std::vector<Point> roots);
  // The first of the problem's symmetries that the family lacks. If there is none, they are used from now on.
  [[nodiscard]] const Substitution* try_symmetries();
  // It may be called again after `add_roots`.
  Stop run(std::size_t most_roots = SIZE_MAX);

  [[nodiscard]] const OpenFamily& family() const { return family_; }
  [[nodiscard]] const LoopGraph& loops() const { return loops_; }
  [[nodiscard]] const std::optional<SymmetryGroup>& symmetry() const { return symmetry_; }
  // Whole orbits, at `loops().parameters()`.
  [[nodiscard]] std::vector<Point> all_roots() const;
  // Of a generic member, on all components, where the count was within reach.
  [[nodiscard]] std::optional<std::uint64_t> exact_count() const;
  [[nodiscard]] ParameterPoint target() const;

 private:
  [[nodiscard]] std::optional<Stop> close(std::size_t most_roots);
  [[nodiscard]] bool meets_exact_count(std::size_t found);
  [[nodiscard]] bool passes_trace_test();

  const MethodInput& input_;
  OpenFamily family_;
  LoopGraph loops_;
  std::optional<SymmetryGroup> symmetry_;
  std::size_t least_orbit_ = 1;
  std::optional<RootCounter> counter_;
};

}  // namespace rootpath
