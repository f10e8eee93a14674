// The inner loop of elimination: adds multiples of one sparse row to eight dense ones at once.
#pragma once

#include <array>
#include <span>

#include "algebra/field.hpp"

namespace rootpath::modular {

inline constexpr std::size_t batch_rows = 8;

// One column of the dense rows, in a cache line. Only the upper half of each sum is kept below the prime.
struct alignas(64) Sums {
  std::array<std::uint64_t, batch_rows> lanes{};
};

// Adds factors[lane] * coefficients[k] to that lane of dense[columns[k]]. The factors are residues.
void add_row(Sums* dense, const Sums& factors, std::span<const std::uint32_t> columns,
             const Residue* coefficients, Residue prime);
// The same without vector instructions.
void add_row_plainly(Sums* dense, const Sums& factors, std::span<const std::uint32_t> columns,
                     const Residue* coefficients, Residue prime);

}  // namespace rootpath::modular
