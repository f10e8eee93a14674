#include "continuation/given_point.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// Each coordinate must have its first digits right, however small it is beside the others.
constexpr Wide relative_tolerance = 1e-4L;
// A zero has no digits, and other solvers write their noise for it. This is for a root of size 1 or more.
constexpr Wide zero_tolerance = 1e-6L;

}  // namespace

Offset offset_between(const Point& given, const Point& root, std::span<const VariableGroup> groups) {
  const int bits = std::max(given.bits(), root.bits()) + double_bits;
  std::vector<Cmp> point = given.all(bits);
  for (const VariableGroup& group : groups) {
    if (!group.projective) continue;
    const Cmp unit = point[std::ranges::min(group.variables, {}, [&](std::size_t j) {
      return modulus(root.approximate(j) - Cwide{1, 0});
    })];
    if (modulus(unit) == 0) continue;
    for (const std::size_t j : group.variables) point[j] = point[j] / unit;
  }
  Wide norm = 0;
  for (std::size_t j = 0; j < root.size(); ++j) norm = std::max(norm, modulus(root.approximate(j)));
  const Wide noise = zero_tolerance * (norm > 0 ? std::min<Wide>(norm, 1) : 1);
  Offset offset;
  Wide most_share = 0;
  for (std::size_t j = 0; j < root.size(); ++j) {
    const Wide distance = modulus(point[j] - root.at(j, bits));
    const Wide size = modulus(root.approximate(j));
    const Wide share = distance / (size > 0 ? relative_tolerance * size : noise);
    offset.distance = std::max(offset.distance, distance);
    if (share <= most_share) continue;
    most_share = share;
    offset.worst = j;
    offset.worst_distance = distance;
  }
  offset.is_close = most_share <= 1;
  return offset;
}

}  // namespace rootpath
