#include "solver/components/comparison.hpp"

#include <algorithm>

namespace rootpath {
namespace {

using Side = ComponentComparison::Side;

std::vector<Side> sides_of(const WitnessSet* set) {
  std::vector<Side> sides;
  if (set == nullptr) return sides;
  for (const Component& component : components_of(*set))
    sides.push_back({{set->dimension, static_cast<int>(sides.size())}, component});
  return sides;
}

std::vector<Point> one_point_each(const WitnessSet& set, std::size_t components) {
  std::vector<Point> points(components);
  for (const WitnessPoint& point : set.points) {
    if (point.component != WitnessPoint::unclassified) points[point.component] = point.point;
  }
  return points;
}

bool are_alike(const Side& a, const Side& b) {
  return a.component.degree == b.component.degree && a.component.multiplicity == b.component.multiplicity;
}

bool is_classified(const Decomposition& decomposition) {
  return std::ranges::all_of(decomposition.sets, [](const WitnessSet& set) {
    return std::ranges::count(set.points, WitnessPoint::unclassified, &WitnessPoint::component) == 0;
  });
}

}  // namespace

ComponentComparison compare_components(KnownComponents& first, const Decomposition& second, Wide tolerance) {
  ComponentComparison result{.sure = is_classified(first.decomposition()) && is_classified(second)};
  for (std::size_t dimension = second.space_dimension() + 1; dimension-- > 0;) {
    const std::vector<Side> ours = sides_of(first.decomposition().set_of(dimension));
    const std::vector<Side> theirs = sides_of(second.set_of(dimension));
    std::vector<Incidence> incidences;
    if (!theirs.empty())
      incidences =
          first.incidences(one_point_each(*second.set_of(dimension), theirs.size()), tolerance, dimension);
    std::vector<bool> taken(ours.size());
    for (std::size_t k = 0; k < theirs.size(); ++k) {
      // Components that are closer than the tolerance are all candidates.
      std::vector<ComponentName>& names = incidences[k].components;
      std::erase_if(names, [&](ComponentName name) { return taken[name.number]; });
      std::stable_partition(names.begin(), names.end(),
                            [&](ComponentName name) { return are_alike(ours[name.number], theirs[k]); });
      if (names.empty()) {
        result.sure = result.sure && incidences[k].sure;
        result.extra.push_back(theirs[k]);
        continue;
      }
      const Side& partner = ours[names[0].number];
      taken[names[0].number] = true;
      if (are_alike(partner, theirs[k])) {
        ++result.matched;
      } else {
        result.changed.emplace_back(partner, theirs[k]);
      }
    }
    for (const Side& side : ours) {
      if (!taken[side.name.number]) result.missing.push_back(side);
    }
  }
  return result;
}

}  // namespace rootpath
