#include "roots/overlap.hpp"

#include <algorithm>
#include <tuple>

namespace rootpath {
namespace {

// Up to this size a group is compared member by member. The cap keeps a cluster of thousands linear.
constexpr std::size_t most_representatives = 16;

struct Extent {
  Wide left;
  Wide right;
  std::uint32_t item;
};

// A group that the sweep has not yet left behind.
struct OpenGroup {
  std::vector<std::uint32_t> members;
  std::vector<const Extent*> representatives;

  void absorb(OpenGroup& other) {
    if (other.members.size() > members.size()) members.swap(other.members);
    members.insert(members.end(), other.members.begin(), other.members.end());
    representatives.insert(representatives.end(), other.representatives.begin(), other.representatives.end());
    other = {};
  }

  void add(const Extent& extent) {
    while (representatives.size() >= most_representatives) {
      representatives.erase(
          std::min_element(representatives.begin(), representatives.end(),
                           [](const Extent* a, const Extent* b) { return a->right < b->right; }));
    }
    members.push_back(extent.item);
    representatives.push_back(&extent);
  }
};

}  // namespace

std::vector<std::vector<std::uint32_t>> overlapping_groups(
    std::uint32_t count, const std::function<KeyInterval(std::uint32_t item)>& interval,
    const std::function<bool(std::uint32_t a, std::uint32_t b)>& same) {
  std::vector<Extent> extents;
  extents.reserve(count);
  for (std::uint32_t item = 0; item < count; ++item) {
    const auto [key, radius] = interval(item);
    if (key - radius <= key + radius) extents.push_back({key - radius, key + radius, item});
  }
  std::sort(extents.begin(), extents.end(), [](const Extent& a, const Extent& b) {
    return std::tie(a.left, a.item) < std::tie(b.left, b.item);
  });

  std::vector<std::vector<std::uint32_t>> groups;
  const auto close = [&](OpenGroup& group) {
    if (group.members.size() < 2) return;
    std::sort(group.members.begin(), group.members.end());
    groups.push_back(std::move(group.members));
  };
  std::vector<OpenGroup> open;
  for (const Extent& next : extents) {
    // Nearly every item is alone, and then needs no group.
    const bool meets_later = &next != &extents.back() && (&next + 1)->left <= next.right;
    if (open.empty() && !meets_later) continue;
    OpenGroup joined;
    for (OpenGroup& group : open) {
      std::erase_if(group.representatives, [&](const Extent* extent) { return extent->right < next.left; });
      if (group.representatives.empty()) {
        close(group);
      } else if (std::any_of(group.representatives.begin(), group.representatives.end(),
                             [&](const Extent* extent) { return same(extent->item, next.item); })) {
        joined.absorb(group);
      }
    }
    std::erase_if(open, [](const OpenGroup& group) { return group.representatives.empty(); });
    if (joined.members.empty() && !meets_later) continue;
    joined.add(next);
    open.push_back(std::move(joined));
  }
  for (OpenGroup& group : open) close(group);
  std::sort(groups.begin(), groups.end());
  return groups;
}

}  // namespace rootpath
