#include "roots/coincidence.hpp"

#include <algorithm>

#include "continuation/effort.hpp"
#include "numeric/random.hpp"
#include "roots/overlap.hpp"

namespace rootpath {
namespace {

// Roots this many errors apart are distinct, but their digits would barely show it: they count as
// coinciding, and so are tracked again to more digits.
constexpr Wide error_margin = 16;
// A key is computed from the leading digits of a point.
constexpr Wide key_rounding = 0x1p-50L;
// Paths are far closer than their tolerance at the boundary, and two that jumped agree to about this.
constexpr Wide crossing_distance = 2e-6L;

class EndpointComparison {
 public:
  EndpointComparison(std::span<const PathResult> paths, std::span<const int> scales, Wide least_distance)
      : paths_(paths), least_distance_(least_distance) {
    Random random(0, "endpoint keys");
    for (const int scale : scales) {
      units_.push_back(std::ldexp(Wide{1}, -scale));
      directions_.push_back(widen(random.phase()) * (units_.back() / static_cast<Wide>(scales.size())));
      reach_ = std::max(reach_, least_distance * units_.back());
    }
  }

  // With `mirrored`, conjugate points have the same key.
  [[nodiscard]] KeyInterval interval(std::uint32_t path, bool mirrored) const {
    Wide re = 0;
    Wide im = 0;
    Wide size = 0;
    for (std::size_t j = 0; j < units_.size(); ++j) {
      const Cwide z = paths_[path].point.approximate(j);
      re += directions_[j].re * z.re;
      im += directions_[j].im * z.im;
      size += (std::abs(z.re) + std::abs(z.im)) * units_[j];
    }
    return {re + (mirrored ? std::abs(im) : im),
            2 * (error_margin * paths_[path].error + reach_ + size * key_rounding)};
  }

  [[nodiscard]] bool same(std::uint32_t a, std::uint32_t b, bool mirrored) const {
    const Point& x = paths_[a].point;
    const Point& y = paths_[b].point;
    const Wide allowed = error_margin * (paths_[a].error + paths_[b].error);
    const int bits = std::max(x.bits(), y.bits());
    const auto gap = [&](const auto& u, const auto& v) { return modulus(u - (mirrored ? conj(v) : v)); };
    for (std::size_t j = 0; j < units_.size(); ++j) {
      const Wide apart =
          bits == double_bits ? gap(x.approximate(j), y.approximate(j)) : gap(x.at(j, bits), y.at(j, bits));
      if (apart * units_[j] > allowed && apart >= least_distance_) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<PathGroup> groups(std::span<const std::uint32_t> members, bool mirrored) const {
    std::vector<PathGroup> found = overlapping_groups(
        static_cast<std::uint32_t>(members.size()),
        [&](std::uint32_t k) { return interval(members[k], mirrored); },
        [&](std::uint32_t a, std::uint32_t b) { return same(members[a], members[b], mirrored); });
    for (PathGroup& group : found) {
      for (std::uint32_t& k : group) k = members[k];
    }
    return found;
  }

 private:
  std::span<const PathResult> paths_;
  Wide least_distance_;
  Wide reach_ = 0;  // That distance in the scaled variables.
  std::vector<Wide> units_;
  std::vector<Cwide> directions_;
};

}  // namespace

std::vector<PathGroup> coinciding_endpoints(std::span<const PathResult> paths,
                                            std::span<const std::uint32_t> members,
                                            std::span<const int> scales, std::optional<Wide> same_root) {
  return EndpointComparison(paths, scales, same_root.value_or(0)).groups(members, false);
}

Crossings audit_crossings(std::span<const PathResult> paths, std::span<const std::uint8_t> attempts,
                          const std::vector<bool>& has_own_root) {
  const auto radius = [&](std::uint32_t p) { return crossing_distance * boundary_tightening(attempts[p]); };
  const std::vector<PathGroup> groups = overlapping_groups(
      static_cast<std::uint32_t>(paths.size()),
      [&](std::uint32_t p) {
        return KeyInterval{paths[p].reached_boundary ? paths[p].crossing_key[0] : NAN, radius(p)};
      },
      [&](std::uint32_t a, std::uint32_t b) {
        const auto allowed = static_cast<double>(radius(a) + radius(b));
        return std::ranges::equal(paths[a].crossing_key, paths[b].crossing_key,
                                  [&](double u, double v) { return std::abs(u - v) <= allowed; });
      });
  Crossings crossings;
  for (const PathGroup& group : groups) {
    if (std::ranges::all_of(group, [&](std::uint32_t p) { return has_own_root[p]; })) continue;
    for (const std::uint32_t p : group) {
      crossings.suspects.push_back(p);
      if (p != group[0] && paths[p].outcome == Outcome::infinite) crossings.jumped.push_back(p);
    }
  }
  return crossings;
}

std::uint64_t count_unpaired(std::span<const PathResult> paths, std::span<const std::uint32_t> members,
                             std::span<const int> scales) {
  const EndpointComparison comparison(paths, scales, 0);
  std::vector<bool> paired(paths.size());
  for (const PathGroup& group : comparison.groups(members, true)) {
    for (const std::uint32_t p : group) paired[p] = true;
  }
  // A point that is its own conjugate to the digits kept has lost its partner only to them.
  return static_cast<std::uint64_t>(std::ranges::count_if(
      members, [&](std::uint32_t p) { return !paired[p] && !comparison.same(p, p, true); }));
}

}  // namespace rootpath
