#include "continuation/family.hpp"

#include <algorithm>
#include <numeric>

#include "homotopy/squaring.hpp"
#include "homotopy/survey.hpp"
#include "slp/calculus.hpp"

namespace rootpath {
namespace {

// Enough for quad-double.
constexpr int constant_words = 4;

bool is_real(const Cdouble& z) { return z.im == 0; }
bool is_real(const Rational& z) { return sgn(z.im) == 0; }

PathConstants constants_of(std::vector<Cdouble> values) { return {Point(std::move(values)), {}}; }

PathConstants constants_of(std::vector<Rational> values) {
  PathConstants constants{{}, std::move(values)};
  const std::span<Cdouble> words = constants.words.assign_words(constants.exact.size(), constant_words);
  for (std::size_t k = 0; k < constants.exact.size(); ++k) {
    Point::split_into_words(rounded(constants.exact[k], constant_words * double_bits),
                            words.subspan(k * constant_words, constant_words));
  }
  return constants;
}

template <class Number>
Route lines_through(const std::shared_ptr<const Family>& family,
                    const std::vector<std::vector<Number>>& stops) {
  Route route;
  for (std::size_t k = 1; k < stops.size(); ++k) {
    std::vector<Number> ends = stops[k];
    ends.insert(ends.end(), stops[k - 1].begin(), stops[k - 1].end());
    route.legs.push_back({family, constants_of(std::move(ends))});
  }
  route.ends_real =
      family->real && std::ranges::all_of(stops.back(), [](const Number& z) { return is_real(z); });
  return route;
}

}  // namespace

void Height::include(const Rational& value) {
  spread = std::max(spread, magnitude_digits(value));
  digits = std::max({digits, significant_digits(value), spread});
}

std::shared_ptr<Family> make_family(System system, std::vector<Expr> moving, ProgramInputs inputs,
                                    std::uint64_t seed) {
  auto family = std::make_shared<Family>();
  family->graph = std::make_shared<Graph>(std::move(system.graph));
  Graph& graph = *family->graph;
  family->coordinates = Coordinates(graph, nodes_of(system.variables), system.groups,
                                    std::vector<int>(system.variables.size()));
  const Coordinates& coordinates = family->coordinates;
  family->equations = std::move(system.equations);
  family->square = moving.size() == system.dimension();
  family->real = !family->equations.empty() && has_real_coefficients(graph, family->equations);

  std::vector<int> degrees;
  for (const Degrees& parts : written_degrees(graph, moving, coordinates.variables(), system.groups))
    degrees.push_back(std::accumulate(parts.begin(), parts.end(), 0));
  const double spread = magnitude_digits(graph, family->equations);
  family->height = {std::max(significant_digits(graph, family->equations), spread),
                    std::max(std::ranges::max(degrees), 1), spread, 0,
                    chain_digits(graph, family->equations)};

  const Squaring squaring =
      plan_squaring(degrees, std::vector<double>(moving.size()), system.dimension(), seed);
  moving = homogenise(graph, square_up(graph, moving, squaring, coordinates, seed), coordinates);
  inputs.coordinates = coordinates.symbols();
  family->homotopy = make_homotopy(family->graph, moving, inputs, coordinates.arrangement(), false);
  return family;
}

std::shared_ptr<Family> make_family(System system, std::uint64_t seed) {
  Graph& graph = system.graph;
  const std::vector<NodeId> parameters = nodes_of(system.parameters);
  ProgramInputs inputs{{}, graph.symbol(), parameters};
  // t start + (1 - t) end, in a form that is exact at t = 0.
  std::vector<Expr> lines;
  for (const NodeId end : parameters) {
    const Expr start = plain(inputs.path_constants.emplace_back(graph.symbol()));
    lines.push_back(
        graph.add(plain(end), graph.multiply(plain(inputs.time), graph.subtract(start, plain(end)))));
  }
  std::vector<Expr> moving = substitute(graph, system.equations, parameters, lines);
  std::shared_ptr<Family> family = make_family(std::move(system), std::move(moving), std::move(inputs), seed);
  family->parameters = parameters;
  return family;
}

std::shared_ptr<const Family> quick_variant(const Family& family) {
  const auto quick = std::make_shared<Family>(family);
  quick->homotopy.bounds_hold = true;
  quick->homotopy.coefficient_bounds.clear();
  return quick;
}

Route route_through(const std::shared_ptr<const Family>& family,
                    const std::vector<std::vector<Cdouble>>& stops) {
  return lines_through(family, stops);
}

Route exact_route_through(const std::shared_ptr<const Family>& family,
                          const std::vector<std::vector<Rational>>& stops) {
  return lines_through(family, stops);
}

}  // namespace rootpath
