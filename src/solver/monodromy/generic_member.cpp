#include "solver/monodromy/generic_member.hpp"

#include <algorithm>

#include "solver/judged_call.hpp"
#include "solver/setup.hpp"

namespace rootpath {
namespace {

// The limits that do not slide are mostly special points of surfaces. With fewer digits their local dimension
// is often undecided, and a second attempt costs more than these do.
constexpr Wide limit_depth = 1e-30L;

std::optional<GenericMember> conclude(const MethodInput& input, Call call, JudgedSystem target,
                                      GenericMember member) {
  call.effort = effort_for(covering_chains(call.route.last_family().height), input.continuation.settings());
  call.effort.sets_aside = true;
  call.effort.depths.wished_norm = call.effort.depths.norm;
  call.effort.depths.limit = std::min(call.effort.depths.limit, limit_depth);
  // The problem's own roots get the certificates and the count.
  call.effort.proves = false;
  target.exact = nullptr;
  target.first_depths_suffice = true;
  input.continuation.announce("solving a generic member of the family", 0);
  input.continuation.expect(call.paths.size());
  Solution solution = carry_and_judge(input.continuation, std::move(call), target, input.options);
  if (solution.roots.empty() || solution.has_doubts() || std::ranges::any_of(solution.roots, &Root::singular))
    return std::nullopt;
  member.has_curves = solution.has_curves;
  member.roots.reserve(solution.roots.size());
  for (const Root& root : solution.roots) member.roots.push_back(std::move(solution.paths[root.path].point));
  return member;
}

}  // namespace

std::optional<GenericMember> member_by_start_system(const MethodInput& input, const OpenFamily& family,
                                                    std::uint64_t most_paths) {
  Random random(input.options.seed, "generic member");
  const Problem problem{.system = family.system,
                        .final_parameters = exact_values(random_parameters(random, family.sizes))};
  const Setup setup = set_up_solve(problem, input.options, input.continuation.stop());
  if (setup.path_count == 0 || setup.path_count > most_paths) return std::nullopt;
  require_memory_for(setup.path_count, problem.system.variables.size());
  return conclude(input, call_on_start_system(setup, {}), setup.target,
                  {.parameters = problem.final_parameters, .description = setup.facts.description});
}

std::optional<GenericMember> member_without_free_terms(const MethodInput& input, const RootSearch& search) {
  const OpenFamily& open = search.family();
  const std::vector<Rational> from = exact_values(search.loops().parameters());
  std::vector<Rational> to = from;
  std::fill(to.end() - static_cast<std::ptrdiff_t>(open.free_terms), to.end(), Rational{0, 0});
  const std::shared_ptr<const Family> family = make_family(open.system, input.options.seed);
  Graph graph = *family->graph;
  JudgedSystem target = judged_member(*family, open.system, to, graph);
  target.real = false;
  target.every_path = true;
  Call call = call_on(exact_route_through(family, {from, to}), search.loops().roots(), {});
  return conclude(input, std::move(call), std::move(target), {.parameters = std::move(to)});
}

}  // namespace rootpath
