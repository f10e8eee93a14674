#include "start/polyhedral/binomial.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace rootpath {
namespace {

using Angle = BinomialSystem::Angle;

constexpr int word_bits = 64;
constexpr double radians_per_unit = std::numbers::pi * 0x1p-63;  // of an angle's upper word
// While entries are below 2^31, no step of the elimination overflows 64 bits.
constexpr std::int64_t small_limit = std::int64_t{1} << 31U;

Angle angle_of(const Cdouble& z) {
  // Half of the upper word, so that the angle pi fits a signed integer.
  const auto half = static_cast<std::int64_t>(std::atan2(z.im, z.re) * (0.5 / radians_per_unit));
  return static_cast<Angle>(half) << (word_bits + 1);
}

Cdouble phase_of(Angle angle) {
  const double radians =
      static_cast<double>(static_cast<std::int64_t>(angle >> word_bits)) * radians_per_unit;
  return {std::cos(radians), std::sin(radians)};
}

bool in_range(std::int64_t value) { return -small_limit < value && value < small_limit; }
bool in_range(const mpz_class& /*value*/) { return true; }

// The integer modulo 2^128, which is all that matters in a multiple of an angle.
Angle wrapped(std::int64_t value) { return static_cast<Angle>(value); }
Angle wrapped(const mpz_class& value) {
  const mpz_class mask = (mpz_class(1) << word_bits) - 1;
  return Angle{mpz_class((value >> word_bits) & mask).get_ui()} << word_bits |
         mpz_class(value & mask).get_ui();
}

// Makes the matrix upper triangular by unimodular row operations, which it applies to the angles
// too. The diagonal is positive, and the entries above it are smaller in size. Fails if an entry
// leaves the range of the type.
template <class Integer>
bool reduce_to_hermite(std::vector<Integer>& matrix, std::vector<Angle>& angles) {
  const std::size_t n = angles.size();
  bool fits = true;
  for (const Integer& entry : matrix) fits &= in_range(entry);
  const auto reduce_row = [&](std::size_t row, std::size_t k) {
    const Integer quotient = matrix[row * n + k] / matrix[k * n + k];
    for (std::size_t j = k; j < n; ++j) {
      matrix[row * n + j] -= quotient * matrix[k * n + j];
      fits &= in_range(matrix[row * n + j]);
    }
    angles[row] -= wrapped(quotient) * angles[k];
  };
  for (std::size_t k = 0; k < n && fits; ++k) {
    for (std::size_t row = k + 1; row < n; ++row) {
      while (fits && matrix[row * n + k] != 0) {
        if (matrix[k * n + k] != 0) reduce_row(row, k);
        if (matrix[row * n + k] == 0) break;
        for (std::size_t j = k; j < n; ++j) std::swap(matrix[row * n + j], matrix[k * n + j]);
        std::swap(angles[row], angles[k]);
      }
    }
    if (matrix[k * n + k] < 0) {
      for (std::size_t j = k; j < n; ++j) matrix[k * n + j] = -matrix[k * n + j];
      angles[k] = -angles[k];
    }
    for (std::size_t row = 0; row < k && fits; ++row) {
      if (matrix[row * n + k] != 0) reduce_row(row, k);
    }
  }
  return fits;
}

}  // namespace

BinomialSystem::BinomialSystem(std::span<const std::int64_t> exponents, std::span<const Cdouble> values)
    : hermite_(exponents.begin(), exponents.end()), angles_(values.size()) {
  std::transform(values.begin(), values.end(), angles_.begin(), angle_of);
  if (reduce_to_hermite(hermite_, angles_)) return;

  std::vector<mpz_class> matrix(exponents.size());
  for (std::size_t k = 0; k < matrix.size(); ++k) matrix[k] = static_cast<long>(exponents[k]);
  std::transform(values.begin(), values.end(), angles_.begin(), angle_of);
  reduce_to_hermite(matrix, angles_);
  for (std::size_t k = 0; k < matrix.size(); ++k) hermite_[k] = matrix[k].get_si();
}

std::uint64_t BinomialSystem::solution_count() const {
  std::uint64_t count = 1;
  for (std::size_t k = 0; k < angles_.size(); ++k) count *= hermite_[k * angles_.size() + k];
  return count;
}

void BinomialSystem::solution(std::uint64_t index, std::span<Cdouble> point) const {
  const std::size_t n = angles_.size();
  std::vector<Angle> angles = angles_;
  for (std::size_t k = n; k-- > 0;) {
    const auto order = static_cast<std::uint64_t>(hermite_[k * n + k]);
    if (order > 1) {
      angles[k] = angles[k] / order + ~Angle{0} / order * (index % order);
      index /= order;
      // Above a diagonal entry 1 there are only zeros.
      for (std::size_t row = 0; row < k; ++row) angles[row] -= wrapped(hermite_[row * n + k]) * angles[k];
    }
    point[k] = phase_of(angles[k]);
  }
}

}  // namespace rootpath
