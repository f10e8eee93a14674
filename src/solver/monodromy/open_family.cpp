#include "solver/monodromy/open_family.hpp"

#include <algorithm>
#include <map>

#include "homotopy/homogenise.hpp"
#include "homotopy/survey.hpp"
#include "numeric/random.hpp"
#include "slp/calculus.hpp"
#include "solver/approximator.hpp"
#include "solver/stand_in.hpp"

namespace rootpath {
namespace {

using Number = Approximator::Number;
using Origin = OpenFamily::Origin;

// A value within this factor of 1 is small or large by chance, and generic values of size 1 mix best.
constexpr double ordinary_range = 1024;
constexpr double extreme_size = 1e100;
// A fraction with more digits than this looks like data.
constexpr double most_structural_digits = 2;
// Two readings of a deck are the same system if they agree this well at a random point.
constexpr double agreement = 1e-8;

double generic_size(double size) {
  if (!(size > 0) || (size < ordinary_range && size > 1 / ordinary_range)) return 1;
  return std::clamp(size, 1 / extreme_size, extreme_size);
}

std::vector<Number> values_somewhere(const System& system, std::span<const Rational> parameters) {
  Random random(0, "somewhere");
  std::vector<NodeId> symbols = nodes_of(system.variables);
  std::vector<Number> arguments;
  for (std::size_t j = 0; j < symbols.size(); ++j)
    arguments.emplace_back(random.symmetric(), random.symmetric());
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    symbols.push_back(system.parameters[k].node);
    arguments.emplace_back(parameters[k].re.get_d(), parameters[k].im.get_d());
  }
  return Approximator(system.graph, system.equations, symbols)(arguments);
}

bool is_member(const System& system, const NamedData& family) {
  if (system.groups != family.system.groups || !family.system.randoms.empty()) return false;
  return std::ranges::equal(values_somewhere(system, {}), values_somewhere(family.system, family.values),
                            [](Number a, Number b) { return std::abs(a - b) <= agreement * std::abs(a); });
}

// A loop must not cross the cut of a logarithm or a radical.
bool can_loop_in(const System& system) {
  const Graph& graph = system.graph;
  const std::vector<NodeId> nodes = graph.reachable(system.equations);
  const auto has_cut = [&](NodeId node) {
    return graph.kind(node) == Kind::function && graph.function(node) == Function::log &&
           graph.has_symbols(node);
  };
  return std::ranges::none_of(nodes, has_cut) &&
         std::ranges::any_of(system.parameters,
                             [&](const NamedSymbol& p) { return std::ranges::binary_search(nodes, p.node); });
}

Expr add_parameter(OpenFamily& family, Rational value) {
  family.values.push_back(std::move(value));
  return plain(family.system.parameters.emplace_back(NamedSymbol{"", family.system.graph.symbol()}).node);
}

// A decimal that occurs twice, with either sign, is one parameter.
OpenFamily with_open_numbers(System system, Origin origin) {
  OpenFamily family{.system = std::move(system), .origin = origin};
  Graph& graph = family.system.graph;
  std::map<NumberId, Expr> opened;
  const auto open = [&](NumberId number) {
    const Rational value = graph.value(number);
    if (origin == Origin::coefficients) return add_parameter(family, value);
    const bool is_whole = value.re.get_den() == 1 && value.im.get_den() == 1;
    if (is_whole || significant_digits(value) <= most_structural_digits) return Expr{number, node_one};
    if (!opened.contains(number)) {
      const Expr parameter = opened[number] = add_parameter(family, value);
      opened[graph.intern(-value)] = graph.negate(parameter);
    }
    return opened[number];
  };
  std::vector<Expr> image(graph.size());
  for (const NodeId node : graph.reachable(family.system.equations)) {
    if (graph.kind(node) != Kind::sum || !graph.has_symbols(node)) {
      image[node] = rebuild(graph, node, image);
      continue;
    }
    std::vector<Expr> terms(graph.terms(node).begin(), graph.terms(node).end());
    for (Expr& term : terms) term = graph.multiply(open(term.coefficient), image[term.node]);
    image[node] = graph.sum(terms);
  }
  family.system.equations = images_of(graph, family.system.equations, image);
  return family;
}

OpenFamily first_family(const Problem& problem) {
  System system = problem.system;
  system.equations = with_random_values(system.graph, problem);
  system.randoms.clear();
  if (can_loop_in(system)) return {std::move(system), problem.final_parameters};
  system = with_all_values(problem);
  std::optional<NamedData> named = problem.open_constants ? problem.open_constants() : std::nullopt;
  if (named && can_loop_in(named->system) && is_member(system, *named))
    return {std::move(named->system), std::move(named->values), {}, Origin::constants};
  OpenFamily decimals = with_open_numbers(system, Origin::decimals);
  if (2 * decimals.values.size() >= system.dimension()) return decimals;
  return with_open_numbers(std::move(system), Origin::coefficients);
}

}  // namespace

OpenFamily open_family(const Problem& problem) {
  OpenFamily family = first_family(problem);
  for (const Rational& value : family.values)
    family.sizes.push_back(generic_size(std::hypot(value.re.get_d(), value.im.get_d())));
  return family;
}

// In a projective group a free term is a power of a random linear form, which keeps the equation homogeneous.
void add_free_terms(OpenFamily& family, std::span<const std::size_t> equations, std::uint64_t seed) {
  System& system = family.system;
  Graph& graph = system.graph;
  const std::vector<NodeId> variables = nodes_of(system.variables);
  const std::vector<Degrees> degrees = written_degrees(graph, system.equations, variables, system.groups);
  const std::vector<Number> magnitudes = values_somewhere(system, family.values);
  Random random(seed, "free terms");
  std::vector<Expr> forms;
  for (const VariableGroup& group : system.groups) {
    std::vector<Expr> terms;
    for (const std::size_t j : group.variables)
      terms.push_back({graph.intern(exactly(Cdouble{1 + random.symmetric() / 2, 0})), variables[j]});
    forms.push_back(group.projective ? graph.sum(terms) : graph.integer(1));
  }
  for (const std::size_t i : equations) {
    std::vector<Expr> factors{add_parameter(family, {0, 0})};
    for (std::size_t g = 0; g < forms.size(); ++g)
      factors.push_back(graph.power(forms[g], static_cast<std::uint32_t>(degrees[i][g])));
    // The equation's own coefficient may be complex, and would make a real one look so.
    const Rational& own = graph.value(system.equations[i].coefficient);
    const double own_size = std::hypot(own.re.get_d(), own.im.get_d());
    family.sizes.push_back(generic_size(std::abs(magnitudes[i]) / own_size));
    const Expr equation = system.equations[i].is_zero() ? Expr{} : plain(system.equations[i].node);
    system.equations[i] = graph.add(equation, graph.product(factors));
  }
  family.free_terms += equations.size();
}

std::string describe(const OpenFamily& family) {
  constexpr std::array nouns{" parameter", " constant", " decimal", " coefficient"};
  const auto counted = [](std::size_t count, const char* noun) {
    return std::to_string(count) + noun + (count == 1 ? "" : "s");
  };
  const std::string own =
      counted(family.values.size() - family.free_terms, nouns[static_cast<std::size_t>(family.origin)]);
  return family.free_terms == 0 ? own : own + " and " + counted(family.free_terms, " free term");
}

}  // namespace rootpath
