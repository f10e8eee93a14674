#include "solver/setup.hpp"

#include <numeric>

#include "homotopy/survey.hpp"
#include "numeric/error.hpp"
#include "numeric/random.hpp"
#include "platform/platform.hpp"
#include "slp/calculus.hpp"

namespace rootpath {
namespace {

// As Bertini draws them: z / sqrt|z| for z in the unit square, which keeps clear of zero.
Cdouble draw_constant(Random& random) {
  const Cdouble z{random.symmetric(), random.symmetric()};
  return z / std::sqrt(modulus(z));
}

}  // namespace

std::vector<Rational> draw_random_constants(const System& system, std::uint64_t seed) {
  Random random(seed, "random constants");
  std::vector<Rational> values;
  for (const RandomConstant& constant : system.randoms) {
    const Cdouble z = draw_constant(random);
    values.push_back(exactly(Cdouble{z.re, constant.real ? 0 : z.im}));
  }
  return values;
}

std::vector<Rational> draw_parameters(const System& system, std::uint64_t seed) {
  Random random(seed, "parameters");
  std::vector<Rational> values(system.parameters.size());
  for (Rational& value : values) value = exactly(draw_constant(random));
  return values;
}

std::vector<Rational> exact_values(std::span<const Cdouble> values) {
  std::vector<Rational> exact;
  exact.reserve(values.size());
  for (const Cdouble& value : values) exact.push_back(exactly(value));
  return exact;
}

std::vector<Expr> with_values(Graph& graph, std::span<const Expr> equations, std::span<const NodeId> symbols,
                              std::span<const Rational> values) {
  if (values.size() != symbols.size()) {
    throw InputError(Fault::bad_size, "the system needs " + std::to_string(symbols.size()) +
                                          " values for its parameters or random constants, but " +
                                          std::to_string(values.size()) + " were given");
  }
  std::vector<Expr> numbers;
  numbers.reserve(values.size());
  for (const Rational& value : values) numbers.push_back(graph.number(value));
  return substitute(graph, equations, symbols, numbers);
}

std::vector<Expr> with_random_values(Graph& graph, const Problem& problem) {
  std::vector<Expr> equations = problem.system.equations;
  if (problem.system.path_variable) {
    equations =
        substitute(graph, equations, nodes_of(problem.system.parameters), problem.system.parameter_paths);
  }
  std::vector<NodeId> symbols;
  for (const RandomConstant& constant : problem.system.randoms) symbols.push_back(constant.symbol.node);
  return with_values(graph, equations, symbols, problem.random_values);
}

JudgedSystem judged_system(Graph& graph, const System& system, std::vector<Expr> equations,
                           std::vector<int> scales) {
  JudgedSystem target{&graph, std::move(equations), nodes_of(system.variables), std::move(scales), {}};
  for (const VariableGroup& group : system.groups) {
    if (!group.projective) continue;
    auto& patch = target.patches.emplace_back();
    for (const std::size_t j : group.variables)
      patch.emplace_back(j, graph.subtract(plain(target.variables[j]), graph.integer(1)));
  }
  target.real = !target.equations.empty() && has_real_coefficients(graph, target.equations);
  target.square = target.equations.size() <= system.dimension();
  return target;
}

JudgedSystem judged_system(const Family& family, const System& system) {
  JudgedSystem target = judged_system(*family.graph, system, family.equations, family.coordinates.scales());
  target.square = family.square;
  target.every_path = false;
  return target;
}

JudgedSystem judged_member(const Family& family, const System& system, std::span<const Rational> values,
                           Graph& graph) {
  JudgedSystem target = judged_system(family, system);
  target.graph = &graph;
  target.equations = with_values(graph, target.equations, family.parameters, values);
  target.bound_is_proved = false;
  return target;
}

Call call_on_start_system(const Setup& setup, const Effort& effort) {
  Call call{setup.route, effort, Aim::any_end, std::vector<std::uint32_t>(setup.path_count),
            [start = setup.start](std::uint32_t path) { return start->start(path); }};
  std::iota(call.paths.begin(), call.paths.end(), 0);
  return call;
}

void allow_count(JudgedSystem& target, std::vector<Expr> equations, std::vector<VariableGroup> groups,
                 const Options& options, const std::atomic<bool>* stop) {
  target.seed = options.seed;
  target.required = options.required;
  target.stop = stop;
  if (equations.empty()) return;
  target.exact = [graph = target.graph, variables = target.variables, equations = std::move(equations),
                  groups = std::move(groups)] {
    return std::make_shared<ExactSystem>(*graph, equations, variables, groups);
  };
}

bool is_about_paths(const Options& options) {
  const TrackerSettings& tracker = options.tracker;
  const bool limits_paths = tracker.most_steps != TrackerSettings{}.most_steps ||
                            tracker.least_step_before_endgame > 0 || tracker.least_step_during_endgame > 0 ||
                            options.endgame.least_time || options.endgame.kind != EndgameSettings{}.kind;
  return limits_paths || options.start != StartKind::automatic || options.plain_homotopy ||
         options.keep_path_points || tracker.strategy != PrecisionStrategy::adaptive ||
         tracker.predictor != Predictor::pade || tracker.step_control != StepControl::from_predictor ||
         tracker.error_bounds != ErrorBounds::automatic || options.imaginary_threshold ||
         options.condition_threshold || options.finite_threshold || options.truncation_norm ||
         options.same_root_distance;
}

void require_memory_for(std::uint64_t paths, std::size_t variables) {
  constexpr unsigned gigabyte_bits = 30;
  const std::uint64_t gigabytes = paths * (sizeof(PathResult) + variables * sizeof(Cdouble)) >> gigabyte_bits;
  if (gigabytes == 0 || gigabytes <= machine_memory() >> gigabyte_bits) return;
  throw InputError(Fault::bad_size, "the start system has " + std::to_string(paths) +
                                        " paths, whose ends need " + std::to_string(gigabytes) +
                                        " GB, over the limit of this machine's " +
                                        std::to_string(machine_memory() >> gigabyte_bits) +
                                        " GB; 'solve count' shows the root bounds");
}

void require_enough_equations(const System& system) {
  if (system.dimension() == 0) throw InputError(Fault::degenerate, "the system has no unknowns");
  if (system.equations.size() >= system.dimension()) return;
  throw InputError(Fault::degenerate,
                   "the system has " + std::to_string(system.equations.size()) + " equations for " +
                       std::to_string(system.dimension()) +
                       " unknowns, so no root is isolated; add equations, or run 'solve components'");
}

}  // namespace rootpath
