#include "roots/compare.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "numeric/error.hpp"
#include "numeric/random.hpp"
#include "roots/overlap.hpp"

namespace rootpath {
namespace {

// Rounding stays this many digits below the tolerance.
constexpr double spare_digits = 2;
// If no point is larger than this, they are taken for the origin and its rounding errors.
constexpr Wide origin_noise = 1e-13L;
// A root that is missing and an extra one this close to it are reported as one that has moved.
constexpr Wide moved_distance = 1e-2L;
// The search for the nearest point ends here if it has one that will do, which keeps a cluster linear.
constexpr std::size_t most_candidates = 64;
// A key moves by at most this times the distance and the size, for any distance below one half.
constexpr Wide key_slope = 4;

using Items = std::vector<std::uint32_t>;

// The points of both lists, numbered through, with their distance and a key that respects it.
class Space {
 public:
  Space(std::span<const Point> first, std::span<const Point> second, const CompareOptions& options)
      : first_(first), second_(second), groups_(options.projective_groups) {
    if (count() == 0) return;
    find_affine_coordinates();
    Random random(0, "compare");
    std::vector<Cwide> direction(point(0).size());
    for (Cwide& weight : direction) weight = widen(random.phase()) / static_cast<Wide>(direction.size());
    for (std::uint32_t item = 0; item < count(); ++item) {
      sizes_.push_back(size_of(point(item), affine_));
      keys_.push_back(project(point(item), affine_, direction).re);
      if (!std::isfinite(sizes_.back()))
        throw InputError(Fault::bad_size, "a coordinate is too large to compare");
    }
    const Wide largest = *std::max_element(sizes_.begin(), sizes_.end());
    floor_ = options.floor.value_or(largest > origin_noise ? std::min(largest, Wide{1}) : 1);
    for (std::uint32_t item = 0; item < count(); ++item) {
      for (const VariableGroup& group : groups_) {
        const Wide size = size_of(point(item), group.variables);
        if (size > 0)
          keys_[item] += floor_ * modulus(project(point(item), group.variables, direction)) / size;
      }
    }
  }

  [[nodiscard]] std::uint32_t count() const {
    return static_cast<std::uint32_t>(first_.size() + second_.size());
  }
  [[nodiscard]] Wide key(std::uint32_t item) const { return keys_[item]; }
  // How far from its key lie those of the points within a distance, the keys' rounding included.
  [[nodiscard]] Wide reach(std::uint32_t item, Wide distance) const {
    return key_slope * (distance + std::numeric_limits<double>::epsilon()) * std::max(sizes_[item], floor_);
  }

  [[nodiscard]] Wide distance(std::uint32_t a, std::uint32_t b) const {
    const Point& p = point(a);
    const Point& q = point(b);
    const Wide size = std::max({sizes_[a], sizes_[b], floor_});
    if (p.is_double() && q.is_double()) {
      return distance([&](std::size_t j) { return p.approximate(j); },
                      [&](std::size_t j) { return q.approximate(j); }, size);
    }
    const int bits = std::max(p.bits(), q.bits());
    return distance([&](std::size_t j) { return p.at(j, bits); },
                    [&](std::size_t j) { return q.at(j, bits); }, size);
  }

 private:
  [[nodiscard]] const Point& point(std::uint32_t item) const {
    return item < first_.size() ? first_[item] : second_[item - first_.size()];
  }

  void find_affine_coordinates() {
    const std::size_t length = point(0).size();
    for (std::uint32_t item = 0; item < count(); ++item) {
      if (point(item).size() == length) continue;
      throw InputError(Fault::bad_size, "points with " + std::to_string(length) +
                                            (length == 1 ? " coordinate" : " coordinates") +
                                            " cannot be compared with points with " +
                                            std::to_string(point(item).size()));
    }
    affine_.resize(length);
    std::iota(affine_.begin(), affine_.end(), 0);
    for (const VariableGroup& group : groups_) {
      for (const std::size_t variable : group.variables) {
        if (std::erase(affine_, variable) == 1) continue;
        throw InputError(Fault::bad_size, "the points have fewer coordinates than the deck has variables");
      }
    }
  }

  static Wide size_of(const Point& point, std::span<const std::size_t> coordinates) {
    Wide size = 0;
    for (const std::size_t j : coordinates) size = std::max(size, modulus(point.approximate(j)));
    return size;
  }

  static Cwide project(const Point& point, std::span<const std::size_t> coordinates,
                       std::span<const Cwide> direction) {
    Cwide sum;
    for (const std::size_t j : coordinates) sum += direction[j] * point.approximate(j);
    return sum;
  }

  template <class First, class Second>
  [[nodiscard]] Wide distance(First p, Second q, Wide affine_size) const {
    Wide largest = 0;
    for (const std::size_t j : affine_) largest = std::max(largest, modulus(p(j) - q(j)) / affine_size);
    for (const VariableGroup& group : groups_) {
      // Both are divided by the coordinate in which the first is largest.
      const std::size_t k =
          *std::max_element(group.variables.begin(), group.variables.end(),
                            [&](std::size_t i, std::size_t j) { return modulus(p(i)) < modulus(p(j)); });
      if (modulus(p(k)) == 0 || modulus(q(k)) == 0) return std::numeric_limits<Wide>::infinity();
      for (const std::size_t j : group.variables)
        largest = std::max(largest, modulus(p(j) / p(k) - q(j) / q(k)));
    }
    return largest;
  }

