// Gaussian elimination in lanes that passes over zeros, for large sparse matrices in dense storage.
//
// Columns go in a fixed order. Each lane still picks its own pivot rows, so the zeros are found as they come.
// An entry changes only in the lanes whose own factors are not zero, so no lane's result depends on
// another's.
#pragma once

#include <span>
#include <vector>

#include "numeric/complex_sum.hpp"
#include "numeric/pivot_order.hpp"

namespace rootpath {

template <class S>
class SparseElimination {
 public:
  using Z = Complex<S>;

  SparseElimination(std::vector<PivotPlace> order, const Z& zero)
      : order_(std::move(order)), steps_(order_.size()), work_(order_.size(), zero) {}

  // Overwrites the matrix, and returns the least magnitude of a pivot.
  Size<S> factorise(Z* matrix) {
    const std::size_t n = order_.size();
    Size<S> least = uniform<S>(HUGE_VAL);
    for (std::size_t k = 0; k < n; ++k) {
      Step& step = steps_[k];
      const std::size_t column = order_[k].column;
      Z* const top = matrix + order_[k].row * n;
      choose_pivot(matrix, k);
      least = smaller(least, magnitude(top[column]));
      top[column] = inverse(top[column]);
      const Z factor = -top[column];
      step.right.clear();
      for (const PivotPlace& later : std::span(order_).subspan(k + 1))
        note(step.right, top[later.column], later.column);
      for (const Entry& u : step.right) assign_where(u.lanes, top[u.index], times(factor, top[u.index]));
      for (const Entry& l : step.below) {
        Z* const row = matrix + l.index * n;
        for (const Entry& u : step.right)
          add_product(l.lanes & u.lanes, row[u.index], row[column], top[u.index]);
      }
    }
    return least;
  }

  // Replaces b by the solution of A x = b.
  void solve(const Z* matrix, std::span<Z> b) const {
    const std::size_t n = order_.size();
    for (std::size_t k = 0; k < n; ++k) {
      const auto [row, column] = order_[k];
      for (const Entry& swap : steps_[k].swaps) swap_where(swap.lanes, b[row], b[swap.index]);
      work_[column] = times(matrix[row * n + column], b[row]);
      const Mask<S> moves = magnitude(b[row]) != 0;
      if (!any(moves)) continue;
      const Z factor = -work_[column];
      for (const Entry& l : steps_[k].below)
        add_product(l.lanes & moves, b[l.index], matrix[l.index * n + column], factor);
    }
    for (std::size_t k = n; k-- > 0;) {
      const auto [row, column] = order_[k];
      b[column] = work_[column];
      for (const Entry& u : steps_[k].right)
        add_product(u.lanes, b[column], matrix[row * n + u.index], b[u.index]);
    }
  }

 private:
  // A pivot may be this many times smaller than the largest. A stricter choice soon takes a long row, which
  // fills the matrix.
  static constexpr double pivot_threshold = 100;

  // A row or a column, and the lanes in which it matters.
  struct Entry {
    Mask<S> lanes;
    std::size_t index;
  };
  struct Step {
    std::vector<Entry> swaps;  // With the pivot's row, in the columns from the pivot's on.
    std::vector<Entry> below;
    std::vector<Entry> right;  // Divided by minus the pivot.
  };

  static void note(std::vector<Entry>& entries, const Z& value, std::size_t index) {
    const Mask<S> lanes = magnitude(value) != 0;
    if (any(lanes)) entries.push_back({lanes, index});
  }

  static void add_product(Mask<S> lanes, Z& to, const Z& a, const Z& b) {
    ComplexSum<S> sum(StartingFrom{}, to);
    sum.add_product(a, b);
    assign_where(lanes, to, sum.total());
  }

  // Makes the step's swaps, and finds what is then below the pivot.
  void choose_pivot(Z* matrix, std::size_t k) {
    const std::size_t n = order_.size();
    Step& step = steps_[k];
    const std::size_t column = order_[k].column;
    Z* const top = matrix + order_[k].row * n;
    step.swaps.clear();
    step.below.clear();
    for (const PivotPlace& later : std::span(order_).subspan(k + 1))
      note(step.below, matrix[later.row * n + column], later.row);
    Size<S> largest{};
    for (const Entry& l : step.below) largest = larger(magnitude(matrix[l.index * n + column]), largest);
    // The earlier a row is in the order, the shorter it is.
    Mask<S> open = magnitude(top[column]) * uniform<S>(pivot_threshold) < largest;
    for (Entry& l : step.below) {
      const Mask<S> lanes =
          open & (magnitude(matrix[l.index * n + column]) * uniform<S>(pivot_threshold) >= largest);
      if (!any(lanes)) continue;
      Z* const row = matrix + l.index * n;
      for (const PivotPlace& rest : std::span(order_).subspan(k))
        swap_where(lanes, top[rest.column], row[rest.column]);
      open = open & !lanes;
      step.swaps.push_back({lanes, l.index});
      l.lanes = magnitude(row[column]) != 0;
    }
    std::erase_if(step.below, [](const Entry& l) { return !any(l.lanes); });
  }

  std::vector<PivotPlace> order_;
  std::vector<Step> steps_;
  mutable std::vector<Z> work_;  // By column.
};

}  // namespace rootpath
