// Gaussian elimination in lanes. Each lane picks its own pivots, and rows change places under a
// mask, which no library offers. Crout's order makes every entry one running sum, kept in registers.
#pragma once

#include <span>
#include <vector>

#include "numeric/complex_sum.hpp"

namespace rootpath {

template <class S>
class Lu {
 public:
  using Z = Complex<S>;

  Lu(std::size_t n, int bits) : n_(n), entries_(n * n, complex_zero<S>(bits)) {
    swaps_.reserve(n * Scalar<S>::width);
  }

  // Fill these, then factorise. Rows should have comparable sizes.
  [[nodiscard]] Z* row(std::size_t i) { return &entries_[i * n_]; }
  [[nodiscard]] const Z* row(std::size_t i) const { return &entries_[i * n_]; }

  // Returns the least magnitude of a pivot. Afterwards the matrix holds -L below the diagonal,
  // the pivots' reciprocals on it, and -U (whose own diagonal is 1) above it.
  Size<S> factorise() {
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
  void solve(std::span<Z> b) const {
    for (const Swap& swap : swaps_) swap_where(swap.lanes, b[swap.upper], b[swap.lower]);
    for (std::size_t i = 0; i < n_; ++i) {
      const Z* a = row(i);
      ComplexSum<S> sum(a[i]);
      sum.add(b[i]);
      for (std::size_t j = 0; j < i; ++j) sum.add_product(a[j], b[j]);
      b[i] = times(a[i], sum.total());
    }
    for (std::size_t i = n_ - 1; i-- > 0;) {
      const Z* a = row(i);
      ComplexSum<S> sum(a[i]);
      sum.add(b[i]);
      for (std::size_t j = n_ - 1; j > i; --j) sum.add_product(a[j], b[j]);
      b[i] = sum.total();
    }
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

  // For `Count` entries `spacing` apart: entry += the sum over j < k of own[j * step] * shared[j *
  // shared_step].
  template <std::size_t Count, class Finish>
  [[gnu::always_inline]] void update(Z* entry, const Z* own, std::size_t spacing, std::size_t step,
                                     const Z* shared, std::size_t shared_step, std::size_t k, Finish finish) {
    auto sums = [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      return std::array{ComplexSum<S>(entry[Index * spacing])...};
    }
    (std::make_index_sequence<Count>{});
    for (std::size_t j = 0; j < k; ++j, own += step, shared += shared_step) {
#pragma GCC unroll 4
      for (std::size_t c = 0; c < Count; ++c) sums[c].add_product(*shared, own[c * spacing]);
    }
#pragma GCC unroll 4
    for (std::size_t c = 0; c < Count; ++c) {
      sums[c].add(entry[c * spacing]);
      entry[c * spacing] = finish(sums[c].total());
    }
  }

  void finish_column(std::size_t k) {
    if (k == 0) return;
    const auto same = [](const Z& z) { return z; };
    std::size_t i = k;
    for (; i + block <= n_; i += block) update<block>(row(i) + k, row(i), n_, 1, row(0) + k, n_, k, same);
    for (; i < n_; ++i) update<1>(row(i) + k, row(i), n_, 1, row(0) + k, n_, k, same);
  }

  void finish_row(std::size_t k) {
    Z* a = row(k);
    a[k] = inverse(a[k]);
    const Z factor = -a[k];
    const auto divide = [&](const Z& z) { return times(factor, z); };
    std::size_t j = k + 1;
    for (; j + block <= n_; j += block) update<block>(a + j, row(0) + j, 1, n_, a, 1, k, divide);
    for (; j < n_; ++j) update<1>(a + j, row(0) + j, 1, n_, a, 1, k, divide);
    for (j = 0; j < k; ++j) a[j] = -a[j];
  }

  void choose_pivot(std::size_t k) {
    Size<S> best = magnitude(row(k)[k]) * uniform<S>(pivot_threshold);
    Size<S> best_row{};
    Size<S> index = uniform<S>(0) + static_cast<double>(k);
    for (std::size_t i = k + 1; i < n_; ++i) {
      index += 1;
      const Size<S> size = magnitude(row(i)[k]);
      best_row = select(size > best, index, best_row);
      best = larger(size, best);
    }
    while (any(best_row > 0)) {
      typename Scalar<S>::Real lower = 0;
      for (int i = 0; i < Scalar<S>::width; ++i) lower = larger(lane(best_row, i), lower);
      const Swap swap{best_row == lower, k, static_cast<std::size_t>(static_cast<int>(lower))};
      Z* first = row(k);
      Z* second = row(swap.lower);
      for (std::size_t j = 0; j < n_; ++j) swap_where(swap.lanes, first[j], second[j]);
      swaps_.push_back(swap);
      best_row = select(swap.lanes, Size<S>{}, best_row);
    }
  }

  std::size_t n_;
  std::vector<Z> entries_;
  std::vector<Swap> swaps_;
};

}  // namespace rootpath
