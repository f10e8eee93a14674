#include "homotopy/squaring.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Of either sign, and between 1/2 and 1 in size, so that no equation is all but left out.
Rational real_draw(Random& random) {
  const double value = random.symmetric();
  return exactly(Cdouble{(value + std::copysign(1.0, value)) / 2, 0});
}

}  // namespace

Squaring plan_squaring(std::span<const int> total_degrees, std::span<const double> log_sizes,
                       std::size_t unknowns, std::uint64_t seed) {
  Squaring squaring;
  std::vector<std::size_t>& kept = squaring.kept;
  kept.resize(total_degrees.size());
  std::iota(kept.begin(), kept.end(), 0);
  if (kept.size() == unknowns) return squaring;
  std::stable_sort(kept.begin(), kept.end(),
                   [&](std::size_t a, std::size_t b) { return total_degrees[a] > total_degrees[b]; });
  squaring.surplus.assign(kept.begin() + static_cast<std::ptrdiff_t>(unknowns), kept.end());
  kept.resize(unknowns);
  Random random(seed, "squaring");
  for (const std::size_t i : kept) {
    squaring.multipliers.emplace_back();
    for (const std::size_t j : squaring.surplus) {
      squaring.multipliers.back().push_back(real_draw(random) *
                                            power_of_two(std::lround(log_sizes[i] - log_sizes[j])));
    }
  }
  return squaring;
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
