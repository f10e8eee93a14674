#include "homotopy/coordinates.hpp"

#include <algorithm>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Of projective coordinates with the same modulus the first is the one made 1, whatever the noise.
constexpr Wide tie_margin = 1 - 0x1.3p-30L;
// A homogenising coordinate is taken for nonzero when it is this many times its radius.
constexpr Wide finite_margin = 4;
// Beyond this a value is not written as a double.
constexpr Wide double_range = 1e290L;

std::vector<Cwide> approximations(const Point& point) {
  std::vector<Cwide> values(point.size());
  for (std::size_t j = 0; j < values.size(); ++j) values[j] = point.approximate(j);
  return values;
}

}  // namespace

Coordinates::Coordinates(Graph& graph, std::vector<NodeId> variables, std::vector<VariableGroup> groups,
                         std::vector<int> scales)
    : variables_(std::move(variables)),
      groups_(std::move(groups)),
      scales_(std::move(scales)),
      places_(variables_.size()) {
  std::vector<bool> is_anchor(variables_.size());
  for (const VariableGroup& group : groups_) is_anchor[group.variables.back()] = group.projective;
  const auto place = [&](std::size_t variable) {
    places_[variable] = static_cast<std::uint32_t>(symbols_.size());
    symbols_.push_back(variables_[variable]);
  };
  for (std::size_t j = 0; j < variables_.size(); ++j) {
    if (!is_anchor[j]) place(j);
  }
  arrangement_.unknowns = symbols_.size();
  for (const VariableGroup& group : groups_) {
    Arrangement::Group placed{static_cast<std::uint32_t>(symbols_.size()), {}, !group.projective};
    for (const std::size_t j : group.variables) {
      if (!is_anchor[j]) placed.members.push_back(places_[j]);
    }
    if (group.projective) {
      place(group.variables.back());
    } else {
      symbols_.push_back(graph.symbol());
    }
    arrangement_.groups.push_back(std::move(placed));
  }
  Random random(0, "fingerprint");
  for (std::size_t j = 0; j < symbols_.size(); ++j)
    directions_.push_back({random.phase(), random.phase(), random.phase()});
}

Point Coordinates::from_user(const Point& point) const {
  const int bits = point.bits();
  std::vector<Cmp> result(symbols_.size(), rounded(Cdouble{1, 0}, bits));
  for (std::size_t j = 0; j < variables_.size(); ++j)
    result[places_[j]] = ldexp(point.at(j, bits), -scales_[j]);
  return Point(std::move(result));
}

std::vector<std::uint32_t> Coordinates::divisors(std::span<const Cwide> point) const {
  std::vector<std::uint32_t> result(variables_.size(), undivided);
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    std::uint32_t divisor = arrangement_.groups[g].anchor;
    if (groups_[g].projective) {
      Wide largest = 0;
      for (const std::size_t j : groups_[g].variables) {
        if (norm(point[places_[j]]) * tie_margin <= largest) continue;
        divisor = places_[j];
        largest = norm(point[divisor]);
      }
    }
    for (const std::size_t j : groups_[g].variables) result[j] = divisor;
  }
  return result;
}

Wide Coordinates::error_of(std::size_t variable, std::uint32_t divisor, std::span<const Cwide> point,
                           std::span<const Wide> radii) const {
  const std::uint32_t place = places_[variable];
  if (radii.empty() || place == divisor) return 0;
  // A coordinate with no radius is the one that the patch fixes at 1.
  if (divisor == undivided || radii[divisor] == 0) return radii[place];
  const Wide size = modulus(point[divisor]);
  return (radii[place] + modulus(point[place]) / size * radii[divisor]) / (size - radii[divisor]);
}

