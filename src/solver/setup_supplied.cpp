// Homotopies that the user supplies: written out, or as a move of the parameters. Nothing is
// expanded or scaled; the tracker's own weights make up for that.
#include <algorithm>

#include "continuation/effort.hpp"
#include "homotopy/survey.hpp"
#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "solver/setup.hpp"

namespace rootpath {
namespace {

void check_sizes(const Problem& problem) {
  require_enough_equations(problem.system);
  for (const Point& point : problem.start_points) {
    if (point.size() != problem.system.variables.size())
      throw InputError(Fault::bad_size, "a start point has the wrong number of coordinates");
  }
  const bool moves = problem.mode == Mode::parameter_homotopy && !problem.system.path_variable;
  if (moves && problem.start_parameters.size() != problem.system.parameters.size())
    throw InputError(Fault::bad_size, "there must be one start value for each parameter");
}

// Nothing where the homotopy is not defined at t = 0: its limits cannot be held against any equations.
std::vector<Expr> at_zero(Graph& graph, std::span<const Expr> moving, NodeId time) {
  try {
    return substitute(graph, moving, std::array{time}, std::array{Expr{}});
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

Setup set_up_supplied(const Problem& problem, const Options& options, const std::atomic<bool>* stop) {
  check_sizes(problem);
  const bool tracks = problem.mode == Mode::parameter_homotopy || problem.mode == Mode::supplied_homotopy;
  System system = problem.system;
  Graph& graph = system.graph;
  Height height{.spread = magnitude_digits(graph, system.equations)};
  height.digits = std::max(significant_digits(graph, system.equations), height.spread);
  const NodeId time = system.path_variable ? system.path_variable->node : graph.symbol();
  std::vector<Expr> moving = with_random_values(graph, problem);
  if (system.path_variable) {
    system.equations = at_zero(graph, moving, time);
  } else {
    // The ends are compiled in, so that values beyond double's range choose the arithmetic.
    const std::vector<NodeId> parameters = nodes_of(system.parameters);
    system.equations = with_values(graph, moving, parameters, problem.final_parameters);
    std::vector<Expr> lines;
    for (std::size_t k = 0; tracks && k < parameters.size(); ++k) {
      const Expr end = graph.number(problem.final_parameters[k]);
      lines.push_back(graph.add(
          end, graph.multiply(plain(time), graph.subtract(graph.number(problem.start_parameters[k]), end))));
      height.include(problem.final_parameters[k]);
    }
    moving = tracks ? substitute(graph, moving, parameters, lines) : system.equations;
  }
  const std::shared_ptr<Family> family =
      make_family(std::move(system), std::move(moving), {{}, time, {}}, options.seed);
  height.degree = family->height.degree;
  height.chain_digits = chain_digits(problem.system.graph, problem.system.equations);
  family->height = height;
  family->homotopy.order_matters = true;

  Setup setup{{{{family, {}}}, family->real}, nullptr, judged_system(*family, problem.system)};
  allow_count(setup.target, family->equations, problem.system.groups, options, stop);
  setup.target.first_depths_suffice = !tracks || options.truncation_norm || first_depths_suffice(height);
  setup.path_count = problem.start_points.size();
  setup.facts.description = !tracks                        ? "none"
                            : problem.system.path_variable ? "supplied homotopy"
                                                           : "parameter homotopy";
  return setup;
}

}  // namespace rootpath
