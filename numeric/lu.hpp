// Gaussian elimination in lanes. Each lane picks its own pivots, and rows change places under a
// mask, which no library offers. Crout's order makes every entry one running sum, kept in registers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "numeric/sparse_elimination.hpp"

namespace rootpath {

template <class S>
class Lu {
 public:
  using Z = Complex<S>;

  // With an order of pivots, the matrix is taken to be sparse.
  Lu(std::size_t n, int bits, std::vector<PivotPlace> order = {})
      : n_(n), entries_(n * n, complex_zero<S>(bits)) {
    if (!order.empty()) sparse_.emplace(std::move(order), entries_[0]);
    swaps_.reserve(n * Scalar<S>::width);
  }

  [[nodiscard]] bool is_sparse() const { return sparse_.has_value(); }

  // Fill these, then factorise. Rows should have comparable sizes.
  [[nodiscard]] Z* row(std::size_t i) { return &entries_[i * n_]; }
  [[nodiscard]] const Z* row(std::size_t i) const { return &entries_[i * n_]; }

  // Returns the least magnitude of a pivot. Afterwards the diagonal holds the pivots' reciprocals, and the
  // rest of each row is that of L or U divided by minus its pivot. A solve then waits for no division.
  Size<S> factorise() {
    if (sparse_) return sparse_->factorise(entries_.data());
    swaps_.clear();
    Size<S> least = uniform<S>(HUGE_VAL);
    for (std::size_t k = 0; k < n_; ++k) {
      finish_column(k);
      choose_pivot(k);
      least = smaller(least, magnitude(row(k)[k]));
      finish_row(k);
    }
    return least;
  }

  // Replaces b by the solution of A x = b.
  void solve(std::span<Z> vector) const {
    if (sparse_) return sparse_->solve(entries_.data(), vector);
    Z* const b = vector.data();
    for (const Swap& swap : swaps_) swap_where(swap.lanes, b[swap.upper], b[swap.lower]);
    const auto n = static_cast<std::ptrdiff_t>(n_);
    substitute<1>(row(0), b, n);
    substitute<-1>(row(n_ - 1) + n - 1, b + n - 1, n);
  }

 private:
  // A pivot is kept unless another is this many times larger. Swaps cost as much as the arithmetic
  // does, and the little extra growth is well inside the n^2 that the precision rules allow.
  static constexpr double pivot_threshold = 10;
  // Sums that run side by side and share one operand. Long numbers have no registers to spare.
  static constexpr std::size_t block = std::is_same_v<S, Pack> ? 3 : 1;

  struct Swap {
    Mask<S> lanes;
    std::size_t upper;
    std::size_t lower;
  };

  // Forwards from the first entries of the matrix and the vector, or backwards from the last. In double two
  // rows go together: they share their loads, and the second takes the first's result from registers.
  template <int Direction>
  [[gnu::always_inline]] static void substitute(const Z* a, Z* b, std::ptrdiff_t n) {
    const auto start = [&](const Z* of_row, std::ptrdiff_t i) __attribute__((always_inline)) {
      if constexpr (Direction < 0) {
        return ComplexSum<S>(StartingFrom{}, b[i]);
      } else {
        return ComplexSum<S>(StartingFrom{}, times(of_row[i], b[i]));
      }
    };
    std::ptrdiff_t i = 0;
    if constexpr (block > 1) {
      for (; i * Direction + 1 < n; i += 2 * Direction) {
        const Z* upper = a + i * n;
        const Z* lower = upper + Direction * n;
        ComplexSum<S> first = start(upper, i);
        ComplexSum<S> second = start(lower, i + Direction);
        for (std::ptrdiff_t j = 0; j != i; j += Direction) {
          first.add_product(upper[j], b[j]);
          second.add_product(lower[j], b[j]);
        }
        const Z found = first.total();
        second.add_product(lower[i], found);
        b[i] = found;
        b[i + Direction] = second.total();
      }
    }
    for (; i * Direction < n; i += Direction) {
      const Z* only = a + i * n;
      ComplexSum<S> sum = start(only, i);
      for (std::ptrdiff_t j = 0; j != i; j += Direction) sum.add_product(only[j], b[j]);
      b[i] = sum.total();
    }
  }

