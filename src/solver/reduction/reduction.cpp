#include "solver/reduction/reduction.hpp"

#include <algorithm>

#include "solver/reduction/elimination.hpp"
#include "solver/reduction/phasors.hpp"
#include "solver/reduction/singletons.hpp"

namespace rootpath {
namespace {

// Smaller systems are solved as they stand before a change could pay.
constexpr std::size_t least_unknowns = 8;
// Elimination makes coefficients long and degrees high, so it must remove most of many unknowns.
constexpr std::size_t least_unknowns_to_eliminate = 24;
constexpr std::size_t least_shrinkage = 3;
// In products of terms. The changes that expand are for sparse systems.
constexpr std::size_t expansion_budget_per_equation = 200;

}  // namespace

std::optional<Reduction> reduce(const Problem& problem) {
  const std::size_t unknowns = problem.system.variables.size();
  const std::vector<VariableGroup>& groups = problem.system.groups;
  if (unknowns < least_unknowns || problem.system.equations.size() < problem.system.dimension() ||
      groups.empty())
    return std::nullopt;
  const auto solved_away = [&](StandIn smaller) {
    const std::size_t gone = unknowns - smaller.system.variables.size();
    return Reduction{std::move(smaller), std::to_string(gone) + " unknowns solved away"};
  };
  System system = with_all_values(problem);
  if (auto smaller = without_singletons(system, unknowns / least_shrinkage))
    return solved_away(std::move(*smaller));
  if (std::ranges::any_of(groups, &VariableGroup::projective)) return std::nullopt;
  std::vector<Expansion> equations;
  for (std::optional<Expansion>& expansion :
       expand(system.graph, system.equations, expansion_budget_per_equation * system.equations.size())) {
    if (!expansion) return std::nullopt;
    equations.push_back(std::move(*expansion));
  }
  if (unknowns >= least_unknowns_to_eliminate) {
    if (auto smaller = eliminate(system.graph, equations, system.variables, unknowns / least_shrinkage))
      return solved_away(std::move(*smaller));
  }
  // Groups that the user gave are taken to be the best ones.
  std::optional<StandIn> sparser =
      groups.size() == 1 ? in_phasors(std::move(system.graph), equations, system.variables) : std::nullopt;
  if (!sparser) return std::nullopt;
  return Reduction{std::move(*sparser), "pairs of unknowns as complex conjugates"};
}

}  // namespace rootpath
