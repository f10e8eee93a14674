#include "solver/conclusion.hpp"

#include <algorithm>

#include "roots/decisions.hpp"
#include "roots/order.hpp"

namespace rootpath {

std::uint64_t Solution::count(Outcome outcome) const {
  return static_cast<std::uint64_t>(std::ranges::count(paths, outcome, &PathResult::outcome));
}

std::uint64_t Solution::unresolved_paths() const {
  return static_cast<std::uint64_t>(std::ranges::count_if(paths, is_unresolved, &PathResult::outcome));
}

Wide error_bound(const Solution& solution, const PathResult& result) {
  const std::vector<int>& scales = solution.variable_scales;
  return scales.empty() ? result.error : std::ldexp(result.error, *std::ranges::max_element(scales));
}

Thresholds thresholds_of(const Options& options) {
  return {options.imaginary_threshold, options.condition_threshold, options.finite_threshold,
          options.same_root_distance};
}

void conclude_solution(Solution& solution, Judgement judgement, const JudgedSystem& target) {
  // Until the corrections, only a path that slid has been set aside. A count may show that it was on no
  // curve.
  solution.has_curves = !judgement.is_counted && solution.count(Outcome::set_aside) > 0;
  for (const auto& [path, outcome] : judgement.corrections) solution.paths[path].outcome = outcome;
  solution.roots = std::move(judgement.roots);
  sort_roots(solution.roots, solution.paths);
  solution.nonisolated = std::move(judgement.nonisolated);
  solution.missing_conjugates = judgement.missing_conjugates;
  solution.short_of_paths = judgement.short_of_paths;
  solution.exact_count = judgement.exact_count;
  solution.missing_roots = judgement.missing_roots;
  solution.excess_roots = judgement.excess_roots;
  solution.count_is_upper_bound = judgement.count_is_upper_bound;
  solution.has_curves = solution.has_curves || judgement.has_curves || !solution.nonisolated.empty();
  solution.variable_scales = target.scales;
  solution.required = target.required;
  solution.grade = decide_grade({.is_proved = judgement.is_proved,
                                 .is_counted = judgement.is_counted,
                                 .every_path = target.every_path,
                                 .has_doubts = solution.has_doubts()});
  solution.complete = solution.grade == Grade::proved;
  for (const PathResult& path : solution.paths) {
    if (path.outcome != Outcome::infinite) continue;
    Wide norm = 0;
    for (std::size_t j = 0; j < path.point.size(); ++j)
      norm = std::max(norm, modulus(path.point.approximate(j)));
    if (solution.least_infinite_norm == 0 || norm < solution.least_infinite_norm)
      solution.least_infinite_norm = norm;
  }
}

Solution conclude_without_paths(Degeneracy degeneracy, const JudgedSystem& target) {
  const bool is_sure = target.every_path && target.bound_is_proved;
  Judgement judgement;
  // A rank modulo primes is no proof.
  judgement.is_counted = degeneracy == Degeneracy::singular_everywhere;
  judgement.is_proved = is_sure && !judgement.is_counted;
  Solution solution{.degeneracy = degeneracy};
  conclude_solution(solution, std::move(judgement), target);
  return solution;
}

}  // namespace rootpath
