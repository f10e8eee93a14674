#include "solver/monodromy/trace_test.hpp"

#include <algorithm>
#include <numeric>

#include "slp/calculus.hpp"
#include "solver/witness/trace.hpp"

namespace rootpath {
namespace {

// Each time that the test fails, the loops get this many more edges.
constexpr int most_tests = 4;
constexpr int edges_per_test = 3;

// Its unknowns are x, s and w.
Variety curve_over_line(const System& family, const ParameterPoint& base, std::span<const double> sizes,
                        Random& random) {
  Variety curve{.graph = family.graph, .unknowns = nodes_of(family.variables)};
  Graph& graph = curve.graph;
  const Expr form = expression_of(graph, random_form(random, curve.unknowns.size()), curve.unknowns);
  const Expr s = plain(curve.unknowns.emplace_back(graph.symbol()));
  const Expr w = plain(curve.unknowns.emplace_back(graph.symbol()));
  std::vector<Expr> line;
  line.reserve(base.size());
  for (std::size_t k = 0; k < base.size(); ++k) {
    const Expr slope = graph.number(exactly(random.phase() * sizes[k]));
    line.push_back(graph.add(graph.number(exactly(base[k])), graph.multiply(slope, s)));
  }
  curve.equations = substitute(graph, family.equations, nodes_of(family.parameters), line);
  curve.equations.push_back(graph.subtract(w, graph.multiply(s, form)));
  curve.unmixed = curve.equations.size();
  curve.scales.resize(curve.unknowns.size());
  curve.height.degree = std::ranges::max(degrees_of(curve));
  return curve;
}

// The curve on a hyperplane, whose coefficients are the parameters.
System sliced_by_parameters(const Variety& curve) {
  System system = space_of(curve);
  Graph& graph = system.graph;
  std::vector<Expr> terms;
  for (std::size_t j = 0; j <= curve.unknowns.size(); ++j) {
    const Expr coefficient = plain(system.parameters.emplace_back(NamedSymbol{"", graph.symbol()}).node);
    terms.push_back(j == 0 ? coefficient : graph.multiply(coefficient, plain(curve.unknowns[j - 1])));
  }
  system.equations = curve.equations;
  system.equations.push_back(graph.sum(terms));
  return system;
}

bool fills_witness_set(Continuation& continuation, LoopGraph& loops, const SlicedFamily& sliced,
                       const Effort& effort) {
  for (int test = 0; test < most_tests && !loops.base_roots().empty(); ++test) {
    do {
      loops.close(SIZE_MAX);
    } while (loops.widen());
    if (const auto traces = traces_of(continuation, sliced, loops.base_roots(), effort)) {
      if (std::accumulate(traces->begin(), traces->end(), Ball{}).contains_zero()) return true;
    }
    for (int k = 0; k < edges_per_test; ++k) loops.add_edge();
  }
  return false;
}

}  // namespace

bool allows_trace_test(const System& family) {
  const Graph& graph = family.graph;
  const auto is_function = [&](NodeId node) {
    return graph.kind(node) == Kind::function && graph.has_symbols(node);
  };
  return family.equations.size() == family.variables.size() &&
         std::ranges::none_of(family.groups, &VariableGroup::projective) &&
         std::ranges::none_of(graph.reachable(family.equations), is_function);
}

std::optional<std::vector<Point>> complete_by_trace(Continuation& continuation, const System& family,
                                                    const ParameterPoint& base, std::span<const double> sizes,
                                                    std::span<const Point> known, std::uint64_t seed) {
  Random random(seed, "trace test");
  Variety curve = curve_over_line(family, base, sizes, random);
  curve.seed = seed;
  const std::size_t n = family.variables.size();
  const LinearForm generic = random_form(random, n + 2);
  LinearForm special(generic.size());
  special.back() = {1, 0};
  const SlicedFamily sliced(curve, {generic});
  Effort effort = effort_for(curve.height, continuation.settings());
  effort.proves = false;

  std::vector<Point> starts;
  for (const Point& root : known) {
    std::vector<Cdouble> coordinates(n + 2);
    for (std::size_t j = 0; j < n; ++j) coordinates[j] = narrow(root.approximate(j));
    starts.emplace_back(std::move(coordinates));
  }
  LoopGraph loops(continuation, {make_arc_family(sliced_by_parameters(curve), seed),
                                 std::vector<double>(generic.size(), 1), generic, seed});
  loops.gather(std::array{std::pair(special, std::move(starts))});
  if (!fills_witness_set(continuation, loops, sliced, effort)) return std::nullopt;
  const std::vector<std::vector<PathResult>> ends =
      carry_apart(continuation, std::array{sliced.to_first_row(special)}, loops.base_roots(), effort);
  std::vector<Point> roots;
  for (const PathResult& end : ends[0]) {
    if (modulus(end.point.approximate(n)) <= end.error) roots.push_back(leading_coordinates(end.point, n));
  }
  return roots.size() >= known.size() ? std::optional(std::move(roots)) : std::nullopt;
}

}  // namespace rootpath
