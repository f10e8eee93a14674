#include "solver/sweep/members.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/modular.hpp"
#include "homotopy/squaring.hpp"
#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "slp/enclosure.hpp"
#include "solver/setup.hpp"

namespace rootpath {
namespace {

// A divisor whose ball still holds zero at this precision, beyond the length of the values, is zero.
constexpr int zero_divisor_bits = 4096;

std::vector<int> total_degrees(const System& system) {
  std::vector<int> totals;
  for (const Degrees& degrees :
       written_degrees(system.graph, system.equations, nodes_of(system.variables), system.groups))
    totals.push_back(std::accumulate(degrees.begin(), degrees.end(), 0));
  return totals;
}

bool is_varying(const Graph& graph, NodeId node, Function function) {
  return graph.kind(node) == Kind::function && graph.function(node) == function && graph.has_symbols(node);
}

void add_balls(std::vector<Ball>& balls, std::span<const Rational> values, int bits) {
  for (const Rational& value : values) balls.push_back(enclose(value, bits));
}

}  // namespace

Members::Members(Problem problem, std::uint64_t seed) : seed_(seed), whole_(std::move(problem)) {
  require_enough_equations(whole_.system);
  whole_.mode = Mode::solve;
  whole_.start_points.clear();
  whole_.open_constants = nullptr;
  square_ = whole_;
  Graph& graph = square_.system.graph;
  equations_ = with_random_values(graph, whole_);
  for (const NodeId node : graph.reachable(equations_)) {
    const bool branches = is_varying(graph, node, Function::log);
    if (branches || is_varying(graph, node, Function::reciprocal)) divisors_.push_back(graph.terms(node)[0]);
    has_branches_ = has_branches_ || branches;
  }
  if (equations_.size() > whole_.system.dimension()) square_up_equations();
  for (const int degree : total_degrees(square_.system)) root_bound_ *= degree;
}

// Independent linear equations stay as they are, which keeps the false roots few. Where they become
// dependent the square system has no simple root at all, so that cannot pass unnoticed.
void Members::square_up_equations() {
  System& system = square_.system;
  const std::vector<NodeId> variables = nodes_of(system.variables);
  const std::vector<int> degrees = total_degrees(system);
  std::vector<Expr> linear;
  std::vector<Expr> others;
  std::vector<int> other_degrees;
  std::vector<Expr> others_with_values;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    if (degrees[i] == 1 && linear.size() < system.dimension()) {
      linear.push_back(system.equations[i]);
      if (generic_rank(system.graph, linear, variables, seed_) == linear.size()) continue;
      linear.pop_back();
    }
    others.push_back(system.equations[i]);
    other_degrees.push_back(degrees[i]);
    others_with_values.push_back(equations_[i]);
  }
  const Squaring squaring = plan_squaring(other_degrees, std::vector<double>(others.size()),
                                          system.dimension() - linear.size(), seed_);
  const Coordinates coordinates(system.graph, variables, system.groups, std::vector<int>(variables.size()));
  system.equations = square_up(system.graph, others, squaring, coordinates, seed_);
  system.equations.insert(system.equations.begin(), linear.begin(), linear.end());
  system.equation_names.resize(system.equations.size());
  for (const std::size_t i : squaring.surplus) surplus_.push_back(others_with_values[i]);
  std::ranges::stable_sort(
      surplus_, {}, [&](Expr equation) { return system.graph.reachable(std::array{equation}).size(); });
}

Problem Members::over_all_branches() const {
  const Graph& given = square_.system.graph;
  Problem problem = square_;
  System& system = problem.system;
  std::vector<Expr> images(given.size());
  for (const NodeId node : given.reachable(system.equations)) {
    images[node] = is_varying(given, node, Function::log)
                       ? plain(system.parameters.emplace_back(NamedSymbol{"log", system.graph.symbol()}).node)
                       : rebuild(system.graph, node, images);
  }
  system.equations = images_of(system.graph, system.equations, images);
  return problem;
}

bool Members::is_defined_at(std::span<const Rational> values) const {
  if (divisors_.empty()) return true;
  const System& system = square_.system;
  const auto are_nonzero = [&](int bits) {
    std::vector<Ball> balls;
    add_balls(balls, values, bits);
    return std::ranges::none_of(enclose(system.graph, divisors_, nodes_of(system.parameters), balls, bits),
                                &Ball::contains_zero);
  };
  if (are_nonzero(double_bits)) return true;
  // Exactly, where the divisors come out rational.
  Graph graph = system.graph;
  try {
    return std::ranges::none_of(
        with_values(graph, divisors_, nodes_of(system.parameters), values), [&](const Expr& divisor) {
          return divisor.is_rational()
                     ? divisor.is_zero()
                     : enclose(graph, std::array{plain(divisor.node)}, {}, {}, zero_divisor_bits)[0]
                           .contains_zero();
        });
  } catch (const InputError&) {
    return false;
  }
}

std::uint64_t Members::exclude_false_roots(std::span<PathResult> ends, std::span<const int> scales,
                                           std::span<const Rational> values, std::uint64_t least) const {
  const System& system = square_.system;
  std::vector<NodeId> symbols = nodes_of(system.variables);
  for (const NamedSymbol& parameter : system.parameters) symbols.push_back(parameter.node);
  int bits = double_bits;
  for (const PathResult& end : ends) bits = std::max(bits, end.point.bits());
  std::vector<Ball> balls(scales.size());
  add_balls(balls, values, bits);
  std::uint64_t left = ends.size();
  for (const Expr& equation : surplus_) {
    for (PathResult& end : ends) {
      if (left <= least) return left;
      if (end.outcome == Outcome::not_a_root) continue;
      for (std::size_t j = 0; j < scales.size(); ++j)
        balls[j] = {end.point.at(j, bits), std::ldexp(end.error, scales[j])};
      if (enclose(system.graph, std::array{equation}, symbols, balls, bits)[0].contains_zero()) continue;
      end.outcome = Outcome::not_a_root;
      --left;
    }
  }
  return left;
}

RootCount Members::count_of(std::span<const Rational> values, std::uint64_t operations,
                            const std::atomic<bool>* stop) const {
  const System& system = square_.system;
  RootCounter counter(std::make_shared<ExactSystem>(system.graph, equations_, nodes_of(system.variables),
                                                    system.groups, nodes_of(system.parameters), values),
                      seed_);
  counter.advance(operations, std::nullopt, stop);
  heed(stop);
  return counter.count();
}

std::optional<std::uint64_t> Members::count_roots(std::span<const Rational> values, std::uint64_t operations,
                                                  const std::atomic<bool>* stop) const {
  const RootCount count = count_of(values, operations, stop);
  if (count.is_upper_bound) return std::nullopt;
  return count.at_most == 0 ? count.at_most : count.distinct;
}

}  // namespace rootpath
