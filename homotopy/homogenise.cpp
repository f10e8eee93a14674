#include "homotopy/homogenise.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "algebra/expansion.hpp"
#include "slp/calculus.hpp"

namespace rootpath {
namespace {

// Shorter polynomials gain nothing from blocks.
constexpr std::size_t least_terms_for_blocks = 10;
// Shorter sums than this, on average, do not repay the product that nesting adds to each.
constexpr std::size_t least_terms_to_nest = 8;

class DegreeTable {
 public:
  DegreeTable(const Graph& graph, std::span<const NodeId> nodes, std::span<const NodeId> variables,
              std::span<const VariableGroup> groups)
      : groups_(groups.size()), table_(graph.size() * groups_) {
    for (std::size_t g = 0; g < groups_; ++g) {
      for (const std::size_t j : groups[g].variables) table_[variables[j] * groups_ + g] = 1;
    }
    for (const NodeId node : nodes) {
      for (std::size_t g = 0; g < groups_; ++g) {
        int& degree = table_[node * groups_ + g];
        for (const Expr& term : graph.terms(node)) degree = std::max(degree, (*this)[term.node][g]);
        for (const Factor& factor : graph.factors(node))
          degree += (*this)[factor.node][g] * static_cast<int>(factor.power);
      }
    }
  }

  [[nodiscard]] std::span<const int> operator[](NodeId node) const {
    return std::span(table_).subspan(node * groups_, groups_);
  }

 private:
  std::size_t groups_;
  std::vector<int> table_;
};

// Horner's rule over the groups, from the last: the terms that have one monomial in a group become one
// multiple of it. Without that, nearly every term of a multihomogeneous polynomial needs a product of its
// own.
Expr nested(Graph& graph, Expr polynomial, std::span<const int> group_of, int group) {
  if (group < 0 || graph.kind(polynomial.node) != Kind::sum) return polynomial;
  const std::vector<Expr> terms(graph.terms(polynomial.node).begin(), graph.terms(polynomial.node).end());
  if (terms.size() < 2 * least_terms_to_nest) return polynomial;
  std::map<NodeId, std::vector<Expr>> by_monomial;
  for (const Expr& term : terms) {
    std::vector<Factor> own;
    std::vector<Factor> others;
    for (const Factor& factor : factors_of(graph, term.node))
      (factor.node < group_of.size() && group_of[factor.node] == group ? own : others).push_back(factor);
    by_monomial[graph.monomial(std::move(own))].push_back(
        {term.coefficient, graph.monomial(std::move(others))});
  }
  if (by_monomial.size() * least_terms_to_nest > terms.size())
    return nested(graph, polynomial, group_of, group - 1);
  std::vector<Expr> parts;
  parts.reserve(by_monomial.size());
  for (const auto& [monomial, cofactors] : by_monomial)
    parts.push_back(
        graph.multiply(plain(monomial), nested(graph, graph.sum(cofactors), group_of, group - 1)));
  return graph.multiply({polynomial.coefficient, node_one}, graph.sum(parts));
}

}  // namespace

std::vector<Degrees> written_degrees(const Graph& graph, std::span<const Expr> expressions,
                                     std::span<const NodeId> variables,
                                     std::span<const VariableGroup> groups) {
  const DegreeTable table(graph, graph.reachable(expressions), variables, groups);
  std::vector<Degrees> degrees;
  degrees.reserve(expressions.size());
  for (const Expr& expression : expressions)
    degrees.emplace_back(table[expression.node].begin(), table[expression.node].end());
  return degrees;
}

std::vector<Expr> homogenise(Graph& graph, std::span<const Expr> expressions,
                             const Coordinates& coordinates) {
  const std::vector<NodeId> nodes = graph.reachable(expressions);
  const std::vector<Arrangement::Group>& groups = coordinates.arrangement().groups;
  const DegreeTable degrees(graph, nodes, coordinates.variables(), coordinates.groups());
  std::vector<Expr> image(graph.size());
  std::vector<Expr> factors;
  for (const NodeId node : nodes) {
    if (graph.kind(node) != Kind::sum) {
      image[node] = rebuild(graph, node, image);
      continue;
    }
    std::vector<Expr> terms(graph.terms(node).begin(), graph.terms(node).end());
    for (Expr& term : terms) {
      factors.assign(1, image_of(graph, term, image));
      for (std::size_t g = 0; g < groups.size(); ++g) {
        const auto missing = static_cast<std::uint32_t>(degrees[node][g] - degrees[term.node][g]);
        if (missing > 0 && groups[g].affine)
          factors.push_back(graph.power(plain(coordinates.symbols()[groups[g].anchor]), missing));
      }
      term = factors.size() == 1 ? factors[0] : graph.product(factors);
    }
    image[node] = graph.sum(terms);
  }
  std::vector<Expr> homogeneous = images_of(graph, expressions, image);
  if (groups.size() < 2) return homogeneous;
  std::vector<int> group_of(graph.size(), -1);
  for (int g = 0; g < std::ssize(groups); ++g) {
    group_of[coordinates.symbols()[groups[g].anchor]] = g;
    for (const std::uint32_t j : groups[g].members) group_of[coordinates.symbols()[j]] = g;
  }
  for (Expr& expression : homogeneous)
    expression = nested(graph, expression, group_of, static_cast<int>(groups.size()) - 1);
  return homogeneous;
}

Expr in_blocks(Graph& graph, Expr polynomial, NodeId variable) {
  if (graph.kind(polynomial.node) != Kind::sum ||
      graph.terms(polynomial.node).size() < least_terms_for_blocks)
    return polynomial;
  std::map<std::uint32_t, NumberId> coefficients;
  for (const Expr& term : graph.terms(polynomial.node)) {
    const std::vector<Factor> factors = factors_of(graph, term.node);
    if (factors.size() > 1 || (factors.size() == 1 && factors[0].node != variable)) return polynomial;
    coefficients[factors.empty() ? 0 : factors[0].power] = term.coefficient;
  }
  const std::uint32_t degree = coefficients.rbegin()->first;
  // An even length keeps the powers of an even or an odd polynomial to one parity.
  const std::uint32_t length = 2 * static_cast<std::uint32_t>(std::ceil(std::sqrt(degree) / 2));
  const NodeId stride = graph.monomial({{variable, length}});
  Expr total;
  for (std::uint32_t block = degree / length + 1; block-- > 0;) {
    std::vector<Expr> terms;
    for (auto term = coefficients.lower_bound(block * length);
         term != coefficients.lower_bound((block + 1) * length); ++term) {
      terms.push_back({term->second, graph.monomial({{variable, term->first - block * length}})});
    }
    if (!total.is_zero())
      terms.push_back({total.coefficient, graph.monomial({{stride, 1}, {total.node, 1}})});
    total = graph.sum(terms);
  }
  return graph.multiply({polynomial.coefficient, node_one}, total);
}

}  // namespace rootpath
