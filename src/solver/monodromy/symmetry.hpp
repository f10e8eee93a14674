// The group that the user's substitutions generate, as it acts on points.
#pragma once

#include "continuation/point_set.hpp"
#include "solver/approximator.hpp"
#include "solver/options.hpp"

namespace rootpath {

class SymmetryGroup {
 public:
  SymmetryGroup(std::span<const Substitution> generators, std::vector<VariableGroup> groups);

  [[nodiscard]] Point image(std::size_t generator, const Point& point) const;
  // The point comes first. Throws InputError if there seems to be no end to it.
  [[nodiscard]] std::vector<Point> orbit(const Point& point) const;
  [[nodiscard]] std::vector<Point> orbits(std::span<const Point> points) const;

 private:
  std::vector<Approximator> generators_;
  std::vector<VariableGroup> groups_;
};

// How far the image of a root may be from the root that it stands for, and whether two points are that near.
[[nodiscard]] Wide image_error(const Point& image);
[[nodiscard]] bool nearly_equal(const Point& a, const Point& b);

}  // namespace rootpath
