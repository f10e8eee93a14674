#include "slp/enclosure.hpp"

#include <algorithm>
#include <cassert>

namespace rootpath {
namespace {

constexpr int first_guard_bits = 64;
// A constant that cancels by more than this is taken for zero; its ball still holds the truth.
constexpr int most_guard_bits = 4096;

Ball power(Ball base, std::uint32_t exponent) {
  for (; (exponent & 1U) == 0; exponent >>= 1U) base = base * base;
  Ball result = base;
  while ((exponent >>= 1U) != 0) {
    base = base * base;
    if ((exponent & 1U) != 0) result = result * base;
  }
  return result;
}

}  // namespace

std::vector<Ball> enclose(const Graph& graph, std::span<const Expr> expressions,
                          std::span<const NodeId> symbols, std::span<const Ball> values, int bits) {
  const std::vector<NodeId> nodes = graph.reachable(expressions);
  std::vector<Ball> known;
  known.reserve(nodes.size());
  const auto of_node = [&](NodeId node) -> const Ball& {
    return known[static_cast<std::size_t>(std::lower_bound(nodes.begin(), nodes.end(), node) -
                                          nodes.begin())];
  };
  const auto of = [&](Expr term) {
    if (term.coefficient == number_one) return of_node(term.node);
    return enclose(graph.value(term.coefficient), bits) * of_node(term.node);
  };
  const auto compute = [&](NodeId node) -> Ball {
    switch (graph.kind(node)) {
      case Kind::symbol: {
        const auto place = std::find(symbols.begin(), symbols.end(), node);
        assert(place != symbols.end());
        const Ball& given = values[static_cast<std::size_t>(place - symbols.begin())];
        return {rounded(given.centre, std::max({bits, given.centre.re.bits(), given.centre.im.bits()})),
                given.radius};
      }
      case Kind::pi:
        return {{pi(bits), Mp::zero(bits)}, std::ldexp(Wide{4}, -bits)};
      case Kind::function:
        return apply(graph.function(node), of(graph.terms(node)[0]));
      case Kind::sum: {
        Ball total = of(graph.terms(node)[0]);
        for (const Expr& term : graph.terms(node).subspan(1)) total = total + of(term);
        return total;
      }
      case Kind::product:
        break;
    }
    const auto factors = graph.factors(node);
    if (factors.empty()) return {rounded(Cdouble{1, 0}, bits), 0};
    Ball total = power(of_node(factors[0].node), factors[0].power);
    for (const Factor& factor : factors.subspan(1)) total = total * power(of_node(factor.node), factor.power);
    return total;
  };
  for (const NodeId node : nodes) known.push_back(compute(node));
  std::vector<Ball> result;
  result.reserve(expressions.size());
  for (const Expr& expression : expressions) result.push_back(of(expression));
  return result;
}

std::vector<Ball> enclose_constants(const Graph& graph, std::span<const Expr> constants, int bits) {
  const auto sharp = [&](const Ball& ball) { return ball.radius <= std::ldexp(modulus(ball.centre), -bits); };
  for (int guard = first_guard_bits;; guard *= 4) {
    std::vector<Ball> balls = enclose(graph, constants, {}, {}, bits + guard);
    if (guard < most_guard_bits && !std::ranges::all_of(balls, sharp)) continue;
    for (Ball& ball : balls) {
      if (ball.contains_zero()) ball = {rounded(Cdouble{}, bits), 2 * ball.radius};
    }
    return balls;
  }
}

}  // namespace rootpath
