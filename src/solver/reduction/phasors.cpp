#include "solver/reduction/phasors.hpp"

#include <algorithm>

#include "solver/reduction/laurent.hpp"

namespace rootpath {
namespace {

using namespace laurent;

// Each pair may halve the paths. With fewer, certifying twice costs as much as that saves.
constexpr std::size_t least_pairs = 4;

using Pair = std::pair<NodeId, NodeId>;

// Unknowns whose squares have the same coefficient in every equation, and that are not multiplied together.
std::vector<Pair> circular_pairs(std::span<const Polynomial> equations,
                                 std::span<const NamedSymbol> unknowns) {
  std::map<std::vector<std::pair<std::size_t, Rational>>, NodeId, decltype([](const auto& a, const auto& b) {
             return std::ranges::lexicographical_compare(a, b, [](const auto& p, const auto& q) {
               return std::tie(p.first, p.second.re, p.second.im) <
                      std::tie(q.first, q.second.re, q.second.im);
             });
           })>
      waiting;
  std::vector<Pair> pairs;
  for (const NamedSymbol& unknown : unknowns) {
    std::vector<std::pair<std::size_t, Rational>> squares;
    for (std::size_t i = 0; i < equations.size(); ++i) {
      if (const auto term = equations[i].find({{unknown.node, 2}}); term != equations[i].end())
        squares.emplace_back(i, term->second);
    }
    if (squares.empty()) continue;
    const auto [partner, is_first] = waiting.try_emplace(std::move(squares), unknown.node);
    if (is_first) continue;
    const Monomial mixed = times({{partner->second, 1}}, {{unknown.node, 1}});
    if (std::ranges::none_of(equations, [&](const Polynomial& f) { return f.contains(mixed); }))
      pairs.emplace_back(partner->second, unknown.node);
    waiting.erase(partner);
  }
  return pairs;
}

}  // namespace

std::optional<StandIn> in_phasors(Graph graph, std::span<const Expansion> equations,
                                  std::span<const NamedSymbol> unknowns) {
  std::vector<Polynomial> polynomials;
  double terms = 0;
  for (const Expansion& equation : equations)
    terms += static_cast<double>(polynomials.emplace_back(from_expansion(graph, equation)).size());
  const std::vector<Pair> pairs = circular_pairs(polynomials, unknowns);
  if (pairs.size() < least_pairs) return std::nullopt;

  const mpq_class half(1, 2);
  std::map<NodeId, NodeId> successors;
  std::map<NodeId, Polynomial> values;
  for (const auto& [c, s] : pairs) {
    const Monomial z{{successors[c] = graph.symbol(), 1}};
    const Monomial w{{successors[s] = graph.symbol(), 1}};
    values[c] = {{z, {half, 0}}, {w, {half, 0}}};
    values[s] = {{z, {0, -half}}, {w, {0, half}}};
  }
  double terms_left = terms;
  for (Polynomial& polynomial : polynomials) {
    for (const auto& [c, s] : pairs) {
      polynomial = substitute(substitute(polynomial, c, values[c]), s, values[s]);
      if (static_cast<double>(polynomial.size()) > terms) return std::nullopt;
    }
    if ((terms_left -= static_cast<double>(polynomial.size())) <= 0) return std::nullopt;
  }

  std::vector<Expr> image(graph.size());
  for (NodeId node = 0; node < image.size(); ++node) image[node] = plain(node);
  StandIn stand_in;
  System& system = stand_in.system;
  for (const NamedSymbol& unknown : unknowns) {
    const bool changes = values.contains(unknown.node);
    system.variables.push_back(
        {unknown.name + (changes ? "'" : ""), changes ? successors[unknown.node] : unknown.node});
    stand_in.values.push_back(changes ? to_expression(graph, values[unknown.node], image)
                                      : plain(unknown.node));
  }
  for (const Polynomial& polynomial : polynomials)
    system.equations.push_back(to_expression(graph, polynomial, image));
  system.equation_names.resize(system.equations.size());
  system.groups = {affine_group(unknowns.size())};
  system.graph = std::move(graph);
  return stand_in;
}

}  // namespace rootpath
