// A set of random 64-bit keys that several threads may fill at once.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace rootpath {

class VisitedSet {
 public:
  // Makes room for this many keys in all. Not to be called while another thread uses the set.
  void reserve(std::size_t count) {
    if (count * slots_per_key <= slots_.size()) return;
    const auto old =
        std::exchange(slots_, std::vector<std::uint64_t>(std::bit_ceil(count * slots_per_key), 0));
    for (const std::uint64_t key : old) {
      if (key == 0) continue;
      std::size_t slot = home(key);
      while (slots_[slot] != 0) slot = next(slot);
      slots_[slot] = key;
    }
  }

  void prefetch(std::uint64_t key) const { __builtin_prefetch(&slots_[home(key)]); }

  // True for just one of the calls with the same key.
  bool claim(std::uint64_t key) {
    key |= 1U;  // 0 marks an empty slot
    for (std::size_t slot = home(key);; slot = next(slot)) {
      const std::atomic_ref<std::uint64_t> entry(slots_[slot]);
      std::uint64_t found = entry.load(std::memory_order_relaxed);
      if (found == 0 && entry.compare_exchange_strong(found, key, std::memory_order_relaxed)) return true;
      if (found == key) return false;
    }
  }

 private:
  // Linear probing slows sharply in a table more than half full.
  static constexpr std::size_t slots_per_key = 2;

  [[nodiscard]] std::size_t home(std::uint64_t key) const { return (key >> 1U) & (slots_.size() - 1); }
  [[nodiscard]] std::size_t next(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

  std::vector<std::uint64_t> slots_;
};

}  // namespace rootpath
