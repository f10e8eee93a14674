#include "solver/components/decomposition.hpp"

#include <algorithm>
#include <numeric>

namespace rootpath {

std::vector<Component> components_of(const WitnessSet& set) {
  std::vector<Component> components;
  for (const WitnessPoint& point : set.points) {
    if (point.component == WitnessPoint::unclassified) continue;
    const auto number = static_cast<std::size_t>(point.component);
    components.resize(std::max(components.size(), number + 1));
    Component& component = components[number];
    component = {component.degree + 1, point.multiplicity, component.certified && point.certified};
  }
  return components;
}

std::vector<Point> points_of(const WitnessSet& set, std::optional<int> component) {
  std::vector<Point> points;
  for (const WitnessPoint& point : set.points) {
    if (!component || point.component == *component) points.push_back(point.point);
  }
  return points;
}

void number_components(WitnessSet& set) {
  const std::vector<Component> components = components_of(set);
  std::vector<int> order(components.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
      order, {}, [&](int k) { return std::pair(components[k].degree, components[k].multiplicity); });
  std::vector<int> numbers(order.size());
  int next = 0;
  for (const int k : order) numbers[k] = components[k].degree == 0 ? 0 : next++;
  for (WitnessPoint& point : set.points) {
    if (point.component != WitnessPoint::unclassified) point.component = numbers[point.component];
  }
  std::ranges::stable_sort(set.points, {},
                           [](const WitnessPoint& point) { return static_cast<unsigned>(point.component); });
}

const WitnessSet* Decomposition::set_of(std::size_t dimension) const {
  const auto found = std::ranges::find(sets, dimension, &WitnessSet::dimension);
  return found == sets.end() ? nullptr : &*found;
}

}  // namespace rootpath