Accuracy Coordinates::accuracy(const Point& point, std::span<const Wide> radii) const {
  const std::vector<Cwide> values = approximations(point);
  Accuracy result;
  result.radius = *std::max_element(radii.begin(), radii.end());
  for (const Arrangement::Group& group : arrangement_.groups) {
    if (group.affine && !(modulus(values[group.anchor]) > finite_margin * radii[group.anchor]))
      result.finite = false;
  }
  if (!result.finite) return result;
  const std::vector<std::uint32_t> below = divisors(values);
  for (std::size_t j = 0; j < variables_.size(); ++j) {
    const Wide size = modulus(values[places_[j]]) / (below[j] == undivided ? 1 : modulus(values[below[j]]));
    const Wide error = error_of(j, below[j], values, radii);
    result.scaled_error = std::max(result.scaled_error, error);
    result.scaled_norm = std::max(result.scaled_norm, size);
    result.user_error = std::max(result.user_error, unscaled(error, j));
    if (size > error) result.user_norm = std::max(result.user_norm, unscaled(size, j));
  }
  return result;
}

std::vector<Cwide> Coordinates::to_user(std::span<const Cwide> point) const {
  const std::vector<std::uint32_t> below = divisors(point);
  std::vector<Cwide> result(variables_.size());
  for (std::size_t j = 0; j < result.size(); ++j) {
    Cwide divisor = below[j] == undivided ? Cwide{1, 0} : point[below[j]];
    // A point exactly at infinity still has a direction to show.
    if (norm(divisor) == 0) divisor = {1 / double_range, 0};
    const Cwide value = places_[j] == below[j] ? Cwide{1, 0} : point[places_[j]] / divisor;
    result[j] = {unscaled(value.re, j), unscaled(value.im, j)};
  }
  return result;
}

Point Coordinates::to_user(const Point& point, std::span<const Wide> radii, bool real, int bits) const {
  const std::vector<Cwide> values = approximations(point);
  const std::vector<std::uint32_t> below = divisors(values);
  const auto error = [&](std::size_t j) { return unscaled(error_of(j, below[j], values, radii), j); };
  if (bits == double_bits) {
    const std::vector<Cwide> user = to_user(values);
    std::vector<Cdouble> result;
    result.reserve(user.size());
    for (std::size_t j = 0; j < user.size(); ++j) {
      const Wide noise = error(j);
      const Cwide value{std::abs(user[j].re) <= noise ? 0 : user[j].re,
                        real || std::abs(user[j].im) <= noise ? 0 : user[j].im};
      const auto fits = [](Wide part) {
        return part == 0 || (std::abs(part) < double_range && std::abs(part) > 1 / double_range);
      };
      if (fits(value.re) && fits(value.im)) result.push_back(narrow(value));
    }
    if (result.size() == user.size()) return Point(std::move(result));
  }
  std::vector<Cmp> result;
  const int working_bits = bits + double_bits;
  for (std::size_t j = 0; j < variables_.size(); ++j) {
    Cmp value = point.at(places_[j], working_bits);
    if (below[j] != undivided && norm(values[below[j]]) != 0)
      value = value / point.at(below[j], working_bits);
    value = rounded(ldexp(value, scales_[j]), bits);
    if (std::abs(value.re.to_wide()) <= error(j)) value.re = Mp::zero(bits);
    if (real || std::abs(value.im.to_wide()) <= error(j)) value.im = Mp::zero(bits);
    result.push_back(value);
  }
  return Point(std::move(result));
}

std::array<double, 4> Coordinates::fingerprint(const Point& point) const {
  std::array<Cdouble, 2> total{};
  const auto add_group = [&](std::span<const std::uint32_t> members, Cdouble anchor) {
    std::array<Cdouble, 3> sums{anchor, anchor, anchor};
    double size = norm(anchor);
    for (const std::uint32_t j : members) {
      const Cdouble z = narrow(point.approximate(j));
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += directions_[j][k] * z;
      size += norm(z);
    }
    for (std::size_t k = 0; k < total.size(); ++k) total[k] += sums[k] * conj(sums[2]) / size;
  };
  for (const Arrangement::Group& group : arrangement_.groups)
    add_group(group.members, narrow(point.approximate(group.anchor)));
  if (arrangement_.groups.empty()) add_group(places_, {1, 0});
  return {total[0].re, total[0].im, total[1].re, total[1].im};
}

}  // namespace rootpath
