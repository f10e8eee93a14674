#include "solver/monodromy/monodromy.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/error.hpp"
#include "solver/monodromy/irreducibility.hpp"
#include "solver/monodromy/last_leg.hpp"
#include "solver/monodromy/trace_test.hpp"

namespace rootpath {
namespace {

PointSet set_of_roots(const Solution& solution) {
  PointSet roots;
  for (const Root& root : solution.roots)
    roots.insert(solution.paths[root.path].point, solution.paths[root.path].error);
  return roots;
}

std::vector<Point> missing_conjugates(const Solution& solution) {
  const PointSet roots = set_of_roots(solution);
  std::vector<Point> missing;
  for (const Root& root : solution.roots) {
    const PathResult& path = solution.paths[root.path];
    if (root.singular || root.reality != Reality::nonreal) continue;
    std::vector<Cdouble> coordinates;
    for (std::size_t j = 0; j < path.point.size(); ++j)
      coordinates.push_back(conj(narrow(path.point.approximate(j))));
    if (Point conjugate(std::move(coordinates)); !roots.find(conjugate, path.error))
      missing.push_back(std::move(conjugate));
  }
  return missing;
}

// The generic roots are no root bound, so nothing is proved. A count of the problem's own roots has the last
// word.
void grade(Solution& solution, const RootSearch& search, Stop stop, Reach reach, const Options& options) {
  if (solution.grade == Grade::counted) return;
  const std::uint64_t found = solution.paths.size();
  const std::uint64_t expected = options.monodromy.root_count.value_or(search.exact_count().value_or(0));
  solution.unreached_roots = expected - std::min(expected, found);
  const bool is_counted =
      stop == Stop::exact_count || (stop == Stop::trace_test && reach == Reach::every_root);
  solution.required = std::max(options.required, Grade::estimated);
  solution.evidence = evidence_of(stop, reach);
  solution.grade = solution.has_doubts() || stop == Stop::failed_trace_test ? Grade::none
                   : !is_counted                                            ? Grade::estimated
                   : solution.count(Outcome::regular) < found               ? Grade::followed
                                                                            : Grade::counted;
  if (solution.grade == Grade::followed) solution.evidence += ", and each was followed to its end";
}

[[noreturn]] void refuse(const Substitution& substitution, const std::string& roots) {
  throw InputError(Fault::conflict, "--symmetry '" + substitution.text + "' does not hold: it takes " +
                                        roots + " to a point that is no root; correct it, or leave it out");
}

void require_symmetries(const Problem& problem, const Solution& solution) {
  const SymmetryGroup group(problem.symmetries, problem.system.groups);
  const PointSet roots = set_of_roots(solution);
  for (std::size_t g = 0; g < problem.symmetries.size(); ++g) {
    for (const Point& root : roots.points()) {
      const Point image = group.image(g, root);
      if (!roots.find(image, image_error(image))) refuse(problem.symmetries[g], "a root");
    }
  }
}

// Nothing if it has no first root.
std::optional<MethodResult> solve_in(const MethodInput& input, OpenFamily family, Reach reach) {
  const bool is_users = family.origin <= OpenFamily::Origin::constants && family.free_terms == 0;
  RootSearch search(input, std::move(family));
  if (!search.find_first_roots()) return std::nullopt;
  // A family of our own making may lack a symmetry that the problem has.
  const Substitution* broken = search.try_symmetries();
  if (broken != nullptr && is_users)
    refuse(*broken, "a root for other values of the " + describe(search.family()));
  MethodResult result = arrive(input, search, search.run(), reach);
  if (broken != nullptr && result.solution.resolved()) require_symmetries(input.problem, result.solution);
  return result;
}

}  // namespace

std::string evidence_of(Stop stop, Reach reach) {
  if (stop == Stop::exact_count) return "an exact count modulo a prime confirms the family's roots";
  if (stop == Stop::failed_trace_test) return "the trace test did not pass, so roots may be missing";
  const std::string count = stop == Stop::given_count  ? "the loops stopped at the count that was given"
                            : stop == Stop::trace_test ? "the trace test confirms the count"
                            : stop == Stop::estimate
                                ? "the count is an estimate: further loops found no root"
                                : "the count is a rough estimate: the loops seldom moved a root";
  if (reach == Reach::every_root)
    return count + "; monodromy sees one component, and this family has no other";
  return count + "; monodromy sees one component of the family, and misses any roots on others";
}

MethodResult arrive(const MethodInput& input, RootSearch& search, Stop stop, Reach reach) {
  LastLeg last_leg(input, search.family());
  while (true) {
    const bool every_path = reach == Reach::every_root || stop == Stop::exact_count;
    const LoopGraph& loops = search.loops();
    Solution solution =
        last_leg.carry(exact_values(loops.parameters()), loops.roots(), every_path, search.symmetry());
    const std::size_t before = search.loops().base_roots().size();
    if (last_leg.is_real() && stop != Stop::given_count)
      search.add_roots(search.target(), missing_conjugates(solution));
    if (search.loops().base_roots().size() > before && stop != Stop::exact_count) {
      stop = search.run();
      continue;
    }
    grade(solution, search, stop, reach, input.options);
    std::string description = "monodromy in " + describe(search.family());
    if (search.symmetry()) description += ", " + std::to_string(search.loops().roots().size()) + " orbits";
    return {std::move(solution), std::move(description)};
  }
}

MethodResult solve_by_monodromy(const MethodInput& input) {
  OpenFamily family = open_family(input.problem);
  const System& system = family.system;
  if (input.options.monodromy.trace_test && !allows_trace_test(system)) {
    throw InputError(
        Fault::conflict,
        "--trace-test needs as many equations as unknowns, no projective group, and equations that "
        "are polynomials in the parameters; leave it out, or give --root-count");
  }
  const bool is_square = system.equations.size() == system.dimension();
  std::vector<std::size_t> unsolved(system.equations.size());
  std::iota(unsolved.begin(), unsolved.end(), 0);
  if (is_square) unsolved = equations_needing_free_terms(system);
  std::optional<MethodResult> result;
  if (family.origin <= OpenFamily::Origin::constants || unsolved.empty())
    result = solve_in(input, family, unsolved.empty() ? Reach::every_root : Reach::one_component);
  if (!result && !unsolved.empty()) {
    add_free_terms(family, unsolved, input.options.seed);
    result = solve_in(input, std::move(family), Reach::every_root);
  }
  if (result) return std::move(*result);
  throw InputError(Fault::degenerate,
                   input.problem.start_points.empty()
                       ? "monodromy found no regular root to start from; list one in a file "
                         "after the deck's name, or use --start auto"
                       : "none of the given points is a regular root, so monodromy cannot "
                         "start from them; leave the file out");
}

}  // namespace rootpath
