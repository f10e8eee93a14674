#include "solver/monodromy/symmetry.hpp"

#include <algorithm>

#include "numeric/error.hpp"

namespace rootpath {
namespace {

// More than the 40 320 permutations of eight things.
constexpr std::size_t largest_orbit = 50'000;
// Relative to a point's size. It allows for the roundings of a long chain of substitutions.
constexpr Wide image_tolerance = 1e-9L;

Wide size_of(const Point& point) {
  Wide size = 0;
  for (std::size_t j = 0; j < point.size(); ++j) size = std::max(size, modulus(point.approximate(j)));
  return size;
}

}  // namespace

SymmetryGroup::SymmetryGroup(std::span<const Substitution> generators, std::vector<VariableGroup> groups)
    : groups_(std::move(groups)) {
  for (const Substitution& generator : generators)
    generators_.emplace_back(generator.map.graph, generator.map.equations, nodes_of(generator.map.variables));
}

Point SymmetryGroup::image(std::size_t generator, const Point& point) const {
  std::vector<Approximator::Number> values;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cdouble z = narrow(point.approximate(j));
    values.emplace_back(z.re, z.im);
  }
  values = generators_[generator](values);
  for (const VariableGroup& group : groups_) {
    if (!group.projective) continue;
    const Approximator::Number largest =
        values[std::ranges::max(group.variables, {}, [&](std::size_t j) { return std::norm(values[j]); })];
    for (const std::size_t j : group.variables) values[j] /= largest;
  }
  std::vector<Cdouble> coordinates;
  coordinates.reserve(values.size());
  for (const Approximator::Number& z : values) coordinates.push_back({z.real(), z.imag()});
  return Point(std::move(coordinates));
}

std::vector<Point> SymmetryGroup::orbit(const Point& point) const {
  PointSet found;
  found.insert(point, 0);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (std::size_t g = 0; g < generators_.size(); ++g) {
      const Point other = image(g, found.points()[next]);
      if (const Wide error = image_error(other); std::isfinite(error)) found.insert(other, error);
    }
    if (found.size() <= largest_orbit) continue;
    throw InputError(Fault::conflict, "--symmetry takes one root to more than " +
                                          std::to_string(largest_orbit) +
                                          " others; give substitutions that generate a smaller group");
  }
  return found.points();
}

std::vector<Point> SymmetryGroup::orbits(std::span<const Point> points) const {
  std::vector<Point> all;
  for (const Point& point : points) std::ranges::move(orbit(point), std::back_inserter(all));
  return all;
}

Wide image_error(const Point& image) { return image_tolerance * size_of(image); }

bool nearly_equal(const Point& a, const Point& b) {
  const Wide tolerance = image_error(a);
  for (std::size_t j = 0; j < a.size(); ++j) {
    if (!(modulus(a.approximate(j) - b.approximate(j)) <= tolerance)) return false;
  }
  return true;
}

}  // namespace rootpath
