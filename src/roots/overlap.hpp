// Finds the items that coincide among many, without comparing all pairs. Each item is projected
// to an interval of the real line, such that two that coincide overlap there; a sweep from left
// to right then compares in full only those whose intervals meet.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath {

struct KeyInterval {
  Wide key = 0;  // An item whose key or radius is not a number joins nothing.
  Wide radius = 0;
};

// The groups of two or more items that `same` joins, directly or through others. Each group is
// sorted, and so is the list. `same` is asked only about items whose intervals meet, and within a
// large group only about some members: the newest, and those whose intervals reach farthest.
[[nodiscard]] std::vector<std::vector<std::uint32_t>> overlapping_groups(
    std::uint32_t count, const std::function<KeyInterval(std::uint32_t item)>& interval,
    const std::function<bool(std::uint32_t a, std::uint32_t b)>& same);

}  // namespace rootpath
