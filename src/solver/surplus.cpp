#include "solver/surplus.hpp"

#include <algorithm>

#include "solver/judged_call.hpp"

namespace rootpath {
namespace {

// The ends as roots of the squared-up system, held against its root bound or its own count.
Solution as_square(const MethodInput& input, const Setup& setup, std::span<const Point> ends) {
  const auto family = std::make_shared<Family>(setup.route.last_family());
  family->equations = setup.squared_up;
  family->square = true;
  JudgedSystem target = setup.target;
  target.equations = setup.squared_up;
  target.square = true;
  target.lower_root_bound = target.lower_root_bound.value_or(setup.path_count);
  allow_count(target, setup.squared_up, input.problem.system.groups, {.seed = input.options.seed},
              input.continuation.stop());
  const Effort effort = effort_for(family->height, input.continuation.settings());
  return carry_and_judge(input.continuation,
                         call_on({{{family, {}}}, setup.route.ends_real}, ends, effort, Aim::certify), target,
                         {});
}

}  // namespace

void certify_by_count(const MethodInput& input, const Setup& setup, Solution& solution) {
  if (setup.squared_up.empty() || !input.options.certify || input.options.plain_homotopy ||
      solution.grade != Grade::counted || solution.count_is_upper_bound || solution.roots.empty() ||
      solution.count(Outcome::regular) != solution.roots.size() ||
      std::ranges::any_of(solution.roots, &Root::singular) || !solution.nonisolated.empty()) {
    return;
  }
  std::vector<Point> ends;
  ends.reserve(solution.paths.size());
  for (const Root& root : solution.roots) ends.push_back(solution.paths[root.path].point);
  for (const PathResult& path : solution.paths) {
    if (path.outcome == Outcome::not_a_root) ends.push_back(path.point);
  }
  Solution square = as_square(input, setup, ends);
  if (square.grade < Grade::counted || square.roots.size() != ends.size() ||
      !std::ranges::all_of(square.roots, &Root::certified)) {
    return;
  }
  for (std::size_t k = 0; k < solution.roots.size(); ++k) {
    Root& root = solution.roots[k];
    PathResult& path = solution.paths[root.path];
    path.point = std::move(square.paths[k].point);
    path.error = square.paths[k].error;
    path.certified = root.certified = true;
    if (square.paths[k].reality == Reality::real) path.reality = root.reality = Reality::real;
  }
}

}  // namespace rootpath
