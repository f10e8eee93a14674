#include "start/polyhedral/edge_basis.hpp"

#include <algorithm>
#include <cmath>

namespace rootpath {
namespace {

// Adding and subtracting this rounds a number below 2^51 to the nearest integer.
constexpr double rounding_shift = 0x1.8p52;
// With products below this, their differences are exact and quotients round to the right integer.
constexpr double max_product = 0x1p49;

double dot(const DoublePair* a, const DoublePair* b, std::size_t count) {
  DoublePair sum = a[0] * b[0];
  for (std::size_t k = 1; k < count; ++k) sum += a[k] * b[k];
  return sum[0] + sum[1];
}

}  // namespace

double edge_length_bound(const std::vector<Support>& supports) {
  double longest = 1;
  for (const Support& support : supports) {
    for (const Exponent& point : support) {
      double length = 0;
      for (const int entry : point) length += std::abs(static_cast<double>(entry));
      longest = std::max(longest, length);
    }
  }
  return 2 * longest;
}

EdgeBasis::EdgeBasis(int size)
    : size_(size), stride_((size + 1) / 2), entries_((size + 1) * stride_, DoublePair{}) {
  for (int j = 0; j < size; ++j) entries_[j * stride_ + j / 2][j % 2] = 1;
}

double EdgeBasis::exact_limit(double edge_length) { return std::sqrt(max_product / edge_length); }

void EdgeBasis::expand(const Exponent& from, const Exponent& to, std::span<double> products) const {
  std::fill(products.begin(), products.end(), 0);
  for (int v = 0; v < size_; ++v) {
    if (to[v] == from[v]) continue;
    const double step = static_cast<double>(to[v]) - from[v];
    for (int j = 0; j < size_; ++j) products[j] += step * entries_[j * stride_ + v / 2][v % 2];
  }
}

void EdgeBasis::replace_row(int j, const Exponent& from, const Exponent& to) {
  const std::size_t stride = stride_;
  DoublePair* const edge = &entries_[size_ * stride];
  const auto step = [&](int v) { return static_cast<double>(to[v]) - from[v]; };
  for (int v = 0; v < size_; v += 2) edge[v / 2] = DoublePair{step(v), v + 1 < size_ ? step(v + 1) : 0};

  DoublePair* const pivot = &entries_[j * stride];
  const double product = dot(edge, pivot, stride);
  const double sign = std::copysign(1.0, product);
  const double determinant = std::abs(product);
  const double inverse = 1 / determinant_;
  DoublePair largest_square{};
  for (std::size_t k = 0; k < stride; ++k) {
    pivot[k] *= sign;
    const DoublePair square = pivot[k] * pivot[k];
    largest_square = largest_square > square ? largest_square : square;
  }
  for (DoublePair* other = entries_.data(); other != edge; other += stride) {
    if (other == pivot) continue;
    const double share = dot(edge, other, stride);
    DoublePair own_square{};
    for (std::size_t k = 0; k < stride; ++k) {
      other[k] = ((other[k] * determinant - pivot[k] * share) * inverse + rounding_shift) - rounding_shift;
      const DoublePair square = other[k] * other[k];
      own_square = own_square > square ? own_square : square;
    }
    largest_square = largest_square > own_square ? largest_square : own_square;
  }
  determinant_ = determinant;
  largest_ = std::sqrt(std::max(largest_square[0], largest_square[1]));
}

void EdgeBasis::swap_rows(int i, int j) {
  for (std::size_t k = 0; k < stride_; ++k) std::swap(entries_[i * stride_ + k], entries_[j * stride_ + k]);
}

void EdgeBasis::move_corner(int i, int j) {
  for (std::size_t k = 0; k < stride_; ++k) {
    entries_[i * stride_ + k] = -(entries_[i * stride_ + k] + entries_[j * stride_ + k]);
  }
}

}  // namespace rootpath
