#include "solver/reduction/laurent.hpp"

#include <algorithm>
#include <climits>

namespace rootpath::laurent {
namespace {

void add_term(Polynomial& sum, Monomial monomial, const Rational& coefficient) {
  const auto [place, is_new] = sum.try_emplace(std::move(monomial), coefficient);
  if (!is_new && (place->second += coefficient) == Rational{0, 0}) sum.erase(place);
}

}  // namespace

Polynomial from_expansion(const Graph& graph, const Expansion& expansion) {
  Polynomial polynomial;
  for (const Expr& term : expansion) {
    Monomial monomial;
    for (const Factor& factor : factors_of(graph, term.node))
      monomial.emplace_back(factor.node, static_cast<int>(factor.power));
    add_term(polynomial, std::move(monomial), graph.value(term.coefficient));
  }
  return polynomial;
}

Expr to_expression(Graph& graph, const Polynomial& polynomial, std::span<const Expr> image) {
  std::vector<Expr> terms;
  for (const auto& [monomial, coefficient] : polynomial) {
    std::vector<Expr> factors{graph.number(coefficient)};
    for (const auto& [node, exponent] : monomial) {
      const Expr base = exponent > 0 ? image[node] : graph.apply(Function::reciprocal, image[node]);
      factors.push_back(graph.power(base, static_cast<std::uint32_t>(std::abs(exponent))));
    }
    terms.push_back(graph.product(factors));
  }
  return graph.sum(terms);
}

int exponent_of(NodeId node, const Monomial& monomial) {
  const auto place = std::ranges::find(monomial, node, &Monomial::value_type::first);
  return place == monomial.end() ? 0 : place->second;
}

int degree_of(const Monomial& monomial) {
  int degree = 0;
  for (const auto& [node, exponent] : monomial) degree += std::abs(exponent);
  return degree;
}

Monomial times(const Monomial& a, const Monomial& b, int power) {
  Monomial product = a;
  for (const auto& [node, exponent] : b) {
    auto place = std::ranges::lower_bound(product, node, {}, &Monomial::value_type::first);
    if (place == product.end() || place->first != node) place = product.emplace(place, node, 0);
    if ((place->second += exponent * power) == 0) product.erase(place);
  }
  return product;
}

Polynomial substitute(const Polynomial& polynomial, NodeId unknown, const Polynomial& value) {
  Polynomial result;
  for (const auto& [monomial, coefficient] : polynomial) {
    const int exponent = exponent_of(unknown, monomial);
    Polynomial part{{times(monomial, {{unknown, exponent}}, -1), coefficient}};
    for (int k = 0; k < std::abs(exponent); ++k) {
      Polynomial product;
      for (const auto& [a, c] : part) {
        for (const auto& [b, d] : value)
          add_term(product, times(a, b, exponent > 0 ? 1 : -1), exponent > 0 ? c * d : c / d);
      }
      part = std::move(product);
    }
    for (const auto& [a, c] : part) add_term(result, a, c);
  }
  return result;
}

Polynomial cleared(const Polynomial& polynomial, const std::set<NodeId>& unknowns) {
  Monomial common;
  for (const NodeId unknown : unknowns) {
    int least = INT_MAX;
    for (const auto& term : polynomial) least = std::min(least, exponent_of(unknown, term.first));
    common.emplace_back(unknown, least);
  }
  Polynomial result;
  for (const auto& [monomial, coefficient] : polynomial)
    result.emplace(times(monomial, common, -1), coefficient);
  return result;
}

std::vector<NodeId> units_of(const Polynomial& polynomial) {
  std::vector<NodeId> units;
  if (polynomial.size() < 2 || !polynomial.begin()->first.empty()) return units;
  for (const auto& factor : polynomial.rbegin()->first) {
    if (std::all_of(std::next(polynomial.begin()), polynomial.end(),
                    [&](const auto& term) { return exponent_of(factor.first, term.first) > 0; })) {
      units.push_back(factor.first);
    }
  }
  return units;
}

}  // namespace rootpath::laurent
