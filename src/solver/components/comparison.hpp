// Whether two decompositions have the same components, whatever their slices. A witness point is a general
// point of its component, so it lies on a component of that dimension only if the two are one.
#pragma once

#include "solver/components/known_components.hpp"

namespace rootpath {

struct ComponentComparison {
  struct Side {
    ComponentName name;
    Component component;
  };

  std::size_t matched = 0;
  std::vector<Side> missing;                   // Only the first has these,
  std::vector<Side> extra;                     // and only the second these.
  std::vector<std::pair<Side, Side>> changed;  // One set, with another multiplicity or degree.
  bool sure = true;                            // No path was lost, and no point is unclassified.

  [[nodiscard]] bool same() const { return missing.empty() && extra.empty() && changed.empty(); }
};

// The systems may differ, but not their spaces. `tolerance` is the relative error of the second's points.
[[nodiscard]] ComponentComparison compare_components(KnownComponents& first, const Decomposition& second,
                                                     Wide tolerance);

}  // namespace rootpath
