#include "sample_homotopy.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

#include "numeric/random.hpp"

namespace rootpath::bench {
namespace {

// Appends `so_far` times each monomial of the degree in the symbols.
void append_monomials(Graph& graph, std::span<const NodeId> symbols, std::uint32_t degree, Expr so_far,
                      std::vector<Expr>& out) {
  if (degree == 0) return out.push_back(so_far);
  for (std::size_t j = 0; j < symbols.size(); ++j) {
    append_monomials(graph, symbols.subspan(j), degree - 1, graph.multiply(so_far, plain(symbols[j])), out);
  }
}

Expr random_combination(Graph& graph, std::vector<Expr> terms, Random& random) {
  constexpr long largest_coefficient = 99;
  for (Expr& term : terms) {
    const long size = 1 + static_cast<long>(random.below(largest_coefficient));
    term = graph.multiply(graph.integer(random.below(2) == 0 ? size : -size), term);
  }
  return graph.sum(terms);
}

}  // namespace

Homotopy dense_homotopy(std::size_t unknowns, std::uint32_t degree) {
  const auto shared = std::make_shared<Graph>();
  Graph& graph = *shared;
  ProgramInputs inputs;
  for (std::size_t j = 0; j <= unknowns; ++j) inputs.coordinates.push_back(graph.symbol());
  inputs.time = graph.symbol();
  std::vector<Expr> monomials;
  append_monomials(graph, inputs.coordinates, degree, graph.integer(1), monomials);

  // About as large as the target's coefficients together.
  const Expr gamma = graph.number({mpq_class(300), mpq_class(400)});
  const Expr start_weight = graph.multiply(gamma, plain(inputs.time));
  const Expr target_weight = graph.subtract(graph.integer(1), plain(inputs.time));
  const Expr anchor = graph.power(plain(inputs.coordinates.back()), degree);
  Random random(1, "dense homotopy");
  std::vector<Expr> equations;
  for (std::size_t i = 0; i < unknowns; ++i) {
    const Expr start = graph.subtract(graph.power(plain(inputs.coordinates[i]), degree), anchor);
    const Expr target = random_combination(graph, monomials, random);
    equations.push_back(
        graph.add(graph.multiply(start_weight, start), graph.multiply(target_weight, target)));
  }

  Arrangement::Group group{static_cast<std::uint32_t>(unknowns), std::vector<std::uint32_t>(unknowns)};
  std::iota(group.members.begin(), group.members.end(), 0);
  return make_homotopy(shared, equations, inputs, {unknowns, {group}}, true);
}

Point start_point(std::size_t unknowns, std::uint32_t degree, std::uint64_t path) {
  std::vector<Cdouble> coordinates;
  for (std::size_t j = 0; j < unknowns; ++j, path /= degree) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(path % degree) / degree;
    coordinates.push_back({std::cos(angle), std::sin(angle)});
  }
  coordinates.push_back({1, 0});
  return Point(std::move(coordinates));
}

}  // namespace rootpath::bench
