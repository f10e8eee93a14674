// A section as a list of operations on single packs, one for each machine instruction, in an order that
// suits a processor: long sums advance side by side, so that none waits for itself and they share loads.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "slp/program.hpp"

namespace rootpath {

// A real or imaginary part: first those of the slots, then of the coefficients, then of the running sums.
using Cell = std::uint32_t;

struct PackOperation {
  enum class Kind : std::uint8_t {
    set_product,       // target = a * b
    add_product,       // target += a * b
    subtract_product,  // target -= a * b
    set,               // target = b
    add,               // target += b
    subtract,          // target -= b
    store,             // target, a part of a slot, = b, a running sum
  };
  // Beyond every position, with room left for a register's number.
  static constexpr std::uint32_t never = UINT32_MAX >> 4U;

  Kind kind;
  Cell target;
  Cell a;
  Cell b;
  // The positions of the next operations that read these values. After a store, `next_b` is the target's.
  std::uint32_t next_a = never;
  std::uint32_t next_b = never;

  [[nodiscard]] bool is_product() const { return kind <= Kind::subtract_product; }
};

struct PackOperations {
  // With the two of a sum that is being scaled and two operands, they fill 16 registers.
  static constexpr std::size_t most_sums_at_once = 6;

  std::vector<PackOperation> list;
  Cell first_coefficient = 0;
  Cell first_sum = 0;
  Cell cell_count = 0;
};

// The section must have no function.
[[nodiscard]] PackOperations pack_operations(const Program& program, const Section& section,
                                             std::span<const Cdouble> coefficients);

}  // namespace rootpath
