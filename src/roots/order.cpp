#include "roots/order.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// Coordinates are compared to this many bits of a root's norm. The offsets keep the edges of the
// grid away from round numbers, which roots favour.
constexpr int order_bits = 30;
constexpr double grid_offset = 0.381966;
constexpr double norm_offset = 1.371902;

// Part k of a point is the real or the imaginary part of coordinate k / 2.
Wide part_of(const Point& point, std::size_t k) {
  const Cwide z = point.approximate(k / 2);
  return k % 2 == 0 ? z.re : z.im;
}

// Beyond double's range it is infinite or zero, and ties are left to the exact parts.
double short_part_of(const Point& point, std::size_t k) {
  const Cdouble z = point.is_double() ? point.doubles()[k / 2] : narrow(point.approximate(k / 2));
  return k % 2 == 0 ? z.re : z.im;
}

struct Entry {
  double key;  // The rounded part that is being compared.
  double grid;
  std::uint32_t root;
  std::uint32_t path;
};

double grid_for(const Point& point) {
  double size = 0;
  for (std::size_t k = 0; k < 2 * point.size(); ++k) size = std::max(size, std::abs(short_part_of(point, k)));
  return std::isnormal(size * norm_offset) ? std::ldexp(1.0, std::ilogb(size * norm_offset) - order_bits) : 1;
}

// Sorts by the first part, each run of ties by the next part, and so on.
void sort_entries(std::span<Entry> all, std::span<const PathResult> paths) {
  for (std::vector<std::pair<std::span<Entry>, std::size_t>> open{{all, 0}}; !open.empty();) {
    const auto [entries, k] = open.back();
    open.pop_back();
    if (entries.size() < 2) continue;
    if (k == 2 * paths[entries[0].path].point.size()) {
      std::ranges::sort(entries, [&, parts = k](const Entry& a, const Entry& b) {
        for (std::size_t j = 0; j < parts; ++j) {
          const Wide u = part_of(paths[a.path].point, j);
          const Wide v = part_of(paths[b.path].point, j);
          if (u != v) return u < v;
        }
        return a.root < b.root;
      });
      continue;
    }
    for (Entry& entry : entries)
      entry.key =
          std::floor(short_part_of(paths[entry.path].point, k) / entry.grid + grid_offset) * entry.grid;
    std::ranges::sort(entries, {}, &Entry::key);
    for (auto first = entries.begin(), last = first; first != entries.end(); first = last) {
      last =
          std::find_if(first + 1, entries.end(), [&](const Entry& entry) { return entry.key != first->key; });
      open.emplace_back(std::span(first, last), k + 1);
    }
  }
}

}  // namespace

void sort_roots(std::vector<Root>& roots, std::span<const PathResult> paths) {
  std::vector<Entry> entries;
  entries.reserve(roots.size());
  for (const Root& root : roots)
    entries.push_back(
        {0, grid_for(paths[root.path].point), static_cast<std::uint32_t>(entries.size()), root.path});
  const auto nonreal = std::partition(entries.begin(), entries.end(), [&](const Entry& entry) {
    return roots[entry.root].reality != Reality::nonreal;
  });
  sort_entries({entries.begin(), nonreal}, paths);
  sort_entries({nonreal, entries.end()}, paths);
  std::vector<Root> sorted;
  sorted.reserve(roots.size());
  for (const Entry& entry : entries) sorted.push_back(std::move(roots[entry.root]));
  roots = std::move(sorted);
}

}  // namespace rootpath
