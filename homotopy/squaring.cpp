#include "homotopy/squaring.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/modular.hpp"
#include "algebra/root_counter.hpp"
#include "numeric/random.hpp"
#include "slp/calculus.hpp"

namespace rootpath {
namespace {

// Two milliseconds. A system that needs more is mixed without asking.
constexpr std::uint64_t operations_for_redundancy = 2'000'000;

// Nothing beside curves, or if it is not quickly known.
std::optional<std::uint64_t> roots_with_multiplicity(const Graph& graph, std::span<const Expr> equations,
                                                     std::span<const NodeId> variables, std::uint64_t seed) {
  RootCounter counter(std::make_shared<const ExactSystem>(graph, equations, variables), seed);
  counter.advance(operations_for_redundancy);
  return counter.count().is_upper_bound ? std::nullopt : counter.count().with_multiplicity;
}

// Of either sign, and between 1/2 and 1 in size, so that no equation is all but left out.
Rational real_draw(Random& random) {
  const double value = random.symmetric();
  return exactly(Cdouble{(value + std::copysign(1.0, value)) / 2, 0});
}

// Those of the candidates that raise the rank of the ones before them.
std::vector<std::size_t> independent_among(const Graph& graph, std::span<const Expr> equations,
                                           std::span<const std::size_t> candidates,
                                           std::span<const NodeId> variables) {
  std::vector<std::size_t> positions;
  std::vector<Expr> taken;
  for (const std::size_t i : candidates) {
    taken.push_back(equations[i]);
    if (generic_rank(graph, taken, variables) == taken.size()) positions.push_back(i);
    taken.resize(positions.size());
  }
  return positions;
}

}  // namespace

Squaring plan_squaring(std::span<const int> total_degrees, std::span<const double> log_sizes,
                       std::size_t unknowns, std::uint64_t seed, std::span<const std::size_t> unmixed) {
  Squaring squaring;
  std::vector<std::size_t>& kept = squaring.kept;
  kept.resize(total_degrees.size());
  std::iota(kept.begin(), kept.end(), 0);
  if (kept.size() == unknowns) return squaring;
  std::erase_if(kept, [&](std::size_t i) { return std::ranges::binary_search(unmixed, i); });
  const std::size_t mixed = unknowns - unmixed.size();
  std::stable_sort(kept.begin(), kept.end(),
                   [&](std::size_t a, std::size_t b) { return total_degrees[a] > total_degrees[b]; });
  squaring.surplus.assign(kept.begin() + static_cast<std::ptrdiff_t>(mixed), kept.end());
  kept.resize(mixed);
  Random random(seed, "squaring");
  for (const std::size_t i : kept) {
    squaring.multipliers.emplace_back();
    for (const std::size_t j : squaring.surplus) {
      squaring.multipliers.back().push_back(real_draw(random) *
                                            power_of_two(std::lround(log_sizes[i] - log_sizes[j])));
    }
  }
  kept.insert(kept.end(), unmixed.begin(), unmixed.end());
  squaring.multipliers.resize(unknowns, std::vector<Rational>(squaring.surplus.size()));
  squaring.unmixed = unmixed.size();
  return squaring;
}

std::vector<std::size_t> independent_linear_equations(Graph& graph, std::span<const Expr> equations,
                                                      std::span<const NodeId> variables) {
  VariableGroup all{false, std::vector<std::size_t>(variables.size())};
  std::iota(all.variables.begin(), all.variables.end(), 0);
  const std::vector<Degrees> degrees = written_degrees(graph, equations, variables, std::span(&all, 1));
  std::vector<std::size_t> linear;
  for (std::size_t i = 0; i < equations.size(); ++i) {
    if (degrees[i][0] == 1 &&
        std::ranges::all_of(differentiate(graph, equations.subspan(i, 1), variables), &Expr::is_rational))
      linear.push_back(i);
  }
  return independent_among(graph, equations, linear, variables);
}

std::vector<std::size_t> sufficient_equations(const Graph& graph, std::span<const Expr> equations,
                                              std::span<const int> total_degrees,
                                              std::span<const NodeId> variables, std::uint64_t seed) {
  const std::optional<std::uint64_t> roots = roots_with_multiplicity(graph, equations, variables, seed);
  if (!roots) return {};
  std::vector<std::size_t> order(equations.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return total_degrees[i]; });
  std::vector<std::size_t> positions = independent_among(graph, equations, order, variables);
  std::ranges::sort(positions);
  std::vector<Expr> chosen;
  chosen.reserve(positions.size());
  for (const std::size_t i : positions) chosen.push_back(equations[i]);
  const bool suffice =
      chosen.size() == variables.size() && roots_with_multiplicity(graph, chosen, variables, seed) == roots;
  return suffice ? positions : std::vector<std::size_t>{};
}

std::vector<Expr> square_up(Graph& graph, std::span<const Expr> equations, const Squaring& squaring,
                            const Coordinates& coordinates, std::uint64_t seed) {
  if (squaring.surplus.empty()) return {equations.begin(), equations.end()};
  const std::vector<VariableGroup>& groups = coordinates.groups();
  const std::vector<Degrees> degrees = written_degrees(graph, equations, coordinates.variables(), groups);
  Random random(seed, "squaring forms");
  const auto random_form = [&](const VariableGroup& group) {
    std::vector<Expr> terms;
    for (const std::size_t j : group.variables)
      terms.push_back({graph.intern(real_draw(random)), coordinates.variables()[j]});
    return graph.sum(terms);
  };
  std::vector<Expr> square;
  for (std::size_t row = 0; row < squaring.kept.size(); ++row) {
    std::vector<std::size_t> parts{squaring.kept[row]};
    if (row + squaring.unmixed < squaring.kept.size())
      parts.insert(parts.end(), squaring.surplus.begin(), squaring.surplus.end());
    Degrees highest(groups.size());
    for (const std::size_t part : parts) {
      for (std::size_t g = 0; g < groups.size(); ++g) highest[g] = std::max(highest[g], degrees[part][g]);
    }
    std::vector<Expr> terms;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      // The equation's own coefficient, which may be complex, is traded for a real one of its size.
      const Rational& own = graph.value(equations[parts[k]].coefficient);
      const Rational size{abs(own.re) + abs(own.im), 0};
      Expr term{graph.intern(k == 0 ? size : size * squaring.multipliers[row][k - 1]),
                equations[parts[k]].node};
      for (std::size_t g = 0; g < groups.size(); ++g) {
        const auto missing = static_cast<std::uint32_t>(highest[g] - degrees[parts[k]][g]);
        if (groups[g].projective && missing > 0)
          term = graph.multiply(term, graph.power(random_form(groups[g]), missing));
      }
      terms.push_back(term);
    }
    square.push_back(graph.sum(terms));
  }
  return square;
}

}  // namespace rootpath