  std::span<const Point> first_;
  std::span<const Point> second_;
  std::span<const VariableGroup> groups_;
  std::vector<std::size_t> affine_;
  std::vector<Wide> sizes_;  // Of the affine coordinates.
  std::vector<Wide> keys_;
  Wide floor_ = 1;
};

// Items that wait for a partner, in the order of their keys.
class Pool {
 public:
  struct Partner {
    std::uint32_t item;
    Wide distance;
  };

  explicit Pool(const Space& space) : space_(space) {}
  void add(std::uint32_t item) { waiting_.emplace(space_.key(item), item); }

  // Removes and returns the nearest item within `limit`. The search goes outwards from the key,
  // and gives up empty-handed only after `patience` candidates.
  std::optional<Partner> take_nearest(std::uint32_t item, Wide limit, std::size_t patience) {
    const Wide key = space_.key(item);
    auto above = waiting_.lower_bound(key);
    auto below = above;
    auto best = waiting_.end();
    for (std::size_t tried = 0; tried < (best == waiting_.end() ? patience : most_candidates); ++tried) {
      if (above == waiting_.end() && below == waiting_.begin()) break;
      const bool up = below == waiting_.begin() ||
                      (above != waiting_.end() && above->first - key <= key - std::prev(below)->first);
      const auto candidate = up ? above++ : --below;
      if (std::abs(candidate->first - key) > space_.reach(item, limit)) break;
      const Wide distance = space_.distance(item, candidate->second);
      if (distance > limit) continue;
      best = candidate;
      limit = distance;
      if (distance == 0) break;
    }
    if (best == waiting_.end()) return std::nullopt;
    return Partner{waiting_.extract(best).mapped(), limit};
  }

 private:
  const Space& space_;
  std::multimap<Wide, std::uint32_t> waiting_;
};

// Each root that has a point without a partner, with its multiplicity in both lists.
std::vector<RootDifference> unequal_roots(const Space& space, std::uint32_t first_count, Wide tolerance,
                                          const std::vector<bool>& paired) {
  std::vector<Items> roots = overlapping_groups(
      space.count(),
      [&](std::uint32_t item) {
        return KeyInterval{space.key(item), space.reach(item, tolerance) / 2};
      },
      [&](std::uint32_t a, std::uint32_t b) { return space.distance(a, b) <= tolerance; });
  std::vector<bool> reported = paired;
  std::vector<RootDifference> differences;
  const auto report = [&](const Items& root) {
    RootDifference& difference = differences.emplace_back();
    for (const std::uint32_t item : root) {
      RootDifference::Side& side = item < first_count ? difference.first : difference.second;
      if (side.multiplicity++ == 0) side.position = item < first_count ? item : item - first_count;
      reported[item] = true;
    }
  };
  for (const Items& root : roots) {
    if (std::all_of(root.begin(), root.end(), [&](std::uint32_t item) { return paired[item]; })) continue;
    // Equal numbers that could not be paired are a chain of near points, not one root.
    const auto in_first =
        static_cast<std::size_t>(std::lower_bound(root.begin(), root.end(), first_count) - root.begin());
    if (2 * in_first != root.size()) report(root);
  }
  for (std::uint32_t item = 0; item < space.count(); ++item) {
    if (!reported[item]) report({item});
  }
  return differences;
}

void join_moved_roots(const Space& space, std::uint32_t first_count,
                      std::vector<RootDifference>& differences) {
  Pool extra(space);
  std::map<std::uint32_t, RootDifference*> by_item;
  for (RootDifference& difference : differences) {
    if (difference.first.multiplicity != 0) continue;
    const auto item = static_cast<std::uint32_t>(first_count + difference.second.position);
    extra.add(item);
    by_item[item] = &difference;
  }
  for (RootDifference& difference : differences) {
    if (difference.second.multiplicity != 0 || difference.first.multiplicity == 0) continue;
    const auto item = static_cast<std::uint32_t>(difference.first.position);
    if (const auto partner = extra.take_nearest(item, moved_distance, most_candidates)) {
      difference.second = std::exchange(by_item[partner->item]->second, {});
      difference.distance = partner->distance;
    }
  }
  std::erase_if(differences,
                [](const RootDifference& d) { return d.first.multiplicity + d.second.multiplicity == 0; });
}

}  // namespace

int bits_for_tolerance(Wide tolerance) {
  return std::max(double_bits, bits_for_digits(spare_digits - static_cast<double>(std::log10(tolerance))));
}

Comparison compare_roots(std::span<const Point> first, std::span<const Point> second,
                         const CompareOptions& options) {
  const Space space(first, second, options);
  const auto first_count = static_cast<std::uint32_t>(first.size());
  Pool pool(space);
  for (std::uint32_t item = first_count; item < space.count(); ++item) pool.add(item);

  Comparison comparison;
  std::vector<bool> paired(space.count());
  for (std::uint32_t item = 0; item < first_count; ++item) {
    if (const auto partner = pool.take_nearest(item, options.tolerance, second.size())) {
      paired[item] = paired[partner->item] = true;
      ++comparison.matched;
      comparison.largest_distance = std::max(comparison.largest_distance, partner->distance);
    }
  }
  if (2 * comparison.matched == space.count()) return comparison;
  comparison.differences = unequal_roots(space, first_count, options.tolerance, paired);
  join_moved_roots(space, first_count, comparison.differences);
  for (const RootDifference& difference : comparison.differences) {
    comparison.largest_distance = std::max(comparison.largest_distance, difference.distance);
  }
  return comparison;
}

}  // namespace rootpath
