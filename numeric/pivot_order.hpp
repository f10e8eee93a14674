// An order of elimination that keeps a sparse matrix sparse.
#pragma once

#include <cstdint>
#include <vector>

namespace rootpath {

struct PivotPlace {
  std::uint32_t row = 0;
  std::uint32_t column = 0;
};

// By Markowitz's rule, from the entries of an n by n matrix that are not always zero, row by row. Empty where
// dense elimination would be faster, or the matrix is singular whatever those entries are.
[[nodiscard]] std::vector<PivotPlace> sparse_pivot_order(std::vector<bool> pattern, std::size_t n);

}  // namespace rootpath
