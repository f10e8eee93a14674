// The dual space of an ideal at the origin, order by order, by Mourrain's integration method.
//
// A functional is a combination of "take the coefficient of this monomial". One of order k is
// known by its derivatives, which are combinations of the basis found so far; the unknowns are
// these combinations, and the conditions are that the derivatives commute and that the functional
// vanishes on the equations. So the matrix has a column for each basis element and variable, not
// one for each monomial, and a new order only appends columns to it.
#pragma once

#include <limits>

#include "roots/echelon.hpp"

namespace rootpath {

template <class Real>
class DualSpace {
 public:
  DualSpace(ShadowArithmetic<Real>& arithmetic, Wide accuracy, std::size_t variables, std::size_t equations)
      : arithmetic_(arithmetic),
        conditions_(arithmetic, accuracy, true),
        variables_(variables),
        equations_(equations),
        exponent_bits_((std::numeric_limits<std::uint64_t>::digits - 1) / variables),
        basis_{{{{0, arithmetic.one()}}, {}}} {}

  [[nodiscard]] std::size_t dimension() const { return basis_.size(); }
  [[nodiscard]] Wide worst_noise() const { return conditions_.worst_noise(); }
  // A monomial's key holds its exponents side by side, which limits them.
  [[nodiscard]] std::uint64_t key_of(std::size_t variable) const {
    return std::uint64_t{1} << (exponent_bits_ * variable);
  }
  [[nodiscard]] std::uint64_t highest_order() const { return key_of(1) - 1; }

  // Gives a monomial's coefficient in each equation.
  void add_term(std::uint64_t monomial, SparseVector<Real> coefficients) {
    drop_zeros(coefficients);
    if (!coefficients.empty()) terms_[monomial] = std::move(coefficients);
  }

  // Finds the functionals of the next order, up to which the terms must have been given.
  // False if their number is in doubt.
  [[nodiscard]] bool raise_order() {
    std::vector<typename Echelon<Real>::Column> block;
    for (; next_unknown_ < basis_.size() * variables_; ++next_unknown_) {
      block.push_back({conditions_on(next_unknown_), {{next_unknown_, arithmetic_.one()}}});
    }
    auto kernel = conditions_.append(std::move(block));
    if (!kernel) return false;
    for (SparseVector<Real>& derivatives : *kernel) {
      SparseVector<Real> coefficients;
      for (const auto& [unknown, weight] : derivatives) {
        for_each_integrated(unknown,
                            [&, &factor = weight](std::uint64_t monomial, const Shadowed<Real>& term) {
                              arithmetic_.add_product(coefficients[monomial], factor, term);
                            });
      }
      drop_zeros(coefficients);
      basis_.push_back({std::move(coefficients), std::move(derivatives)});
    }
    return !arithmetic_.exhausted();
  }

 private:
  // Unknown i * variables + j is the weight of basis element i in the derivative by variable j.
  struct Functional {
    SparseVector<Real> coefficients;  // By monomial.
    SparseVector<Real> derivatives;   // By unknown.
  };

  // Visits the terms of the integral of element i by variable j, with the later variables set to zero.
  template <class Visit>
  void for_each_integrated(std::uint64_t unknown, Visit visit) const {
    const std::size_t variable = unknown % variables_;
    for (const auto& [monomial, term] : basis_[unknown / variables_].coefficients) {
      if (monomial >= key_of(variable + 1)) break;
      visit(monomial + key_of(variable), term);
    }
  }

  // A row for each equation, then one for each basis element and pair of variables.
  [[nodiscard]] SparseVector<Real> conditions_on(std::uint64_t unknown) {
    SparseVector<Real> rows;
    for_each_integrated(unknown, [&](std::uint64_t monomial, const Shadowed<Real>& term) {
      const auto found = terms_.find(monomial);
      if (found != terms_.end()) arithmetic_.add_multiple(rows, term, found->second);
    });
    const std::size_t j = unknown % variables_;
    for (const auto& [inner, weight] : basis_[unknown / variables_].derivatives) {
      const std::size_t l = inner % variables_;
      if (l == j) continue;
      const std::uint64_t row = (inner - l + std::min(j, l)) * variables_ + std::max(j, l);
      rows[equations_ + row] = j < l ? weight : -weight;
    }
    return rows;
  }

  ShadowArithmetic<Real>& arithmetic_;
  Echelon<Real> conditions_;
  std::size_t variables_;
  std::size_t equations_;
  std::size_t exponent_bits_;
  std::vector<Functional> basis_;
  std::uint64_t next_unknown_ = 0;
  std::map<std::uint64_t, SparseVector<Real>> terms_;
};

}  // namespace rootpath
