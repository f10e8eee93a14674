// The counts by which a solution is summed up.
#pragma once

#include <cstdint>

#include "solver/solution.hpp"

namespace rootpath {

struct Tally {
  std::uint64_t paths = 0;
  // Distinct roots. All but the first count finite ones only.
  std::uint64_t beyond_threshold = 0;
  std::uint64_t finite = 0;
  std::uint64_t real = 0;
  std::uint64_t real_not_proved = 0;
  std::uint64_t singular = 0;
  std::uint64_t certified = 0;
  std::uint64_t undecided = 0;
  std::uint64_t with_multiplicity = 0;
  // Paths.
  std::uint64_t infinite = 0;
  std::uint64_t nonisolated = 0;
  std::uint64_t not_roots = 0;
  std::uint64_t set_aside = 0;
  std::uint64_t unresolved = 0;
  int most_bits = 0;
  bool resolved = true;
};

[[nodiscard]] Tally tally_of(const Solution& solution);

}  // namespace rootpath
