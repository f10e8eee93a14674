#include "solver/witness/variety.hpp"

#include <algorithm>
#include <numeric>

#include "homotopy/homogenise.hpp"
#include "homotopy/squaring.hpp"
#include "homotopy/survey.hpp"
#include "numeric/error.hpp"
#include "numeric/random.hpp"
#include "slp/calculus.hpp"
#include "slp/enclosure.hpp"
#include "solver/setup.hpp"
#include "solver/stand_in.hpp"
#include "solver/witness/slice.hpp"

namespace rootpath {
namespace {

int written_degree(const Variety& variety, Expr equation) {
  return written_degrees(variety.graph, std::array{equation}, variety.unknowns,
                         std::array{affine_group(variety.unknowns.size())})[0][0];
}

void require_one_space(const System& system) {
  if (system.groups.empty() || system.path_variable) {
    throw InputError(
        Fault::syntax,
        "components need polynomials in a variable_group or a hom_variable_group, and no homotopy");
  }
  if (system.groups.size() > 1 && std::ranges::any_of(system.groups, &VariableGroup::projective)) {
    throw InputError(
        Fault::syntax,
        "components are found in one space: declare one hom_variable_group, or only variable_groups");
  }
}

// The form that the user wrote, unless its terms of highest degree cancel.
Expr of_true_degree(Variety& variety, const SurveyedEquation& equation) {
  int degree = 0;
  for (const Exponent& exponent : equation.terms.support)
    degree = std::max(degree, std::accumulate(exponent.begin(), exponent.end(), 0));
  const bool cancels = equation.expansion && degree < written_degree(variety, equation.written);
  return cancels ? variety.graph.sum(*equation.expansion) : equation.written;
}

void take_scaled(Variety& variety, std::span<const SurveyedEquation> surveyed) {
  Graph& graph = variety.graph;
  for (const SurveyedEquation& equation : surveyed) {
    const long size = std::lround(log_size(graph, equation, variety.unknowns, variety.scales));
    variety.equations.push_back(
        graph.multiply(graph.number(power_of_two(-size)), of_true_degree(variety, equation)));
  }
  std::vector<NodeId> scaled;
  std::vector<Expr> multiples;
  for (std::size_t j = 0; j < variety.scales.size(); ++j) {
    if (variety.scales[j] == 0) continue;
    scaled.push_back(variety.unknowns[j]);
    multiples.push_back({graph.intern(power_of_two(variety.scales[j])), variety.unknowns[j]});
  }
  variety.equations = substitute(graph, variety.equations, scaled, multiples);
}

void put_linear_equations_first(Variety& variety) {
  const std::vector<std::size_t> positions =
      independent_linear_equations(variety.graph, variety.equations, variety.unknowns);
  std::vector<Expr> linear;
  std::vector<std::pair<int, Expr>> others;
  for (std::size_t i = 0; i < variety.equations.size(); ++i) {
    const Expr equation = variety.equations[i];
    if (std::ranges::binary_search(positions, i)) {
      linear.push_back(equation);
    } else {
      others.emplace_back(written_degree(variety, equation), equation);
    }
  }
  std::ranges::stable_sort(others, std::greater<>(), &std::pair<int, Expr>::first);
  variety.unmixed = linear.size();
  variety.equations = std::move(linear);
  for (const auto& [degree, equation] : others) variety.equations.push_back(equation);
}

Point rescaled(const Point& point, std::span<const int> scales, int sign) {
  if (std::ranges::all_of(scales, [](int scale) { return scale == 0; })) return point;
  std::vector<Cmp> coordinates = point.all(point.bits());
  std::vector<Cdouble> doubles;
  for (std::size_t j = 0; j < coordinates.size(); ++j) {
    coordinates[j] = ldexp(coordinates[j], static_cast<long>(sign) * scales[j]);
    const Cdouble z = narrow(coordinates[j]);
    if (point.is_double() && rounded(z, double_bits) == coordinates[j]) doubles.push_back(z);
  }
  return doubles.size() == coordinates.size() ? Point(std::move(doubles)) : Point(std::move(coordinates));
}

}  // namespace

Variety make_variety(const Problem& problem, const Options& options) {
  const System& system = problem.system;
  require_one_space(system);
  Variety variety{.graph = system.graph,
                  .unknowns = nodes_of(system.variables),
                  .scales = std::vector<int>(system.variables.size()),
                  .projective = system.groups[0].projective,
                  .seed = options.seed};
  Graph& graph = variety.graph;
  const std::vector<SurveyedEquation> surveyed =
      survey(graph,
             with_values(graph, with_random_values(graph, problem), nodes_of(system.parameters),
                         problem.final_parameters),
             variety.unknowns);
  std::vector<const TermSizes*> known;
  for (const SurveyedEquation& equation : surveyed) {
    if (equation.expansion) known.push_back(&equation.terms);
  }
  if (options.scale) variety.scales = fit_variable_scales(known, std::vector(variety.scales.size(), true));
  for (const SurveyedEquation& equation : surveyed) {
    if (!equation.expansion) continue;
    variety.height.expanded_digits =
        std::max(variety.height.expanded_digits, significant_digits(graph, *equation.expansion));
  }
  take_scaled(variety, surveyed);
  put_linear_equations_first(variety);

  Height& height = variety.height;
  height.spread =
      std::max(spread_digits(surveyed, variety.scales),
               known.size() == surveyed.size() ? 0 : magnitude_digits(system.graph, system.equations));
  height.digits = std::max(significant_digits(system.graph, system.equations), height.spread);
  for (const int degree : degrees_of(variety)) height.degree = std::max(height.degree, degree);
  variety.chain_digits = chain_digits(system.graph, system.equations);
  return variety;
}

std::vector<int> degrees_of(const Variety& variety) {
  std::vector<int> degrees;
  for (const Degrees& degree : written_degrees(variety.graph, variety.equations, variety.unknowns,
                                               std::array{affine_group(variety.unknowns.size())})) {
    degrees.push_back(degree[0]);
  }
  return degrees;
}

System space_of(const Variety& variety) {
  System system{.graph = variety.graph, .groups = {affine_group(variety.unknowns.size())}};
  for (const NodeId unknown : variety.unknowns) system.variables.push_back({{}, unknown});
  return system;
}

std::vector<std::vector<Cdouble>> mixing_multipliers(const Variety& variety, std::size_t count) {
  const std::size_t all = variety.equations.size();
  std::vector<std::vector<Cdouble>> rows(count);
  Random random(variety.seed, "mixing");
  for (std::size_t i = variety.unmixed; i < count; ++i) {
    // With multipliers of size 1 the triangular matrix's condition would grow exponentially.
    const double size = 1 / std::sqrt(static_cast<double>(all - i));
    while (i + 1 + rows[i].size() < all) rows[i].push_back(random_coefficient(random, size));
  }
  return rows;
}

std::vector<Expr> mixed_equations(Graph& graph, const Variety& variety, std::size_t count) {
  std::vector<Expr> mixed;
  for (const std::vector<Cdouble>& multipliers : mixing_multipliers(variety, count)) {
    auto equation = variety.equations.begin() + std::ssize(mixed);
    std::vector<Expr> terms{*equation};
    for (const Cdouble& multiplier : multipliers)
      terms.push_back(graph.multiply(graph.number(exactly(multiplier)), *++equation));
    mixed.push_back(multipliers.empty() ? terms[0] : graph.sum(terms));
  }
  return mixed;
}

std::vector<Expr> cutting_equations(Graph& graph, const Variety& variety, std::size_t rows) {
  const std::size_t count = variety.unknowns.size() - rows;
  return count == variety.equations.size() ? variety.equations : mixed_equations(graph, variety, count);
}

std::vector<Ball> balls_around(const Point& point, Wide radius) {
  std::vector<Ball> balls;
  balls.reserve(point.size());
  for (const Cmp& z : point.all(point.bits())) balls.push_back({z, radius});
  return balls;
}

bool may_vanish(const Variety& variety, const Point& point, Wide error, std::size_t first) {
  const std::span<const Expr> equations = std::span(variety.equations).subspan(first);
  if (equations.empty()) return true;
  const std::vector<Ball> balls = balls_around(point, error);
  const auto vanish = [&](std::span<const Expr> some) {
    return std::ranges::all_of(
        enclose(variety.graph, some, variety.unknowns, balls, point.bits() + double_bits),
        &Ball::contains_zero);
  };
  // The last is the cheapest, and nearly always decides.
  return vanish(equations.last(1)) && vanish(equations.first(equations.size() - 1));
}

Point to_user(const Variety& variety, const Point& point) { return rescaled(point, variety.scales, 1); }
Point from_user(const Variety& variety, const Point& point) { return rescaled(point, variety.scales, -1); }

Point leading_coordinates(const Point& point, std::size_t count) {
  if (point.size() == count) return point;
  if (point.is_double()) return Point(std::vector(point.doubles().data(), point.doubles().data() + count));
  std::vector<Cmp> coordinates = point.all(point.bits());
  coordinates.resize(count);
  return Point(std::move(coordinates));
}

Wide largest_coordinate(const Point& point) {
  Wide most = 0;
  for (std::size_t j = 0; j < point.size(); ++j) most = std::max(most, modulus(point.approximate(j)));
  return most;
}

Wide imaginary_size(const Point& point) {
  Wide most = 0;
  for (std::size_t j = 0; j < point.size(); ++j) most = std::max(most, std::abs(point.approximate(j).im));
  return most;
}

Wide distance_between(const Point& a, const Point& b) {
  const int bits = std::max(a.bits(), b.bits());
  Wide most = 0;
  for (std::size_t j = 0; j < std::min(a.size(), b.size()); ++j) {
    most = std::max(most, bits == double_bits ? modulus(a.approximate(j) - b.approximate(j))
                                              : modulus(a.at(j, bits) - b.at(j, bits)));
  }
  return most;
}

}  // namespace rootpath