  // For `Count` entries `spacing` apart: entry += the sum over j < k of own[j * step] * shared[j *
  // shared_step].
  template <std::size_t Count, class Finish>
  [[gnu::always_inline]] static void update(Z* entry, const Z* own, std::size_t spacing, std::size_t step,
                                            const Z* shared, std::size_t shared_step, std::size_t k,
                                            Finish finish) {
    auto sums = [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      return std::array{ComplexSum<S>(StartingFrom{}, entry[Index * spacing])...};
    }
    (std::make_index_sequence<Count>{});
    for (std::size_t j = 0; j < k; ++j, own += step, shared += shared_step) {
#pragma GCC unroll 4
      for (std::size_t c = 0; c < Count; ++c) sums[c].add_product(*shared, own[c * spacing]);
    }
#pragma GCC unroll 4
    for (std::size_t c = 0; c < Count; ++c) entry[c * spacing] = finish(sums[c].total());
  }

  // The same for any number of entries.
  template <class Finish>
  [[gnu::always_inline]] static void update_all(std::size_t count, Z* entry, const Z* own,
                                                std::size_t spacing, std::size_t step, const Z* shared,
                                                std::size_t shared_step, std::size_t k, Finish finish) {
    for (; count >= block; count -= block, entry += block * spacing, own += block * spacing)
      update<block>(entry, own, spacing, step, shared, shared_step, k, finish);
    if constexpr (block == 3) {
      if (count == 2) update<2>(entry, own, spacing, step, shared, shared_step, k, finish);
      if (count == 1) update<1>(entry, own, spacing, step, shared, shared_step, k, finish);
    }
  }

  void finish_column(std::size_t k) {
    if (k > 0) update_all(n_ - k, row(k) + k, row(k), n_, 1, row(0) + k, n_, k, [](const Z& z) { return z; });
  }

  void finish_row(std::size_t k) {
    Z* a = row(k);
    a[k] = inverse(a[k]);
    const Z factor = -a[k];
    const auto divide = [&](const Z& z) { return times(factor, z); };
    update_all(n_ - k - 1, a + k + 1, row(0) + k + 1, 1, n_, a, 1, k, divide);
    for (std::size_t j = 0; j < k; ++j) a[j] = divide(a[j]);
  }

  static Size<S> largest_part(const Z& z) {
    const Complex<Size<S>> parts = leading_parts(z);
    return larger(absolute(parts.re), absolute(parts.im));
  }

  void choose_pivot(std::size_t k) {
    const std::size_t n = n_;
    Z* const first = row(k);
    Size<S> best = largest_part(first[k]) * uniform<S>(pivot_threshold);
    Size<S> largest = best;
    for (std::size_t i = 1; i < n - k; ++i) largest = larger(largest_part(first[i * n + k]), largest);
    if (!any(largest > best)) return;
    Size<S> best_row{};
    Size<S> index = uniform<S>(0) + static_cast<double>(k);
    for (std::size_t i = 1; i < n - k; ++i) {
      index += 1;
      const Size<S> size = largest_part(first[i * n + k]);
      best_row = select(size > best, index, best_row);
      best = larger(size, best);
    }
    while (any(best_row > 0)) {
      typename Scalar<S>::Real lower = 0;
      for (int i = 0; i < Scalar<S>::width; ++i) lower = larger(lane(best_row, i), lower);
      const Swap swap{best_row == lower, k, static_cast<std::size_t>(static_cast<int>(lower))};
      Z* second = row(swap.lower);
      for (std::size_t j = 0; j < n; ++j) swap_where(swap.lanes, first[j], second[j]);
      swaps_.push_back(swap);
      best_row = select(swap.lanes, Size<S>{}, best_row);
    }
  }

  std::size_t n_;
  std::vector<Z> entries_;
  std::vector<Swap> swaps_;
  std::optional<SparseElimination<S>> sparse_;
};

}  // namespace rootpath
