// When the default goes by way of a family: most of the start system's paths lead to no root, and the deck
// has data. The isolated roots of a generic member are then found first, by monodromy if that is faster than
// a start system, and they lead to every isolated root of the problem.
#pragma once

#include "solver/method.hpp"
#include "solver/setup.hpp"

namespace rootpath {

// How some of a start system's paths ended.
struct PathSample {
  std::size_t paths = 0;
  std::size_t regular = 0;
  std::size_t finite = 0;  // With free terms, these would be regular too.
  std::size_t costly = 0;  // They exceeded the budget, or would need a second attempt if there were no count.

  // Monodromy is faster if less than this share of the paths lead to roots.
  [[nodiscard]] double break_even() const;
  [[nodiscard]] bool is_few(std::size_t some) const {
    return static_cast<double>(some) < break_even() * static_cast<double>(paths);
  }
};

// Nothing if the paths of the start system should be tracked after all: the family would be no faster, or it
// was tried and left a doubt.
[[nodiscard]] std::optional<MethodResult> through_family_if_faster(const MethodInput& input,
                                                                   const Setup& plain);

}  // namespace rootpath
