#include "numeric/pivot_order.hpp"

#include <algorithm>
#include <utility>

namespace rootpath {
namespace {

// In a smaller matrix, looking for the zeros takes as long as multiplying them.
constexpr std::size_t least_size = 30;
// The lanes' own pivots add entries to those foreseen, and each product is loaded and stored by itself.
constexpr std::size_t sparse_product_cost = 16;

}  // namespace

std::vector<PivotPlace> sparse_pivot_order(std::vector<bool> pattern, std::size_t n) {
  if (n < least_size) return {};
  std::vector<std::vector<std::uint32_t>> rows(n);
  std::vector<std::size_t> column_sizes(n);
  const auto add = [&](std::size_t i, std::uint32_t j) {
    pattern[i * n + j] = true;
    rows[i].push_back(j);
    ++column_sizes[j];
  };
  for (std::size_t k = 0; k < n * n; ++k) {
    if (pattern[k]) add(k / n, static_cast<std::uint32_t>(k % n));
  }
  std::vector<PivotPlace> order;
  for (std::size_t products = 0; order.size() < n;) {
    PivotPlace pivot;
    std::size_t least = n * n;
    for (std::uint32_t i = 0; i < n; ++i) {
      for (const std::uint32_t j : rows[i]) {
        const std::size_t fill = (rows[i].size() - 1) * (column_sizes[j] - 1);
        if (fill < least) pivot = {i, j};
        least = std::min(least, fill);
      }
    }
    products += least;
    if (least == n * n || 3 * sparse_product_cost * products > n * n * n) return {};
    order.push_back(pivot);
    const std::vector<std::uint32_t> top = std::exchange(rows[pivot.row], {});
    for (const std::uint32_t j : top) --column_sizes[j];
    for (std::size_t i = 0; i < n; ++i) {
      if (std::erase(rows[i], pivot.column) == 0) continue;
      for (const std::uint32_t j : top) {
        if (!pattern[i * n + j]) add(i, j);
      }
    }
  }
  return order;
}

}  // namespace rootpath
