#include "solver/monodromy/trace_test.hpp"

#include <algorithm>

#include "slp/calculus.hpp"
#include "solver/components/grouping.hpp"

namespace rootpath {
namespace {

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
  const auto carry = [&](const LinearForm& from, const LinearForm& to, std::span<const Point> points) {
    return carry_apart(continuation, std::array{sliced.through(std::array{from, to})}, points, effort)[0];
  };

  std::vector<Point> starts;
  for (const Point& root : known) {
    std::vector<Cdouble> coordinates(n + 2);
    for (std::size_t j = 0; j < n; ++j) coordinates[j] = narrow(root.approximate(j));
    starts.emplace_back(std::move(coordinates));
  }
  std::vector<PathResult> points = carry(special, generic, starts);
  if (points.empty()) return std::nullopt;
  std::size_t passed = 0;
  for (const std::vector<std::size_t>& group : group_points(continuation, sliced, points, effort))
    passed += group.size();
  if (passed != points.size()) return std::nullopt;
  std::vector<Point> roots;
  for (const PathResult& end : carry(generic, special, points_of(points))) {
    if (modulus(end.point.approximate(n)) <= end.error) roots.push_back(leading_coordinates(end.point, n));
  }
  return roots.size() >= known.size() ? std::optional(std::move(roots)) : std::nullopt;
}

}  // namespace rootpath
