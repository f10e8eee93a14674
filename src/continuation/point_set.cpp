#include "continuation/point_set.hpp"

#include <algorithm>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Points are compared by their leading digits, and an image under a symmetry has roundings of its own.
constexpr Wide rounding = 0x1p-46L;

struct Projection {
  Wide key = 0;  // It moves by no more than the coordinate that moves most.
  Wide size = 0;
};

Projection project(const Point& point) {
  Random random(0, "point set");
  Projection result;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cwide z = point.approximate(j);
    result.key += random.symmetric() * z.re / static_cast<Wide>(2 * point.size());
    result.key += random.symmetric() * z.im / static_cast<Wide>(2 * point.size());
    result.size = std::max({result.size, std::abs(z.re), std::abs(z.im)});
  }
  return result;
}

}  // namespace

std::optional<std::size_t> PointSet::find_itself(const Point& point, Wide error) const {
  const auto [key, size] = project(point);
  error += rounding * size;
  const Wide reach = error + 2 * largest_error_ * (1 + size);
  for (auto other = by_key_.lower_bound(key - reach); other != by_key_.end() && other->first <= key + reach;
       ++other) {
    const std::size_t position = other->second;
    bool same = true;
    for (std::size_t j = 0; same && j < point.size(); ++j)
      same = modulus(point.approximate(j) - points_[position].approximate(j)) <= error + errors_[position];
    if (same) return position;
  }
  return std::nullopt;
}

std::optional<std::size_t> PointSet::find(const Point& point, Wide error) const {
  if (const auto position = find_itself(point, error); position || !symmetry_) return position;
  for (const Point& image : symmetry_(point)) {
    if (const auto position = find_itself(image, error)) return position;
  }
  return std::nullopt;
}

std::pair<std::size_t, bool> PointSet::insert(const Point& point, Wide error) {
  if (const auto position = find(point, error)) return {*position, false};
  const auto [key, size] = project(point);
  largest_error_ = std::max(largest_error_, error / (1 + size));
  by_key_.emplace(key, points_.size());
  points_.push_back(point);
  errors_.push_back(error);
  return {points_.size() - 1, true};
}

}  // namespace rootpath
