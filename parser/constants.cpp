#include "parser/constants.hpp"

#include <array>

#include "parser/limits.hpp"
#include "slp/enclosure.hpp"

namespace rootpath::parsing {
namespace {

constexpr int working_bits = 256;
// A ball that has lost more than half of the working bits is evaluated again.
constexpr Wide narrow_enough = 0x1p-128L;
// A search of the graph starts by clearing a bit for each node: this many cost one operation.
constexpr std::size_t nodes_per_operation = 65536;
// Even the smallest zero in disguise is evaluated at thousands of bits, which takes a millisecond.
constexpr std::size_t operations_per_refinement = 100;

Ball power(const Ball& base, std::uint32_t exponent) {
  if (exponent == 1) return base;
  const Ball half = power(base * base, exponent / 2);
  return exponent % 2 == 0 ? half : half * base;
}

}  // namespace

Ball Constants::rough(Expr constant) const {
  const Ball coefficient = enclose(graph_.value(constant.coefficient), working_bits);
  return constant.is_rational() ? coefficient : coefficient * known_.at(constant.node).ball;
}

Ball Constants::compute(NodeId node, std::string_view place) {
  if (graph_.kind(node) == Kind::pi) return enclose(graph_, std::array{plain(node)}, {}, {}, working_bits)[0];
  if (graph_.kind(node) == Kind::function) {
    const Function function = graph_.function(node);
    const Ball argument = value(graph_.terms(node)[0], place);
    if (function != Function::reciprocal && function != Function::log &&
        modulus(argument.centre) > limits::angle) {
      source_.fail(place, "the argument is above the limit of 1e100", "Reduce the argument.",
                   Fault::bad_size);
    }
    return apply(function, argument);
  }
  Ball total = rough(graph_.kind(node) == Kind::sum ? Expr{} : plain(node_one));
  for (const Expr& term : graph_.terms(node)) total = total + rough(term);
  for (const Factor& factor : graph_.factors(node))
    total = total * power(known_.at(factor.node).ball, factor.power);
  return total;
}

void Constants::add(NodeId node, std::string_view place) {
  const Ball ball = compute(node, place);
  const Wide size = modulus(ball.centre);
  const bool is_exponential = graph_.kind(node) == Kind::function && graph_.function(node) == Function::exp;
  if (!(size <= limits::irrational_size) || (is_exponential && size < 1 / limits::irrational_size)) {
    source_.fail(place, "the size of this irrational constant is beyond the limits of 1e-4000 and 1e4000",
                 "Rescale the system.", Fault::bad_size);
  }
  known_.emplace(node, Known{ball});
}

Ball Constants::value(Expr constant, std::string_view place) {
  if (constant.is_rational()) return rough(constant);
  Known& known = known_.at(constant.node);
  if (!known.refined && !(known.ball.radius <= narrow_enough * modulus(known.ball.centre))) {
    const std::array expression{plain(constant.node)};
    work_ += operations_per_refinement + graph_.size() / nodes_per_operation;
    for (const NodeId node : graph_.reachable(expression)) {
      work_ += 1 + graph_.terms(node).size() + graph_.factors(node).size();
    }
    if (work_ > limits::cancellation_work) {
      source_.fail_limit(place, "the number of operations on irrational constants that cancel",
                         limits::cancellation_work, "Simplify these constants, or give them as decimals.");
    }
    const Ball refined = enclose_constants(graph_, expression, working_bits)[0];
    known = {refined, true};
  }
  return rough(constant);
}

bool Constants::is_zero(Expr constant, std::string_view place) {
  if (constant.is_rational()) return constant.is_zero();
  return value(plain(constant.node), place).contains_zero();
}

}  // namespace rootpath::parsing
