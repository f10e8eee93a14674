#include "homotopy/coordinates.hpp"

#include <algorithm>
#include <utility>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// A homogenising coordinate is taken for nonzero when it is this many times its radius.
constexpr Wide finite_margin = 4;
// Beyond this a value is not written as a double.
constexpr Wide double_range = 1e290L;
// Covers the rounding of a modulus in double.
constexpr Wide size_inflation = 1 + 0x1p-50L;
// A part below this share of the other loses digits if the quotient is taken from leading words.
constexpr Wide small_part = 0x1p-4L;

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
  for (const int scale : scales_) units_.push_back(std::ldexp(Wide{1}, scale));
  Random random(0, "fingerprint");
  for (std::size_t j = 0; j < symbols_.size(); ++j)
    directions_.push_back({random.phase(), random.phase(), random.phase()});
}

Point Coordinates::from_user(const Point& point) const {
  if (point.is_double() && std::ranges::all_of(scales_, [](int scale) { return scale == 0; })) {
    std::vector<Cdouble> result(symbols_.size(), {1, 0});
    for (std::size_t j = 0; j < variables_.size(); ++j) result[places_[j]] = point.doubles()[j];
    return Point(std::move(result));
  }
  const int bits = point.bits();
  std::vector<Cmp> result(symbols_.size(), rounded(Cdouble{1, 0}, bits));
  for (std::size_t j = 0; j < variables_.size(); ++j)
    result[places_[j]] = ldexp(point.at(j, bits), -scales_[j]);
  return Point(std::move(result));
}

// Calls visit(variable, place of its divisor). `value` gives a coordinate.
template <class Value, class Visit>
void Coordinates::for_each_variable(Value value, Visit visit) const {
  for (std::size_t j = 0; groups_.empty() && j < variables_.size(); ++j) visit(j, undivided);
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    std::uint32_t divisor = arrangement_.groups[g].anchor;
    if (groups_[g].projective) {
      Wide largest = 0;
      for (const std::size_t j : groups_[g].variables) {
        if (norm(value(places_[j])) * tie_margin <= largest) continue;
        divisor = places_[j];
        largest = norm(value(divisor));
      }
    }
    for (const std::size_t j : groups_[g].variables) visit(j, divisor);
  }
}

// Calls visit(variable, place of its divisor, modulus, error), in the scaled variables.
template <class Visit>
void Coordinates::for_each_quotient(const Point& point, std::span<const Wide> radii, Visit visit) const {
  const auto size_at = [&](std::size_t place) -> Wide {
    return point.has_words() ? modulus(point.leading(place)) * size_inflation
                             : modulus(point.approximate(place));
  };
  std::uint32_t last = undivided;
  Wide below = 1;
  for_each_variable([&](std::size_t place) { return point.approximate(place); },
                    [&](std::size_t j, std::uint32_t divisor) {
                      if (std::exchange(last, divisor) != divisor)
                        below = size_at(divisor) / (size_inflation * size_inflation);
                      const std::uint32_t place = places_[j];
                      const Wide size = size_at(place) / below;
                      if (radii.empty() || place == divisor) return visit(j, divisor, size, 0);
                      // A coordinate with no radius is the one that the patch fixes at 1.
                      if (divisor == undivided || radii[divisor] == 0)
                        return visit(j, divisor, size, radii[place]);
                      return visit(j, divisor, size,
                                   (radii[place] + size * radii[divisor]) / (below - radii[divisor]));
                    });
}

Accuracy Coordinates::accuracy(const Point& point, std::span<const Wide> radii) const {
  Accuracy result;
  for (const Arrangement::Group& group : arrangement_.groups) {
    if (group.affine && !(modulus(point.approximate(group.anchor)) > finite_margin * radii[group.anchor]))
      result.finite = false;
  }
  const auto raise = [](Wide& most, Wide value) {
    if (value > most) most = value;
  };
  for (const Wide radius : radii) raise(result.radius, radius);
  if (!result.finite) return result;
  for_each_quotient(point, radii, [&](std::size_t j, std::uint32_t divisor, Wide size, Wide error) {
    const Cwide value = sharp_quotient(point, j, divisor);
    const auto [lesser, greater] = std::minmax({std::abs(value.re), std::abs(value.im)});
    const Wide noise = unscaled(error, j);
    if (greater <= noise) raise(result.zero_error, error);
    if (greater > noise) raise(result.relative_error, noise / (lesser > noise ? lesser : greater));
    raise(result.scaled_error, error);
    raise(result.scaled_norm, size);
    raise(result.user_error, unscaled(error, j));
    if (size > error) raise(result.user_norm, unscaled(size, j));
  });
  return result;
}

