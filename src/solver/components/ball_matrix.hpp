// Gaussian elimination with complete pivoting on balls. A pivot is proved to be nonzero, so no threshold
// decides a rank: it is the least that the entries' errors allow. Eigen has no such scalar.
#pragma once

#include <optional>

#include "solver/witness/variety.hpp"

namespace rootpath {

struct BallMatrix {
  std::size_t columns = 0;
  std::vector<Ball> entries;  // Row by row.

  [[nodiscard]] std::size_t rows() const { return columns == 0 ? 0 : entries.size() / columns; }
  [[nodiscard]] Ball& at(std::size_t i, std::size_t j) { return entries[i * columns + j]; }
};

// Of these expressions in the variety's unknowns, laid out in so many columns.
[[nodiscard]] BallMatrix matrix_at(const Variety& variety, std::span<const Expr> entries, std::size_t columns,
                                   std::span<const Ball> point);

[[nodiscard]] std::size_t rank_of(BallMatrix matrix);
// The x with matrix (x, 1) = 0, where the errors allow exactly one.
[[nodiscard]] std::optional<std::vector<Ball>> null_vector(BallMatrix matrix);

}  // namespace rootpath
