#include "solver/approximator.hpp"

#include <numbers>

namespace rootpath {
namespace {

using Number = Approximator::Number;

Number value_of(Function function, Number z) {
  switch (function) {
    case Function::reciprocal:
      return 1.0 / z;
    case Function::log:
      return std::log(z);
    case Function::sin:
      return std::sin(z);
    case Function::cos:
      return std::cos(z);
    case Function::exp:
      break;
  }
  return std::exp(z);
}

Number raised(Number base, std::uint32_t exponent) {
  Number result = 1;
  for (; exponent > 1; exponent >>= 1U, base *= base) {
    if ((exponent & 1U) != 0) result *= base;
  }
  return result * base;
}

}  // namespace

Approximator::Approximator(const Graph& graph, std::span<const Expr> expressions,
                           std::span<const NodeId> symbols) {
  std::vector<std::uint32_t> places(graph.size());
  for (std::uint32_t k = 0; k < symbols.size(); ++k) places[symbols[k]] = k;
  const auto term_of = [&](const Expr& term) {
    const Rational& value = graph.value(term.coefficient);
    return Term{{value.re.get_d(), value.im.get_d()}, places[term.node]};
  };
  for (const NodeId node : graph.reachable(expressions)) {
    if (graph.kind(node) == Kind::symbol) continue;
    places[node] = static_cast<std::uint32_t>(symbols.size() + steps_.size());
    Step& step = steps_.emplace_back(Step{graph.kind(node), graph.function(node)});
    for (const Expr& term : graph.terms(node)) step.terms.push_back(term_of(term));
    for (const Factor& factor : graph.factors(node))
      step.factors.push_back({places[factor.node], factor.power});
  }
  for (const Expr& expression : expressions) outputs_.push_back(term_of(expression));
}

std::vector<Number> Approximator::operator()(std::span<const Number> arguments) const {
  std::vector<Number> values(arguments.begin(), arguments.end());
  values.reserve(values.size() + steps_.size());
  for (const Step& step : steps_) {
    Number value = step.kind == Kind::product ? 1.0 : step.kind == Kind::pi ? std::numbers::pi : 0.0;
    for (const Term& term : step.terms) value += term.coefficient * values[term.place];
    for (const Factor& factor : step.factors) value *= raised(values[factor.node], factor.power);
    values.push_back(step.kind == Kind::function ? value_of(step.function, value) : value);
  }
  std::vector<Number> results;
  results.reserve(outputs_.size());
  for (const Term& term : outputs_) results.push_back(term.coefficient * values[term.place]);
  return results;
}

}  // namespace rootpath
