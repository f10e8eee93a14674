// The vertices of a curve that a walk has reached, which several threads may add to at once.
// A vertex is a set of points. Its random key only says where to look: the sets themselves are compared,
// since a proof that no root is missing rests on the walk missing no vertex.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace rootpath {

class VisitedSet {
 public:
  // A set is a bit for each point, in so many words.
  explicit VisitedSet(std::size_t words) : stride_(words + 1) {}

  // Makes room for this many more. Not to be called while another thread uses the set.
  void reserve_more(std::size_t more) {
    const std::size_t count = used_ + more;
    records_.resize(std::max(records_.size(), count * stride_));
    if (count * slots_per_key <= slots_.size()) return;
    const auto old =
        std::exchange(slots_, std::vector<std::uint32_t>(std::bit_ceil(count * slots_per_key), none));
    for (const std::uint32_t record : old) {
      if (record == none) continue;
      std::size_t slot = home(records_[record * stride_]);
      while (slots_[slot] != none) slot = next(slot);
      slots_[slot] = record;
    }
  }

  void prefetch(std::uint64_t key) const { __builtin_prefetch(&slots_[home(key)]); }

  // True for just one of the calls with the same points. `spare` is a record that the calling thread took
  // and did not need; it starts as `none` after each reservation, and counts towards the room.
  bool claim(std::uint64_t key, std::span<const std::uint64_t> points, std::uint32_t& spare) {
    for (std::size_t slot = home(key);; slot = next(slot)) {
      const std::atomic_ref<std::uint32_t> entry(slots_[slot]);
      std::uint32_t found = entry.load(std::memory_order_acquire);
      if (found == none) {
        if (spare == none) spare = used_++;
        records_[spare * stride_] = key;
        std::ranges::copy(points, &records_[spare * stride_ + 1]);
        if (entry.compare_exchange_strong(found, spare, std::memory_order_acq_rel)) {
          spare = none;
          return true;
        }
      }
      const std::uint64_t* record = &records_[found * stride_];
      if (record[0] == key && std::equal(points.begin(), points.end(), record + 1)) return false;
    }
  }

  static constexpr std::uint32_t none = 0;

 private:
  // Linear probing slows sharply in a table more than half full.
  static constexpr std::size_t slots_per_key = 2;

  [[nodiscard]] std::size_t home(std::uint64_t key) const { return key & (slots_.size() - 1); }
  [[nodiscard]] std::size_t next(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

  std::size_t stride_;
  std::vector<std::uint32_t> slots_;
  std::vector<std::uint64_t> records_;  // Each is a key and a set.
  std::atomic<std::uint32_t> used_ = none + 1;
};

}  // namespace rootpath
