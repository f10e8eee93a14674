#include "start/polyhedral/hull_points.hpp"

#include <algorithm>
#include <bit>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Measured: the cost of testing one point against one other.
constexpr std::uint64_t probe_operations = 4;
// Slots of the hash table for each point. Nearly all probes miss, and a sparse table ends them at once.
constexpr std::size_t slots_per_point = 8;

// Looks points up by a linear hash, so that the hash of p + k (p - a) follows from those of p and a.
class PointIndex {
 public:
  explicit PointIndex(const Support& support)
      : support_(support),
        hashes_(support.size(), 0),
        slots_(std::bit_ceil(support.size() * slots_per_point), -1),
        shift_(std::countl_zero(std::uint64_t{slots_.size()}) + 1) {
    Random random(0, "hull points");
    for (std::size_t v = 0; v < support[0].size(); ++v) {
      const std::uint64_t weight = random.next();
      for (std::size_t p = 0; p < support.size(); ++p) hashes_[p] += weight * support[p][v];
    }
    for (std::size_t p = 0; p < support.size(); ++p) {
      std::size_t slot = hashes_[p] >> shift_;
      while (slots_[slot] >= 0) slot = next(slot);
      slots_[slot] = static_cast<int>(p);
    }
  }

  // Whether p + k (p - a) is a point.
  [[nodiscard]] bool has_beyond(std::size_t p, std::size_t a, std::int64_t k) const {
    const std::uint64_t hash = hashes_[p] + k * (hashes_[p] - hashes_[a]);
    for (std::size_t slot = hash >> shift_; slots_[slot] >= 0; slot = next(slot)) {
      if (hashes_[slots_[slot]] != hash) continue;
      const Exponent& found = support_[slots_[slot]];
      std::size_t v = 0;
      while (v < found.size() && found[v] == (k + 1) * support_[p][v] - k * support_[a][v]) ++v;
      if (v == found.size()) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] std::size_t next(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

  const Support& support_;
  std::vector<std::uint64_t> hashes_;
  std::vector<int> slots_;
  int shift_;
};

}  // namespace

std::vector<int> hull_points(const Support& support, std::uint64_t budget, std::uint64_t& operations) {
  if (support.empty()) return {};
  Exponent low = support[0];
  Exponent high = support[0];
  for (const Exponent& point : support) {
    for (std::size_t v = 0; v < point.size(); ++v) {
      low[v] = std::min(low[v], point[v]);
      high[v] = std::max(high[v], point[v]);
    }
  }
  operations += probe_operations * support.size() * low.size();

  const PointIndex index(support);
  const auto is_inner = [&](std::size_t p) {
    bool is_corner = true;  // of the bounding box
    for (std::size_t v = 0; v < low.size(); ++v)
      is_corner &= support[p][v] == low[v] || support[p][v] == high[v];
    if (is_corner || operations > budget) return false;
    for (std::size_t a = 0; a < support.size(); ++a) {
      operations += probe_operations;
      if (a != p && (index.has_beyond(p, a, 1) || index.has_beyond(p, a, 2))) return true;
    }
    return false;
  };
  std::vector<int> kept;
  for (std::size_t p = 0; p < support.size(); ++p) {
    if (!is_inner(p)) kept.push_back(static_cast<int>(p));
  }
  return kept;
}

}  // namespace rootpath