template <class Value>
Cwide Coordinates::quotient(Value value, std::size_t variable, std::uint32_t divisor) const {
  Cwide below = divisor == undivided ? Cwide{1, 0} : value(divisor);
  // A point exactly at infinity still has a direction to show.
  if (below == Cwide{}) below = {1 / double_range, 0};
  const Cwide result = places_[variable] == divisor ? Cwide{1, 0} : value(places_[variable]) / below;
  return {unscaled(result.re, variable), unscaled(result.im, variable)};
}

Cmp Coordinates::long_quotient(const Point& point, std::size_t variable, std::uint32_t divisor,
                               int bits) const {
  Cmp value = point.at(places_[variable], bits);
  if (divisor != undivided && !(point.approximate(divisor) == Cwide{}))
    value = value / point.at(divisor, bits);
  return ldexp(value, scales_[variable]);
}

// Each part has its own digits, however small it is beside the other.
Cwide Coordinates::sharp_quotient(const Point& point, std::size_t variable, std::uint32_t divisor) const {
  const Cwide value =
      quotient([&](std::size_t place) { return point.approximate(place); }, variable, divisor);
  const auto [lesser, greater] = std::minmax({std::abs(value.re), std::abs(value.im)});
  if (point.is_double() || !(lesser < small_part * greater) ||
      (divisor != undivided && point.approximate(divisor) == Cwide{}))
    return value;
  return widen(long_quotient(point, variable, divisor, point.bits() + double_bits));
}

std::vector<Cwide> Coordinates::to_user(std::span<const Cwide> point) const {
  const auto value = [&](std::size_t place) { return point[place]; };
  std::vector<Cwide> result(variables_.size());
  for_each_variable(value,
                    [&](std::size_t j, std::uint32_t divisor) { result[j] = quotient(value, j, divisor); });
  return result;
}

Point Coordinates::to_user(const Point& point, std::span<const Wide> radii, bool real, int bits) const {
  if (bits == double_bits) {
    std::vector<Cdouble> result(variables_.size());
    bool fits = true;
    for_each_quotient(point, radii, [&](std::size_t j, std::uint32_t divisor, Wide /*size*/, Wide error) {
      const auto shorten = [&, noise = unscaled(error, j)](Wide part) {
        if (std::abs(part) <= noise) return 0.0;
        fits = fits && std::abs(part) < double_range && std::abs(part) > 1 / double_range;
        return static_cast<double>(part);
      };
      const Cwide value = sharp_quotient(point, j, divisor);
      result[j] = {shorten(value.re), real ? 0 : shorten(value.im)};
    });
    if (fits) return Point(std::move(result));
  }
  std::vector<Cmp> result(variables_.size());
  const int working_bits = std::max(bits, point.bits()) + double_bits;
  for_each_quotient(point, radii, [&](std::size_t j, std::uint32_t divisor, Wide /*size*/, Wide error) {
    Cmp value = rounded(long_quotient(point, j, divisor, working_bits), bits);
    if (std::abs(value.re.to_wide()) <= unscaled(error, j)) value.re = Mp::zero(bits);
    if (real || std::abs(value.im.to_wide()) <= unscaled(error, j)) value.im = Mp::zero(bits);
    result[j] = value;
  });
  return Point(std::move(result));
}

std::array<double, 4> Coordinates::fingerprint(const Point& point) const {
  std::array<Cdouble, 2> total{};
  const auto add_group = [&](std::span<const std::uint32_t> members, Cwide last, bool affine) {
    // Paths are accurate in each coordinate, and those to infinity may differ only in their lesser ones. So
    // every affine coordinate above 1 is brought down to about that.
    const Wide unit = affine ? norm(last) : 0;
    const auto levelled = [unit](const Cwide& z) {
      return narrow(unit > 0 ? z * (1 / std::sqrt(norm(z) + unit)) : z);
    };
    const Cdouble anchor = levelled(last);
    std::array<Cdouble, 3> sums{anchor, anchor, anchor};
    double size = norm(anchor);
    for (const std::uint32_t j : members) {
      const Cdouble z = levelled(point.approximate(j));
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += directions_[j][k] * z;
      size += norm(z);
    }
    for (std::size_t k = 0; k < total.size(); ++k) total[k] += sums[k] * conj(sums[2]) / size;
  };
  for (const Arrangement::Group& group : arrangement_.groups)
    add_group(group.members, point.approximate(group.anchor), group.affine);
  if (arrangement_.groups.empty()) add_group(places_, {1, 0}, false);
  return {total[0].re, total[0].im, total[1].re, total[1].im};
}

}  // namespace rootpath
