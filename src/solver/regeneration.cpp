#include "solver/regeneration.hpp"

#include <algorithm>

#include "solver/conclusion.hpp"
#include "solver/stand_in.hpp"
#include "solver/witness/cascade.hpp"

namespace rootpath {
namespace {

// A random chart of a projective group has all of the isolated roots.
Problem in_one_affine_space(const Problem& problem, std::uint64_t seed) {
  System system = with_all_values(problem);
  Random random(seed, "charts");
  for (const VariableGroup& group : system.groups) {
    if (!group.projective) continue;
    std::vector<NodeId> unknowns;
    for (const std::size_t j : group.variables) unknowns.push_back(system.variables[j].node);
    system.equations.push_back(expression_of(system.graph, random_form(random, unknowns.size()), unknowns));
  }
  system.groups = {affine_group(system.variables.size())};
  return {.system = std::move(system)};
}

StandIn stand_in_for(const Variety& variety) {
  StandIn stand_in{space_of(variety), {}};
  for (std::size_t j = 0; j < variety.unknowns.size(); ++j)
    stand_in.values.push_back(
        {stand_in.system.graph.intern(power_of_two(variety.scales[j])), variety.unknowns[j]});
  return stand_in;
}

struct Descent {
  Solution last;  // With the paths that were lost at earlier levels, since each may have cost roots.
  std::uint64_t paths = 0;
  std::size_t levels = 0;
  bool met_curves = false;
};

// A doubt that belongs to no path is shown as a path without a limit.
void add_losses(std::vector<PathResult>& lost, const Level& level, std::size_t unknowns) {
  const std::size_t before = lost.size();
  for (const PathResult& path : level.solution.paths) {
    if (is_unresolved(path.outcome)) lost.push_back(path);
  }
  if (lost.size() == before && !level.resolved())
    lost.push_back({.point = Point(std::vector<Cdouble>(unknowns))});
}

Descent descend(Continuation& continuation, const Variety& variety, int attempt) {
  Descent descent;
  std::vector<PathResult> lost;
  Cascade cascade(continuation, variety, effort_for(variety.height, continuation.settings(), attempt));
  while (!cascade.level().slice.empty()) {
    add_losses(lost, cascade.level(), variety.unknowns.size());
    descent.met_curves = descent.met_curves || !cascade.level().on_variety.empty();
    if (!cascade.descend()) break;
    descent.paths += cascade.level().solution.paths.size();
    ++descent.levels;
  }
  if (cascade.level().slice.empty()) descent.last = cascade.level().solution;
  for (PathResult& path : descent.last.paths) {
    const bool is_end = path.outcome <= Outcome::nonisolated;
    if (is_end && !may_vanish(variety, path.point, path.error)) path.outcome = Outcome::not_a_root;
  }
  descent.last.paths.insert(descent.last.paths.end(), lost.begin(), lost.end());
  return descent;
}

// The cascade's verdicts are on random sums of the equations. These are on the user's own, and their count.
Solution judged_afresh(Solution last, JudgedSystem target, const Options& options) {
  target.every_path = true;
  target.bound_is_proved = false;
  if (options.truncation_norm) target.exact = nullptr;
  Solution solution{std::move(last.paths)};
  solution.retracked = last.retracked;
  const std::vector<std::uint8_t> attempts(solution.paths.size(), most_attempts - 1);
  Findings findings;
  Judgement judgement = judge_paths(solution.paths, attempts, target, thresholds_of(options), findings);
  for (const std::uint32_t path : last.nonisolated) {
    if (solution.paths[path].outcome == Outcome::nonisolated) judgement.nonisolated.push_back(path);
  }
  conclude_solution(solution, std::move(judgement), target);
  return solution;
}

}  // namespace

MethodResult solve_by_regeneration(const MethodInput& input) {
  Variety variety = make_variety(in_one_affine_space(input.problem, input.options.seed), input.options);
  const StandIn stand_in = stand_in_for(variety);
  const Setup certification = certification_for(input);
  for (int attempt = 0;; ++attempt, ++variety.seed) {
    Descent descent = descend(input.continuation, variety, attempt);
    carry_back(input, certification, stand_in, descent.last);
    Solution solution = judged_afresh(std::move(descent.last), certification.target, input.options);
    if (solution.has_doubts() && attempt + 1 < most_attempts) continue;
    return {std::move(solution),
            "regeneration, " + std::to_string(descent.paths) +
                (descent.paths == 1 ? " path in " : " paths in ") + std::to_string(descent.levels) +
                (descent.levels == 1 ? " stage" : " stages") +
                (descent.met_curves ? ", which met curves or surfaces of solutions" : "")};
  }
}

}  // namespace rootpath
