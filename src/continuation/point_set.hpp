// Distinct points, each with a bound on its error, in the order in which they came.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "continuation/path_result.hpp"

namespace rootpath {

class PointSet {
 public:
  // Gives the other points of a point's orbit.
  using Symmetry = std::function<std::vector<Point>(const Point&)>;

  // With a symmetry, the set keeps one point of each orbit.
  explicit PointSet(Symmetry symmetry = {}) : symmetry_(std::move(symmetry)) {}

  // The position of a point that the errors, which hold for every coordinate, do not tell from this one.
  [[nodiscard]] std::optional<std::size_t> find(const Point& point, Wide error) const;
  // Returns the point's position, and whether it is new.
  std::pair<std::size_t, bool> insert(const Point& point, Wide error);

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  [[nodiscard]] std::size_t size() const { return points_.size(); }

 private:
  [[nodiscard]] std::optional<std::size_t> find_itself(const Point& point, Wide error) const;

  Symmetry symmetry_;
  std::vector<Point> points_;
  std::vector<Wide> errors_;
  std::multimap<Wide, std::size_t> by_key_;  // A random projection.
  Wide largest_error_ = 0;                   // Relative to 1 + the point's size.
};

}  // namespace rootpath
