#include "solver/sweep/lone_solver.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "solver/setup.hpp"
#include "solver/solver.hpp"
#include "solver/sweep/move.hpp"

namespace rootpath {
namespace {

// A solve from scratch is cheap for a row if it has no more paths than this for each root, and some more,
// which cost what compiling any homotopy does.
constexpr std::uint64_t cheap_paths_per_root = 4;
constexpr std::uint64_t cheap_paths = 32;
// The exact count may take about as long as a solve from scratch would, in nanoseconds.
constexpr std::uint64_t count_operations_per_path = 100'000;
constexpr std::uint64_t least_count_operations = 20'000'000;

// A solve that may not stall others gets this many steps in double for each path of the generic solve, which
// is about thirty times their usual cost, and this many operations more.
constexpr std::uint64_t work_per_path = 3'000;
constexpr std::uint64_t spare_operations = 1'000'000'000;
// A method without a start system tracks about this many paths for each root.
constexpr std::uint64_t searching_paths_per_root = 16;
// A smaller start system costs no more than setting up loops, or than this much of a count.
constexpr double least_bound_for_loops = 256;
constexpr std::uint64_t operations_before_loops = 50'000'000;

std::uint64_t count_budget(const GenericRoots& generic) {
  return least_count_operations + count_operations_per_path * generic.paths;
}

std::uint64_t work_limit(const System& system, const GenericRoots& generic) {
  const std::uint64_t unknowns = system.variables.size();
  const std::uint64_t step = system.graph.reachable(system.equations).size() + unknowns * unknowns * unknowns;
  return work_per_path * generic.paths + spare_operations / step;
}

// The user's thresholds and demands are about the rows. Roots to start from must all be kept, and apart.
Options for_start_points(Options options) {
  options.imaginary_threshold = options.condition_threshold = options.finite_threshold = std::nullopt;
  options.truncation_norm = options.same_root_distance = std::nullopt;
  options.required = std::min(options.required, Grade::counted);
  return options;
}

// A proof at random parameters says nothing certain of others, so no grade is above `counted`.
GenericRoots generic_roots_of(const Solution& solution, ParameterValues parameters, std::uint64_t seed) {
  GenericRoots generic{.parameters = std::move(parameters),
                       .scales = solution.variable_scales,
                       .grade = std::min(solution.grade, Grade::counted),
                       .in_doubt = solution.has_doubts(),
                       .has_curves = solution.has_curves,
                       .paths = solution.paths.size(),
                       .seed = seed};
  for (const Root& root : solution.roots) {
    if (!root.singular) generic.points.push_back(solution.paths[root.path].point);
  }
  generic.true_roots = generic.points.size();
  generic.singular = solution.roots.size() - generic.points.size();
  return generic;
}

GenericRoots solve_at_random(Problem family, const Options& options, Continuation& continuation,
                             const Services& services) {
  const ParameterValues parameters = family.final_parameters = draw_parameters(family.system, options.seed);
  Solver solver(std::move(family), for_start_points(options), {.services = services});
  GenericRoots generic = generic_roots_of(solver.solve(continuation), parameters, options.seed);
  generic.paths = solver.path_count() == 0 ? searching_paths_per_root * generic.paths
                                           : std::max(generic.paths, solver.path_count());
  return generic;
}

// Nothing unless the exact count is cheap and far below the total degree, and loops reach it.
std::optional<GenericRoots> loop_at_random(const Members& members, Options options,
                                           Continuation& continuation, const Services& services) {
  const Problem& family = members.square();
  if (is_about_paths(options) || members.has_surplus() || members.root_bound() < least_bound_for_loops)
    return std::nullopt;
  const RootCount count = members.count_of(draw_parameters(family.system, options.seed),
                                           operations_before_loops, continuation.stop());
  const std::uint64_t roots = count.is_upper_bound ? 0 : count.with_multiplicity.value_or(0);
  if (roots == 0 || count.distinct != roots ||
      members.root_bound() < static_cast<double>(searching_paths_per_root * roots)) {
    return std::nullopt;
  }
  options.start = StartKind::monodromy;
  options.monodromy.root_count = roots;
  options.required = Grade::none;
  try {
    GenericRoots generic = solve_at_random(family, options, continuation, services);
    generic.grade = Grade::counted;
    if (!generic.in_doubt && generic.points.size() == roots) return generic;
  } catch (const InputError&) {
    return std::nullopt;  // There was no first root.
  }
  return std::nullopt;
}

// A root that solves the surplus equations at random parameters does so at all. The exact count says how many
// do. Without it, they are those at which the equations vanish to the full depth.
void count_true_roots(GenericRoots& generic, const Members& members, Continuation& continuation) {
  const ParameterValues& at = generic.parameters;
  if (const auto count = members.count_roots(at, count_budget(generic), continuation.stop())) {
    generic.true_roots = *count - std::min(*count, generic.singular);
    generic.in_doubt = generic.in_doubt || *count > generic.points.size() + generic.singular;
    return;
  }
  generic.grade = std::min(generic.grade, Grade::followed);
  if (generic.points.empty()) return;
  const Base base(generic, members.square());
  Effort effort = effort_for(base.family->height, continuation.settings(), most_attempts - 1);
  effort.tolerance = std::min(effort.tolerance, effort.depths.zero);
  std::vector<PathResult> ends = continuation.carry(
      call_on(exact_route_through(base.family, {at, at}), generic.points, effort, Aim::sharpen));
  const bool are_sharp = std::ranges::count(ends, Outcome::regular, &PathResult::outcome) == std::ssize(ends);
  generic.true_roots = are_sharp ? members.exclude_false_roots(ends, generic.scales, at, 0) : 0;
}

}  // namespace

GenericRoots solve_generic(const Members& members, const Options& options, Continuation& continuation,
                           const Services& services) {
  std::optional<GenericRoots> looped = loop_at_random(members, options, continuation, services);
  GenericRoots generic =
      looped ? std::move(*looped) : solve_at_random(members.square(), options, continuation, services);
  if (members.has_surplus()) count_true_roots(generic, members, continuation);
  if (members.has_branches() && generic.lead_to_all()) {
    const GenericRoots all = solve_at_random(members.over_all_branches(), options, continuation, services);
    generic.depends_on_branch =
        !all.lead_to_all() || all.points.size() != generic.points.size() || members.has_surplus();
    generic.grade = std::min(generic.grade, all.grade);
  }
  return generic;
}

bool LoneSolver::is_cheap_for(std::size_t rows) const {
  return generic_.paths <= rows * (cheap_paths_per_root * generic_.points.size() + cheap_paths);
}

bool LoneSolver::has_count(const ParameterValues& values, std::uint64_t roots) const {
  return members_.count_roots(values, count_budget(generic_), stop_) == roots;
}

Solution LoneSolver::run(Problem problem, const Options& options) const {
  Services services{.stop = stop_};
  if (patience_ == Patience::limited) services.work_limit = work_limit(problem.system, generic_);
  try {
    return Solver(std::move(problem), options, {.services = std::move(services)}).solve();
  } catch (const TooMuchWork&) {
    Solution given_up;
    given_up.required = Grade::followed;
    given_up.evidence = "given up so as not to stall the other rows: solve it in a plain run";
    return given_up;
  }
}

// From `near`, if that has points, and where that leaves a doubt from scratch.
Solution LoneSolver::solve(const Problem& family, const ParameterValues& values, const GenericRoots& near,
                           const Options& options) const {
  Problem problem = family;
  problem.final_parameters = values;
  if (!near.points.empty()) {
    Problem moving = problem;
    moving.mode = Mode::parameter_homotopy;
    moving.start_parameters = near.parameters;
    moving.start_points = near.points;
    Solution solution = run(std::move(moving), options);
    if (!solution.paths.empty() && !solution.has_doubts()) {
      const auto count = members_.count_roots(values, count_budget(generic_), stop_);
      solution.grade = count ? Grade::counted : std::min(near.grade, Grade::followed);
      solution.required = options.required;
      if (solution.resolved() && count.value_or(solution.roots.size()) == solution.roots.size())
        return solution;
    }
  }
  // As coefficients, the values count towards the depth of every verdict.
  if (is_cheap_for(1)) {
    System& system = problem.system;
    system.equations = with_values(system.graph, system.equations, nodes_of(system.parameters), values);
    system.parameters.clear();
    problem.final_parameters.clear();
  }
  // The count that the user gave is a generic member's.
  Options afresh = options;
  afresh.monodromy.root_count.reset();
  return run(std::move(problem), afresh);
}

Solution LoneSolver::solve_row(const ParameterValues& values, const GenericRoots& near, int threads) const {
  Options options = options_;
  options.threads = threads;
  const bool follows = near.lead_to_all() && !is_cheap_for(1) && !members_.has_surplus() &&
                       options.required < Grade::proved && fits_lanes(values);
  static const GenericRoots none;
  return solve(members_.whole(), values, follows ? near : none, options);
}

std::optional<GenericRoots> LoneSolver::solve_hub(const ParameterValues& hub) const {
  const bool follows = !is_cheap_for(rows_per_hub) && !members_.has_surplus();
  GenericRoots roots = generic_roots_of(
      solve(members_.square(), hub, follows ? generic_ : GenericRoots{}, for_start_points(options_)), hub,
      generic_.seed);
  const bool has_all = roots.points.size() == generic_.points.size();
  if (has_all) {
    roots.grade = generic_.grade;
    roots.true_roots = generic_.true_roots;
  } else if (members_.has_surplus()) {
    roots.true_roots = 0;
  }
  // Roots that are lost to a curve are worth a row's mention, and those on another branch are not lost.
  const bool hides_roots = roots.has_curves > generic_.has_curves || members_.has_branches();
  if (!roots.lead_to_all() || (!has_all && hides_roots)) return std::nullopt;
  return roots;
}

}  // namespace rootpath
