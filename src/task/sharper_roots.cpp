#include "task/sharper_roots.hpp"

#include "homotopy/survey.hpp"
#include "solver/solver.hpp"

namespace rootpath {
namespace {

// A near miss by short constants, such as exp(Pi*sqrt(163)) of an integer, is over by 30 digits.
constexpr double least_deepest_digits = 100;
// Beyond this, one root in twenty unknowns takes a second.
constexpr double most_deepest_digits = 2000;
// Fewer points are done before a second thread has started.
constexpr std::size_t least_points_for_threads = 64;

bool stays_within(const Solution& solution, const PathResult& before, const PathResult& after) {
  const int bits = std::max(before.point.bits(), after.point.bits());
  for (std::size_t j = 0; j < before.point.size(); ++j) {
    const Wide moved = modulus(after.point.at(j, bits) - before.point.at(j, bits));
    if (!(moved <= error_of(solution, before, j) + after.error)) return false;
  }
  return true;
}

}  // namespace

Wide error_of(const Solution& solution, const PathResult& result, std::size_t coordinate) {
  return std::ldexp(result.error,
                    solution.variable_scales.empty() ? 0 : solution.variable_scales[coordinate]);
}

int deepest_digits(const Graph& graph, std::span<const Expr> expressions, const Problem& values) {
  double digits = significant_digits(graph, expressions) + magnitude_digits(graph, expressions);
  for (const Rational& value : values.final_parameters)
    digits = std::max(digits, significant_digits(value) + magnitude_digits(value));
  return static_cast<int>(std::min(least_deepest_digits + 2 * digits, most_deepest_digits));
}

std::vector<std::optional<PathResult>> sharper_roots(const System& system, const Problem& values,
                                                     const Options& options, const Solution& solution,
                                                     std::span<const std::uint32_t> paths, Wide tolerance) {
  std::vector<std::optional<PathResult>> results(paths.size());
  std::vector<std::size_t> regular;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (solution.paths[paths[i]].outcome == Outcome::regular) regular.push_back(i);
  }
  if (regular.empty()) return results;
  Problem problem;
  problem.system = system;
  // Without groups nothing is homogenised, and the equations need not be polynomials.
  if (system.dimension() == system.variables.size()) problem.system.groups.clear();
  problem.mode = Mode::sharpen;
  problem.random_values = values.random_values;
  problem.final_parameters = values.final_parameters;
  for (const std::size_t i : regular) problem.start_points.push_back(solution.paths[paths[i]].point);
  Options own;
  own.seed = options.seed;
  own.threads = regular.size() < least_points_for_threads ? 1 : options.threads;
  own.instruction_set = options.instruction_set;
  own.endgame.final_tolerance = tolerance;
  Solution sharp = Solver(std::move(problem), own).solve();
  for (std::size_t k = 0; k < regular.size(); ++k) {
    PathResult& result = sharp.paths[k];
    result.error = error_bound(sharp, result);
    if (result.outcome == Outcome::regular &&
        stays_within(solution, solution.paths[paths[regular[k]]], result))
      results[regular[k]] = std::move(result);
  }
  return results;
}

}  // namespace rootpath
