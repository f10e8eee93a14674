// The number of a system's finite roots, from a Gröbner basis modulo a 61-bit prime.
// It owes nothing to tracking, so it can show that a path taken for divergent has a root to reach,
// or that a multiple root is a cluster.
// It is wrong only if the prime divides one of the numbers that the elimination meets.
#pragma once

#include "algebra/expansion.hpp"

namespace rootpath {

struct ExactCount {
  std::uint64_t with_multiplicity = 0;
  std::optional<std::uint64_t> distinct;  // Where it was asked for, and the budget sufficed.
  bool is_upper_bound = false;            // Irrational constants were taken to be unrelated.
};

// Nothing if the roots are infinitely many, or the work would pass
// `budget` operations on terms.
[[nodiscard]] std::optional<ExactCount> exact_root_count(const Graph& graph,
                                                         std::span<const Expansion> equations,
                                                         std::span<const NodeId> variables,
                                                         bool wants_distinct, std::uint64_t budget);

}  // namespace rootpath
