// An open-addressing index from contents to numbers, where the contents are stored elsewhere.
// A standard map would copy each key and allocate for each entry, which dominates small runs.
#pragma once

#include <cstdint>
#include <vector>

namespace rootpath {

[[nodiscard]] inline std::uint64_t mix_hash(std::uint64_t hash, std::uint64_t value) {
  const std::uint64_t product = (hash ^ value) * 0x9e3779b97f4a7c15U;
  return product ^ (product >> 29U);
}

class InternTable {
 public:
  // The number of the entry for which `equals(number)` holds; `fresh` is entered if there is none.
  template <class Equals>
  std::uint32_t find_or_add(std::uint64_t full_hash, std::uint32_t fresh, Equals equals) {
    if (2 * used_ >= slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(full_hash >> 32U);
    for (std::size_t i = hash;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.number == vacant) {
        slot = {hash, fresh};
        ++used_;
        return fresh;
      }
      if (slot.hash == hash && equals(slot.number)) return slot.number;
    }
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  static constexpr std::size_t first_size = 256;
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = vacant;
  };

  void grow() {
    std::vector<Slot> larger(slots_.empty() ? first_size : 2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.number == vacant) continue;
      std::size_t i = slot.hash;
      while (larger[i & (larger.size() - 1)].number != vacant) ++i;
      larger[i & (larger.size() - 1)] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<Slot> slots_;
  std::size_t used_ = 0;
};

}  // namespace rootpath
