// The system whose roots the endpoints should be, and what is known of the paths that lead to them.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>

#include "roots/grade.hpp"
#include "slp/system.hpp"

namespace rootpath {

class ExactSystem;

struct JudgedSystem {
  const Graph* graph = nullptr;
  // All of them, in the scaled variables. Empty where they are not known at t = 0.
  std::vector<Expr> equations;
  std::vector<NodeId> variables;
  std::vector<int> scales;
  // For each projective group, its variables and the equations that set each of them to 1.
  std::vector<std::vector<std::pair<std::size_t, Expr>>> patches;
  bool real = false;
  bool square = true;
  // The paths come from a start system that reaches every isolated root, as often as its multiplicity.
  bool every_path = true;
  // That is a theorem: no irrational coefficient was taken for zero.
  bool bound_is_proved = true;
  std::optional<std::uint64_t> lower_root_bound;  // A root bound below the number of paths.
  // The first attempt looks as deep as the heights of all the equations together ask for.
  bool first_depths_suffice = true;

  // Makes the system for the exact count, at most once. Empty where there is to be none.
  std::function<std::shared_ptr<const ExactSystem>()> exact;
  std::uint64_t seed = 0;
  Grade required = Grade::none;
  const std::atomic<bool>* stop = nullptr;  // Once it is set, the count throws Interrupted.
};

}  // namespace rootpath
