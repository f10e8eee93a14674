// Solving and certifying.
#include "continuation/given_point.hpp"
#include "task/grade_words.hpp"
#include "task/outcome_words.hpp"
#include "task/restate.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"
#include "translation.hpp"

namespace rootpath {
namespace {

using namespace library;

// Programs that were linked against 0.1.0 have these sizes compiled into them.
static_assert(sizeof(void*) != 8 || (sizeof(FoundRoot) == 80 && sizeof(SolveResult) == 144));

Solution run(const Job& job, const SolveRequest& request, FoundRoots& result) {
  Solver solver(job.problem, job.configuration.options, {.services = services_for(request)});
  Solution solution = solver.solve();
  restate(job, job.problem, solution);
  const System& system = stated_system(job, job.problem.system);
  result.variables = names_of(system.variables);
  result.summary = summarise(job, system, solver.facts(), solution);
  describe(solution, result);
  return solution;
}

SolveResult solve_with_decimals(SolveRequest request, const SolveOptions& options) {
  if (options.seed) request.options["seed"] = concat(*options.seed);
  if (options.digits) request.options["digits"] = concat(*options.digits);
  if (options.threads != 0) request.options["threads"] = concat(options.threads);
  if (!options.certify) request.options["no-certify"] = "";
  SolveResult result = find_roots(request);
  for (FoundRoot& root : result.roots) {
    if (!root.decimals.empty()) continue;
    std::vector<Cdouble> point(root.coordinates.size());
    for (std::size_t j = 0; j < point.size(); ++j)
      point[j] = {root.coordinates[j].real(), root.coordinates[j].imag()};
    root.decimals = decimals_of(Point(std::move(point)));
  }
  return result;
}

}  // namespace

SolveResult solve(std::string_view text, const SolveOptions& options) {
  return solve_with_decimals({std::string(text)}, options);
}

SolveResult solve(const PolynomialSystem& system, const SolveOptions& options) {
  return solve_with_decimals({system}, options);
}

std::string_view grade_name(ResultGrade grade) { return name_of(static_cast<Grade>(grade)); }

FoundRoots find_roots(const SolveRequest& request) {
  return as_public_call([&] {
    FoundRoots result;
    run(job_for(request, result.warnings), request, result);
    return result;
  });
}

CertifiedPoints certify_points(const SolveRequest& request,
                               const std::vector<std::vector<GivenNumber>>& points) {
  return as_public_call([&] {
    CertifiedPoints result;
    Job job = job_for(request, result.warnings);
    drop_lifting(job);
    if (points.empty()) throw InputError(Fault::bad_size, "there are no points to certify");
    const System& system = job.problem.system;
    const std::vector<Point> given = points_from(points, system.variables.size());
    job.problem.mode = Mode::certify;
    job.problem.start_points = given;
    job.configuration.options.certify = true;
    const Solution solution = run(job, request, result);

    result.roots.clear();
    result.points.resize(points.size(), {{}, 0, "the system has no regular root"});
    for (std::size_t i = 0; i < solution.paths.size(); ++i)
      result.points[i].refusal = refusal_of(solution.paths[i]);
    for (const Root& root : solution.roots) {
      if (!root.certified) continue;
      const PathResult& path = solution.paths[root.path];
      const Offset offset = offset_between(given[root.path], path.point, system.groups);
      result.points[root.path] = {result.roots.size(), offset.distance + error_bound(solution, path), ""};
      result.roots.push_back(describe(root, solution));
    }
    const std::size_t refused = points.size() - result.roots.size();
    result.resolved = refused == 0 && solution.grade >= solution.required;
    if (refused != 0)
      result.doubts = concat("  ", refused, " of ", counted(points.size(), "point"), " not certified\n");
    result.summary = summary_row("Points", concat(points.size())) + summary_row("Refused", concat(refused));
    return result;
  });
}

}  // namespace rootpath
