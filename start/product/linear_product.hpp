// The multihomogeneous linear-product start system. Equation i is the product, over the groups in
// which it has a degree d > 0, of a(x)^d - b(x)^d: the d linear factors a - w^k b, for w a
// primitive d-th root of unity. They are evenly spread, which independent random factors are not.
//
// Coordinates are numbered thus: one homogenising coordinate for each affine group, in group
// order, then the variables.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/complex.hpp"
#include "start/product/factor_choices.hpp"
#include "start/product/product_shape.hpp"

namespace rootpath {

struct LinearTerm {
  int coordinate = 0;
  Cdouble coefficient;  // of unit modulus
};

// The polynomial a^degree - b^degree.
struct FactorPencil {
  int group = 0;
  int degree = 0;
  std::vector<LinearTerm> a;  // empty only if the equation has none of the group's variables
  LinearTerm b;               // in the homogenising coordinate, or a projective group's last variable
};

class LinearProduct {
 public:
  // With `restrict_variables`, factors in affine groups have only their equation's variables. That
  // keeps every isolated finite root, but not those at infinity. Projective groups are never
  // restricted, since a root may lie where all of an equation's variables vanish. Where that saves no
  // path, `may_shorten` lets it give a group's first factors one variable each and the others all. Any choice
  // of those is still independent, and they are shorter and better conditioned.
  LinearProduct(const ProductShape& shape, std::uint64_t seed, bool restrict_variables = true,
                bool may_shorten = true);

  [[nodiscard]] const mpz_class& path_count() const { return choices_.count(); }
  // False where there are too many groups to count: path_count() is then only a lower bound, and
  // there are no start points.
  [[nodiscard]] bool count_is_exact() const { return choices_.exact(); }
  [[nodiscard]] int coordinate_count() const { return coordinate_count_; }
  // For each equation, the polynomials whose product it is, in group order.
  [[nodiscard]] const std::vector<std::vector<FactorPencil>>& equations() const { return equations_; }

  // Writes coordinate_count() coordinates, with unit 2-norm in each group. Thread-safe. Needs
  // count_is_exact() and path < path_count() < 2^64.
  void start_point(std::uint64_t path, std::span<Cdouble> point) const;

 private:
  FactorChoices choices_;
  int coordinate_count_ = 0;
  std::vector<std::vector<int>> coordinates_;  // of each group, with that of `b` last
  std::vector<int> column_;                    // of each coordinate, within its group
  std::vector<std::vector<FactorPencil>> equations_;
};

}  // namespace rootpath
