#include "algebra/modular.hpp"

#include <algorithm>
#include <optional>

#include "algebra/residue.hpp"
#include "numeric/random.hpp"

namespace rootpath {
namespace {

using namespace modular;

// Euclid's algorithm takes the square of the degree.
constexpr std::size_t most_squarefree_degree = 10000;

struct Dual {
  Residue value = 0;
  Residue slope = 0;
};

// Clears column after column of the rows, and counts the pivots.
std::size_t rank_of(std::vector<std::vector<Residue>> rows) {
  std::size_t rank = 0;
  for (std::size_t column = 0; !rows.empty() && column < rows[0].size(); ++column) {
    const auto first = rows.begin() + static_cast<std::ptrdiff_t>(rank);
    const auto pivot = std::find_if(first, rows.end(), [&](const auto& row) { return row[column] != 0; });
    if (pivot == rows.end()) continue;
    std::swap(*pivot, *first);
    const Residue scale = prime - inverse((*first)[column]);
    for (auto row = first + 1; row != rows.end(); ++row) {
      const Residue factor = times((*row)[column], scale);
      for (std::size_t j = column; factor != 0 && j < row->size(); ++j)
        (*row)[j] = plus((*row)[j], times(factor, (*first)[j]));
    }
    ++rank;
  }
  return rank;
}

}  // namespace

std::size_t generic_rank(const Graph& graph, std::span<const Expr> equations,
                         std::span<const NodeId> variables) {
  const std::vector<NodeId> nodes = graph.reachable(equations);
  std::vector<Dual> known(graph.size());
  std::vector<std::optional<Residue>> coefficients;
  Random random(0, "generic rank");
  for (const NodeId node : nodes) {
    known[node].value = random.below(prime);
    for (const Expr& term : graph.terms(node)) {
      if (term.coefficient >= coefficients.size()) coefficients.resize(2 * term.coefficient + 1);
      if (!coefficients[term.coefficient])
        coefficients[term.coefficient] = residue_of(graph.value(term.coefficient));
      // Such a coefficient might hide a rank, so nothing is claimed.
      if (coefficients[term.coefficient].value_or(0) == 0)
        return std::min(equations.size(), variables.size());
    }
  }
  std::vector<std::vector<Residue>> columns;
  for (const NodeId variable : variables) {
    known[variable].slope = 1;
    for (const NodeId node : nodes) {
      if (graph.kind(node) != Kind::sum && graph.kind(node) != Kind::product) continue;
      Dual total{graph.kind(node) == Kind::product ? Residue{1} : Residue{0}, 0};
      for (const Expr& term : graph.terms(node)) {
        const Residue c = *coefficients[term.coefficient];
        total = {plus(total.value, times(c, known[term.node].value)),
                 plus(total.slope, times(c, known[term.node].slope))};
      }
      for (const Factor& factor : graph.factors(node)) {
        const Dual base = known[factor.node];
        const Residue lower = power(base.value, factor.power - 1);
        const Dual part{times(lower, base.value), times(times(lower, factor.power), base.slope)};
        total = {times(total.value, part.value),
                 plus(times(total.value, part.slope), times(total.slope, part.value))};
      }
      known[node] = total;
    }
    columns.emplace_back();
    for (const Expr& equation : equations) columns.back().push_back(known[equation.node].slope);
    known[variable].slope = 0;
  }
  return rank_of(std::move(columns));
}

bool is_squarefree(const Graph& graph, const Expansion& polynomial, NodeId variable) {
  std::vector<Residue> a;
  for (const Expr& term : polynomial) {
    const std::vector<Factor> factors = factors_of(graph, term.node);
    if (factors.size() > 1 || (factors.size() == 1 && factors[0].node != variable)) return false;
    const std::size_t degree = factors.empty() ? 0 : factors[0].power;
    const Residue coefficient = residue_of(graph.value(term.coefficient)).value_or(0);
    if (coefficient == 0 || degree > most_squarefree_degree) return false;
    a.resize(std::max(a.size(), degree + 1));
    a[degree] = coefficient;
  }
  return distinct_roots(a) + 1 == a.size();
}

}  // namespace rootpath
