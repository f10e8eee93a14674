// What comes out of the solver.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "roots/grade.hpp"
#include "roots/root.hpp"

namespace rootpath {

enum class Degeneracy { none, singular_everywhere, inconsistent };

struct Solution {
  std::vector<PathResult> paths;
  // In an order that depends on the roots alone, not on the seed.
  std::vector<Root> roots;
  std::vector<std::uint32_t> nonisolated;  // One path for each distinct point found on a curve or surface.

  std::vector<int> variable_scales;
  // Why nothing was tracked: the Jacobian is singular everywhere, or an equation is a nonzero constant.
  Degeneracy degeneracy = Degeneracy::none;
  Grade grade = Grade::none;     // Of the statement that no isolated root is missing.
  Grade required = Grade::none;  // A lower grade makes the run unresolved.
  bool complete = false;         // The grade is `proved`.
  std::uint64_t retracked = 0;   // Paths that were tracked more than once.
  // What the grade rests on, where the method has more to say than the grade does.
  std::string evidence;
  // Roots that monodromy did not reach, by the user's count or the exact one. Any makes the run unresolved.
  std::uint64_t unreached_roots = 0;
  // Roots of a real system whose conjugate is missing. Any makes the run unresolved.
  std::uint64_t missing_conjugates = 0;
  // Singular roots that fewer paths reached than their multiplicity. Any makes the run unresolved.
  std::uint64_t short_of_paths = 0;
  // The finite roots with multiplicity, where they were counted modulo a prime,
  std::optional<std::uint64_t> exact_count;
  // and how many of them no path reached. Any makes the run unresolved.
  std::uint64_t missing_roots = 0;
  // Roots that were listed although the count has no room for them. Any makes the run unresolved.
  std::uint64_t excess_roots = 0;
  bool count_is_upper_bound = false;  // Relations between irrational constants may explain missing roots.
  bool has_curves = false;            // Or surfaces: a path ended on one, or the count shows one.
  // The least norm at which a path was called infinite; a root beyond it could be missed. Zero if none was.
  Wide least_infinite_norm = 0;

  [[nodiscard]] std::uint64_t count(Outcome outcome) const;
  [[nodiscard]] std::uint64_t unresolved_paths() const;
  [[nodiscard]] bool has_doubts() const {
    return unresolved_paths() + missing_conjugates + short_of_paths + missing_roots + excess_roots +
               unreached_roots !=
           0;
  }
  [[nodiscard]] bool resolved() const { return !has_doubts() && grade >= required; }
};

// The greatest error of any coordinate of the point.
[[nodiscard]] Wide error_bound(const Solution& solution, const PathResult& result);

// The homotopy that the solver built, for the summary and for `raw_data`.
struct HomotopyFacts {
  enum class Start { total_degree, linear_product, polyhedral, supplied };
  Start start = Start::supplied;
  std::string description;  // Such as "linear product, groups {x, y} {z}".
  Rational gamma{1, 0};
  // A linear product in the deck's own groups: its factors, equation by equation. Each has a
  // coefficient for every homogenising coordinate, in group order, and then for every variable.
  std::vector<std::vector<Rational>> linear_factors;
  // With surplus equations: the multiples of them added to each kept equation, row by row.
  std::vector<std::vector<Rational>> surplus_multipliers;
};

struct RootBound {
  std::string name;
  std::string count;  // In decimal, or why it was not computed.
};

}  // namespace rootpath
