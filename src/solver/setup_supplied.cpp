// Homotopies that the user supplies: written out, or as a move of the parameters. Nothing is
// expanded or scaled; the tracker's own weights make up for that.
#include <algorithm>
#include <numeric>

#include "homotopy/squaring.hpp"
#include "homotopy/survey.hpp"
#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "solver/setup.hpp"

namespace rootpath {
namespace {

Setup begin_setup(const Problem& problem, std::string description) {
  require_enough_equations(problem.system);
  for (const Point& point : problem.start_points) {
    if (point.size() != problem.system.variables.size())
      throw InputError(Fault::bad_size, "a start point has the wrong number of coordinates");
  }
  Setup setup;
  setup.graph = std::make_shared<Graph>(problem.system.graph);
  setup.path_count = problem.start_points.size();
  setup.facts.description = std::move(description);
  const System& system = problem.system;
  setup.delicacy.spread = magnitude_digits(system.graph, system.equations);
  setup.delicacy.digits = std::max(significant_digits(system.graph, system.equations), setup.delicacy.spread);
  return setup;
}

// `moving` are the equations as t goes, and `target` the same at t = 0.
void finish_setup(Setup& setup, const System& system, std::vector<Expr> moving, std::vector<Expr> target,
                  ProgramInputs inputs, const Options& options) {
  Graph& graph = *setup.graph;
  const std::vector<int> unscaled(system.variables.size());
  setup.coordinates = Coordinates(graph, nodes_of(system.variables), system.groups, unscaled);
  setup.target = judged_system(graph, system, std::move(target), unscaled);
  setup.target.square = moving.size() == system.dimension();
  setup.target.every_path = false;

  std::vector<int> degrees;
  for (const Degrees& parts : written_degrees(graph, moving, setup.coordinates.variables(), system.groups)) {
    degrees.push_back(std::accumulate(parts.begin(), parts.end(), 0));
  }
  setup.delicacy.degree = std::max(std::ranges::max(degrees), 1);
  const Squaring squaring =
      plan_squaring(degrees, std::vector<double>(moving.size()), system.dimension(), options.seed);
  moving = homogenise(graph, square_up(graph, moving, squaring, setup.coordinates, options.seed),
                      setup.coordinates);
  inputs.coordinates = setup.coordinates.symbols();
  setup.homotopy = make_homotopy(setup.graph, moving, inputs, setup.coordinates.arrangement(), false);
}

// t start + (1 - t) end, in a form that is exact at t = 0.
Expr along_line(Graph& graph, NodeId time, const Rational& start, Expr end) {
  return graph.add(end, graph.multiply(plain(time), graph.subtract(graph.number(start), end)));
}

void require_start_parameters(const Problem& problem) {
  if (problem.start_parameters.size() != problem.system.parameters.size()) {
    throw InputError(Fault::bad_size, "there must be one start value for each parameter");
  }
}

}  // namespace

Setup set_up_supplied(const Problem& problem, const Options& options) {
  const System& system = problem.system;
  const bool tracks = problem.mode == Mode::parameter_homotopy || problem.mode == Mode::supplied_homotopy;
  Setup setup = begin_setup(problem, !tracks                ? "none"
                                     : system.path_variable ? "supplied homotopy"
                                                            : "parameter homotopy");
  Graph& graph = *setup.graph;
  const NodeId time = system.path_variable ? system.path_variable->node : graph.symbol();
  std::vector<Expr> moving = with_random_values(graph, problem);
  std::vector<Expr> target;
  if (system.path_variable) {
    try {
      target = substitute(graph, moving, std::array{time}, std::array{Expr{}});
    } catch (const InputError&) {
      // The homotopy is not defined at t = 0, so its limits cannot be held against any equations.
      target.clear();
    }
  } else {
    const std::vector<NodeId> parameters = nodes_of(system.parameters);
    target = with_values(graph, moving, parameters, problem.final_parameters);
    if (tracks) require_start_parameters(problem);
    std::vector<Expr> lines;
    for (std::size_t k = 0; tracks && k < parameters.size(); ++k) {
      const Rational& end = problem.final_parameters[k];
      lines.push_back(along_line(graph, time, problem.start_parameters[k], graph.number(end)));
      setup.delicacy.digits =
          std::max({setup.delicacy.digits, significant_digits(end), magnitude_digits(end)});
      setup.delicacy.spread = std::max(setup.delicacy.spread, magnitude_digits(end));
    }
    moving = tracks ? substitute(graph, moving, parameters, lines) : target;
  }
  finish_setup(setup, system, std::move(moving), std::move(target), {{}, time, {}}, options);
  setup.homotopy.order_matters = true;
  return setup;
}

Setup set_up_sweep(const Problem& problem, const Options& options) {
  require_start_parameters(problem);
  Setup setup = begin_setup(problem, "parameter homotopy");
  Graph& graph = *setup.graph;
  setup.target_parameters = nodes_of(problem.system.parameters);
  ProgramInputs inputs{{}, graph.symbol(), setup.target_parameters};
  const Expr bulge = graph.multiply(plain(inputs.time), graph.subtract(graph.integer(1), plain(inputs.time)));
  std::vector<Expr> routes;
  for (std::size_t k = 0; k < setup.target_parameters.size(); ++k) {
    const Expr detour = graph.multiply(bulge, plain(inputs.path_constants.emplace_back(graph.symbol())));
    routes.push_back(graph.add(
        along_line(graph, inputs.time, problem.start_parameters[k], plain(setup.target_parameters[k])),
        detour));
  }
  std::vector<Expr> target = with_random_values(graph, problem);
  std::vector<Expr> moving = substitute(graph, target, setup.target_parameters, routes);
  finish_setup(setup, problem.system, std::move(moving), std::move(target), std::move(inputs), options);
  return setup;
}

}  // namespace rootpath
