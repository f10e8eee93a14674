#include "slp/calculus.hpp"

#include <algorithm>
#include <cassert>

#include "numeric/error.hpp"

namespace rootpath {
namespace {

struct Partial {
  std::uint32_t symbol;
  Expr value;
};
using Gradient = std::vector<Partial>;

// `outer` stays one node, so that all the partial derivatives share it.
Expr chain(Graph& graph, Expr outer, Expr inner) {
  const NumberId coefficient = graph.times(outer.coefficient, inner.coefficient);
  if (inner.is_rational()) return {coefficient, outer.node};
  if (outer.is_rational()) return {coefficient, inner.node};
  return {coefficient, graph.monomial({{outer.node, 1}, {inner.node, 1}})};
}

Gradient add_up(Graph& graph, Gradient parts) {
  const auto by_symbol = [](const Partial& a, const Partial& b) { return a.symbol < b.symbol; };
  if (!std::is_sorted(parts.begin(), parts.end(), by_symbol))
    std::stable_sort(parts.begin(), parts.end(), by_symbol);
  std::size_t kept = 0;
  std::vector<Expr> terms;
  for (std::size_t i = 0; i < parts.size();) {
    const std::uint32_t symbol = parts[i].symbol;
    terms.clear();
    for (; i < parts.size() && parts[i].symbol == symbol; ++i) terms.push_back(parts[i].value);
    if (const Expr total = graph.sum(terms); !total.is_zero()) parts[kept++] = {symbol, total};
  }
  parts.resize(kept);
  return parts;
}

Gradient gradient_of(Graph& graph, NodeId node, const std::vector<Gradient>& known) {
  Gradient parts;
  const auto add = [&](Expr outer, NodeId child) {
    for (const Partial& inner : known[child])
      parts.push_back({inner.symbol, chain(graph, outer, inner.value)});
  };
  if (graph.kind(node) == Kind::function) {
    const Expr argument = graph.terms(node)[0];
    if (known[argument.node].empty()) return parts;
    add(graph.multiply(outer_derivative(graph, node), {argument.coefficient, node_one}), argument.node);
  } else if (graph.kind(node) == Kind::sum) {
    for (const Expr& term : graph.terms(node)) add({term.coefficient, node_one}, term.node);
  } else {
    std::vector<Factor> factors(graph.factors(node).begin(), graph.factors(node).end());
    for (Factor& factor : factors) {
      if (known[factor.node].empty()) continue;
      const NumberId power = graph.integer(factor.power--).coefficient;
      add({power, graph.monomial(factors)}, factor.node);
      ++factor.power;
    }
  }
  return add_up(graph, std::move(parts));
}

// A truncated power series, from the constant term on.
using Series = std::vector<Expr>;

Series series_product(Graph& graph, const Series& a, const Series& b) {
  Series product;
  std::vector<Expr> terms;
  for (std::size_t k = 0; k < a.size(); ++k) {
    terms.clear();
    for (std::size_t i = 0; i <= k; ++i) terms.push_back(graph.multiply(a[i], b[k - i]));
    product.push_back(graph.sum(terms));
  }
  return product;
}

Series series_power(Graph& graph, const Series& base, std::uint32_t exponent) {
  if (exponent == 1) return base;
  const Series half = series_power(graph, base, exponent / 2);
  const Series square = series_product(graph, half, half);
  return exponent % 2 == 0 ? square : series_product(graph, square, base);
}

Series series_of(Graph& graph, NodeId node, std::size_t length, const std::vector<Series>& known) {
  Series series(length);
  if (graph.kind(node) == Kind::sum) {
    for (std::size_t k = 0; k < length; ++k) {
      std::vector<Expr> terms(graph.terms(node).begin(), graph.terms(node).end());
      for (Expr& term : terms) term = graph.multiply({term.coefficient, node_one}, known[term.node][k]);
      series[k] = graph.sum(terms);
    }
  } else if (graph.has_symbols(node)) {
    assert(graph.kind(node) == Kind::product);
    series[0] = graph.integer(1);
    for (const Factor& factor : std::vector(graph.factors(node).begin(), graph.factors(node).end()))
      series = series_product(graph, series, series_power(graph, known[factor.node], factor.power));
  }
  series[0] = plain(node);
  return series;
}

}  // namespace

Expr outer_derivative(Graph& graph, NodeId node) {
  const Expr argument = graph.terms(node)[0];
  switch (graph.function(node)) {
    case Function::reciprocal:
      return graph.negate(graph.power(plain(node), 2));
    case Function::log:
      return graph.apply(Function::reciprocal, argument);
    case Function::sin:
      return graph.apply(Function::cos, argument);
    case Function::cos:
      return graph.negate(graph.apply(Function::sin, argument));
    case Function::exp:
      break;
  }
  return plain(node);
}

Expr rebuild(Graph& graph, NodeId node, std::span<const Expr> image) {
  bool changed = false;
  graph.for_each_child(node, [&](NodeId child) { changed = changed || image[child] != plain(child); });
  if (!changed) return plain(node);
  std::vector<Expr> parts;
  if (graph.kind(node) == Kind::product) {
    const std::vector<Factor> factors(graph.factors(node).begin(), graph.factors(node).end());
    parts.reserve(factors.size());
    for (const Factor& factor : factors) {
      parts.push_back(factor.power == 1 ? image[factor.node] : graph.power(image[factor.node], factor.power));
    }
    return graph.product(parts);
  }
  parts = images_of(graph, graph.terms(node), image);
  if (graph.kind(node) == Kind::sum) return graph.sum(parts);
  const Function function = graph.function(node);
  if (parts[0].is_zero() && (function == Function::reciprocal || function == Function::log)) {
    throw InputError(Fault::syntax, "the values given make the system divide by zero");
  }
  return graph.apply(function, parts[0]);
}

std::vector<Expr> images_of(Graph& graph, std::span<const Expr> expressions, std::span<const Expr> image) {
  std::vector<Expr> result;
  result.reserve(expressions.size());
  for (const Expr& expression : expressions) result.push_back(image_of(graph, expression, image));
  return result;
}

std::vector<Expr> substitute(Graph& graph, std::span<const Expr> expressions, std::span<const NodeId> symbols,
                             std::span<const Expr> values) {
  if (symbols.empty()) return {expressions.begin(), expressions.end()};
  const std::vector<NodeId> nodes = graph.reachable(expressions);
  std::vector<Expr> image(graph.size());
  for (const NodeId node : nodes) image[node] = plain(node);
  for (std::size_t i = 0; i < symbols.size(); ++i) image[symbols[i]] = values[i];
  for (const NodeId node : nodes) {
    if (graph.kind(node) != Kind::symbol) image[node] = rebuild(graph, node, image);
  }
  return images_of(graph, expressions, image);
}

std::vector<Expr> differentiate(Graph& graph, std::span<const Expr> expressions,
                                std::span<const NodeId> symbols) {
  std::vector<Gradient> known(graph.size());
  for (std::uint32_t j = 0; j < symbols.size(); ++j) known[symbols[j]] = {{j, plain(node_one)}};
  for (const NodeId node : graph.reachable(expressions)) {
    if (graph.has_symbols(node) && graph.kind(node) != Kind::symbol)
      known[node] = gradient_of(graph, node, known);
  }
  std::vector<Expr> jacobian(expressions.size() * symbols.size());
  for (std::size_t i = 0; i < expressions.size(); ++i) {
    for (const Partial& partial : known[expressions[i].node]) {
      jacobian[i * symbols.size() + partial.symbol] =
          graph.multiply({expressions[i].coefficient, node_one}, partial.value);
    }
  }
  return jacobian;
}

std::vector<Expr> taylor_coefficients(Graph& graph, std::span<const Expr> polynomials,
                                      std::span<const NodeId> symbols,
                                      std::span<const std::vector<Expr>> arc) {
  std::vector<Series> known(graph.size());
  for (std::size_t j = 0; j < symbols.size(); ++j) {
    known[symbols[j]] = {plain(symbols[j])};
    for (const std::vector<Expr>& order : arc) known[symbols[j]].push_back(order[j]);
  }
  for (const NodeId node : graph.reachable(polynomials)) {
    if (known[node].empty()) known[node] = series_of(graph, node, arc.size() + 1, known);
  }
  std::vector<Expr> coefficients;
  coefficients.reserve(polynomials.size());
  for (const Expr& polynomial : polynomials)
    coefficients.push_back(graph.multiply({polynomial.coefficient, node_one}, known[polynomial.node].back()));
  return coefficients;
}

}  // namespace rootpath
