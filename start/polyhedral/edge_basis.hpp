// The exact inverse of an n x n integer matrix whose rows are edges (differences of exponents),
// kept up to date as rows are replaced. It is stored times the determinant, so every entry is an
// integer. The integers are held in doubles, which multiply in vector registers.
#pragma once

#include <span>
#include <vector>

#include "homotopy/support.hpp"

namespace rootpath {

// The vector width that every 64-bit processor has.
using DoublePair = double __attribute__((vector_size(2 * sizeof(double))));

// A bound on the 1-norm of every point of these supports, and of every difference of two.
[[nodiscard]] double edge_length_bound(const std::vector<Support>& supports);

class EdgeBasis {
 public:
  // The identity matrix.
  explicit EdgeBasis(int size);

  // The next replacement of a row is exact if largest() is at most this.
  [[nodiscard]] static double exact_limit(double edge_length);

  // Of the matrix, without its sign.
  [[nodiscard]] double determinant() const { return determinant_; }
  // The size of the largest entry, as of the last replacement.
  [[nodiscard]] double largest() const { return largest_; }
  // Column j has the product determinant() with row j, and 0 with the other rows. It is padded
  // with a zero to a whole number of pairs.
  [[nodiscard]] std::span<const DoublePair> column(int j) const { return {&entries_[j * stride_], stride_}; }
  // The products of every column with the edge `to` - `from`.
  void expand(const Exponent& from, const Exponent& to, std::span<double> products) const;

  // The edge's product with column j must not be 0.
  void replace_row(int j, const Exponent& from, const Exponent& to);
  void swap_rows(int i, int j);
  // For rows i and j that are edges b - a and c - a, makes them a - b and c - b.
  void move_corner(int i, int j);

 private:
  int size_;
  std::size_t stride_;
  double determinant_ = 1;
  double largest_ = 1;
  std::vector<DoublePair> entries_;  // the columns, then room for one edge
};

}  // namespace rootpath
