// The roots of a family at random parameters, from which those of its other members are reached.
//
// An isolated root of a square system persists when the parameters move. So if the isolated roots at random
// parameters are all simple, no member has more isolated roots than these, and a member at which as many
// distinct simple roots are found has no other, however they were found.
#pragma once

#include <cstdint>
#include <vector>

#include "numeric/point.hpp"
#include "roots/grade.hpp"

namespace rootpath {

// With surplus equations, all but `true_roots` is about the family as it was squared up.
struct GenericRoots {
  std::vector<Rational> parameters;
  std::vector<Point> points;     // The simple roots, in the user's coordinates.
  std::vector<int> scales;       // As Solution::variable_scales.
  std::uint64_t true_roots = 0;  // How many of the points solve all the equations.
  std::uint64_t singular = 0;    // The isolated roots that are not among the points.
  Grade grade = Grade::none;     // What can be said of a member whose roots are as many.
  bool in_doubt = false;
  bool has_curves = false;
  bool depends_on_branch = false;  // Another branch of a logarithm or a radical may give more roots.
  std::uint64_t paths = 0;         // What it took to find them.
  std::uint64_t seed = 0;          // Of the squaring up.

  [[nodiscard]] bool lead_to_all() const {
    return !in_doubt && !depends_on_branch && singular == 0 && !points.empty();
  }
};

}  // namespace rootpath
