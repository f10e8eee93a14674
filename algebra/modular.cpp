#include "algebra/modular.hpp"

#include <algorithm>
#include <optional>

#include "algebra/field.hpp"

namespace rootpath {
namespace {

using namespace modular;

// Euclid's algorithm takes the square of the degree.
constexpr std::size_t most_squarefree_degree = 10000;

// A rank modulo a prime can only be too low. A low one must show with so many primes.
constexpr int rank_primes = 3;

struct Dual {
  Residue value = 0;
  Residue slope = 0;
};

// Clears column after column of the rows, and counts the pivots.
std::size_t rank_of(const Field& field, std::vector<std::vector<Residue>> rows) {
  std::size_t rank = 0;
  for (std::size_t column = 0; !rows.empty() && column < rows[0].size(); ++column) {
    const auto first = rows.begin() + static_cast<std::ptrdiff_t>(rank);
    const auto pivot = std::find_if(first, rows.end(), [&](const auto& row) { return row[column] != 0; });
    if (pivot == rows.end()) continue;
    std::swap(*pivot, *first);
    const Residue scale = field.prime() - field.inverse((*first)[column]);
    for (auto row = first + 1; row != rows.end(); ++row) {
      const Residue factor = field.times((*row)[column], scale);
      for (std::size_t j = column; factor != 0 && j < row->size(); ++j)
        (*row)[j] = field.plus((*row)[j], field.times(factor, (*first)[j]));
    }
    ++rank;
  }
  return rank;
}

// Of the polynomial with these coefficients, the constant first and the last not zero.
bool is_coprime_to_derivative(const Field& field, std::vector<Residue> a) {
  std::vector<Residue> b;
  for (std::size_t k = 1; k < a.size(); ++k) b.push_back(field.times(a[k], static_cast<Residue>(k)));
  while (!b.empty()) {
    const Residue scale = field.minus(field.inverse(b.back()));
    while (a.size() >= b.size()) {
      const Residue factor = field.times(a.back(), scale);
      const std::size_t shift = a.size() - b.size();
      for (std::size_t k = 0; k < b.size(); ++k) a[shift + k] = field.times_plus(factor, b[k], a[shift + k]);
      while (!a.empty() && a.back() == 0) a.pop_back();
    }
    std::swap(a, b);
  }
  return a.size() == 1;
}

std::size_t rank_somewhere(const Graph& graph, std::span<const Expr> equations,
                           std::span<const NodeId> variables, Random& random) {
  const Field field(random);
  const std::vector<NodeId> nodes = graph.reachable(equations);
  std::vector<Dual> known(graph.size());
  std::vector<std::optional<Residue>> coefficients;
  for (const NodeId node : nodes) {
    known[node].value = field.draw_nonzero(random);
    for (const Expr& term : graph.terms(node)) {
      if (term.coefficient >= coefficients.size()) coefficients.resize(2 * term.coefficient + 1);
      if (!coefficients[term.coefficient])
        coefficients[term.coefficient] = field.of(graph.value(term.coefficient));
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
        total = {field.plus(total.value, field.times(c, known[term.node].value)),
                 field.plus(total.slope, field.times(c, known[term.node].slope))};
      }
      for (const Factor& factor : graph.factors(node)) {
        const Dual base = known[factor.node];
        const Residue lower = field.power(base.value, factor.power - 1);
        const Dual part{field.times(lower, base.value),
                        field.times(field.times(lower, factor.power), base.slope)};
        total = {field.times(total.value, part.value),
                 field.plus(field.times(total.value, part.slope), field.times(total.slope, part.value))};
      }
      known[node] = total;
    }
    columns.emplace_back();
    for (const Expr& equation : equations) columns.back().push_back(known[equation.node].slope);
    known[variable].slope = 0;
  }
  return rank_of(field, std::move(columns));
}

}  // namespace

std::size_t generic_rank(const Graph& graph, std::span<const Expr> equations,
                         std::span<const NodeId> variables, std::uint64_t seed) {
  Random random(seed, "generic rank");
  std::size_t rank = 0;
  for (int k = 0; k < rank_primes && rank < std::min(equations.size(), variables.size()); ++k)
    rank = std::max(rank, rank_somewhere(graph, equations, variables, random));
  return rank;
}

bool is_squarefree(const Graph& graph, const Expansion& polynomial, NodeId variable) {
  Random random(0, "squarefree");
  const Field field(random);
  std::vector<Residue> a;
  for (const Expr& term : polynomial) {
    const std::vector<Factor> factors = factors_of(graph, term.node);
    if (factors.size() > 1 || (factors.size() == 1 && factors[0].node != variable)) return false;
    const std::size_t degree = factors.empty() ? 0 : factors[0].power;
    const Residue coefficient = field.of(graph.value(term.coefficient)).value_or(0);
    if (coefficient == 0 || degree > most_squarefree_degree) return false;
    a.resize(std::max(a.size(), degree + 1));
    a[degree] = coefficient;
  }
  return is_coprime_to_derivative(field, std::move(a));
}

}  // namespace rootpath
