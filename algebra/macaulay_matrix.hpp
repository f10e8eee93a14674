// The matrix of one step of F4: rows to reduce, and a multiple of a basis member for each of their
// monomials that a lead divides.
#pragma once

#include <deque>

#include "algebra/row_kernel.hpp"
#include "algebra/staircase.hpp"

namespace rootpath::modular {

// The polynomials that it is given must outlive it.
class MacaulayMatrix {
 public:
  explicit MacaulayMatrix(Ring& ring) : ring_(ring), columns_(ring.monomials.sibling()) {}

  void add_row(const Polynomial& polynomial, Monomial shift);
  // Of a basis member. It reduces the others if it is the first to lead with its monomial.
  void add_multiple(const Polynomial& member, Monomial shift);
  // Symbolic preprocessing, once all the rows are there.
  Sliced add_reducers(const Leads& leads);

  // Then one of these: each row's normal form, or a reduced echelon form of them all, descending.
  Sliced normal_forms(std::vector<Polynomial>& out);
  Sliced echelon_form(std::vector<Polynomial>& out);

 private:
  struct Row {
    std::vector<Monomial> columns;
    const Residue* coefficients = nullptr;
  };
  using Batch = std::array<Polynomial, batch_rows>;  // In the matrix's own monomials.
  using Column = std::array<Residue, batch_rows>;

  Row multiple(const Polynomial& polynomial, Monomial shift);
  void add_to_dense(const Row& row, const Sums& factors, std::size_t first = 0);
  void combine_rows(std::size_t first, std::size_t stride);
  void sweep();
  Batch reduce_each(std::span<const Row* const> rows, std::size_t first);
  std::size_t add_pivots();
  void keep_as_pivot(Polynomial polynomial);
  [[nodiscard]] Polynomial exported(Polynomial polynomial);

  Ring& ring_;
  Monomials columns_;
  std::vector<Monomial> order_;  // Descending.
  std::vector<Row> rows_;
  std::vector<Row> pivots_;  // By column; empty where there is none.
  std::size_t entries_ = 0;
  std::vector<Sums> dense_;
  // What a sweep leaves of the dense rows.
  std::vector<Monomial> rest_columns_;
  std::vector<Column> rest_;
  std::vector<Monomial> new_leads_;
  std::deque<std::vector<Residue>> new_coefficients_;
};

}  // namespace rootpath::modular
