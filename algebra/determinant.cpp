// The quotient ring has no division. Expansion by minors keeps the degrees low and follows sparsity, but
// a large dense matrix has too many minors; there Bird's algorithm (2011) takes n^4 products.
#include "algebra/determinant.hpp"

#include <algorithm>
#include <map>

namespace rootpath::modular {
namespace {

using Row = std::vector<Polynomial>;
using Matrix = std::vector<Row>;
using Columns = std::vector<bool>;

// A minor is a signed sum of entries of its last row times smaller minors.
struct Cofactor {
  std::size_t column;
  std::size_t minor;
  bool is_negative;
};
using Level = std::vector<std::vector<Cofactor>>;

// Rows that bring the fewest new columns come first, which keeps the minors few.
void order_rows(Matrix& matrix) {
  Columns seen(matrix.size());
  const auto new_columns = [&](const Row& row) {
    std::size_t count = 0;
    for (std::size_t j = 0; j < row.size(); ++j) count += !seen[j] && !row[j].is_zero() ? 1 : 0;
    return count;
  };
  for (auto row = matrix.begin(); row != matrix.end(); ++row) {
    std::swap(*row, *std::ranges::min_element(row, matrix.end(), {}, new_columns));
    for (std::size_t j = 0; j < row->size(); ++j) seen[j] = seen[j] || !(*row)[j].is_zero();
  }
}

// The minors of the first rows that the determinant needs. Nothing if Bird's algorithm needs fewer.
std::optional<std::vector<Level>> plan_minors(const Matrix& matrix) {
  const std::size_t n = matrix.size();
  std::vector<std::size_t> last_row(n);
  for (std::size_t i = 0; i < n * n; ++i) {
    if (!matrix[i / n][i % n].is_zero()) last_row[i % n] = i / n;
  }
  std::vector<Level> levels(n);
  std::map<Columns, std::size_t> smaller{{Columns(n), 0}};
  for (std::size_t i = 0; i < n; ++i) {
    std::map<Columns, std::size_t> minors;
    for (const auto& [columns, minor] : smaller) {
      std::size_t abandoned = 0;  // Columns that no later row could fill.
      for (std::size_t j = 0; j < n; ++j) abandoned += !columns[j] && last_row[j] <= i ? 1 : 0;
      bool is_negative = false;
      for (std::size_t j = n; j-- > 0; is_negative = is_negative != columns[j]) {
        if (columns[j] || matrix[i][j].is_zero() || abandoned > (last_row[j] <= i ? 1U : 0U)) continue;
        Columns larger = columns;
        larger[j] = true;
        const std::size_t place = minors.try_emplace(std::move(larger), minors.size()).first->second;
        levels[i].resize(minors.size());
        levels[i][place].push_back({j, minor, is_negative});
      }
    }
    if (minors.size() > 2 * n * n) return std::nullopt;
    smaller = std::move(minors);
  }
  return levels;
}

Sliced expand_by_minors(Ring& ring, GroebnerBasis& basis, const Matrix& matrix,
                        const std::vector<Level>& levels, Polynomial& determinant) {
  Row smaller(1, Polynomial::term(1));
  for (std::size_t i = 0; i < levels.size(); ++i) {
    Row minors;
    for (const std::vector<Cofactor>& cofactors : levels[i]) {
      for (const Cofactor& part : cofactors) {
        const Residue sign = part.is_negative ? ring.field.minus(1) : 1;
        co_await ring.add_product(sign, matrix[i][part.column], smaller[part.minor]);
      }
      minors.push_back(ring.take_sum());
    }
    co_await basis.reduce(minors);
    smaller = std::move(minors);
  }
  if (!smaller.empty()) determinant = std::move(smaller[0]);
}

// Keeps the upper triangle, puts minus the trace of what lies below into each diagonal place, and
// multiplies by the matrix. After n - 1 rounds the first entry is the determinant.
Sliced iterate_bird(Ring& ring, GroebnerBasis& basis, const Matrix& matrix, Polynomial& determinant) {
  const std::size_t n = matrix.size();
  Row upper;
  for (const Row& row : matrix) upper.insert(upper.end(), row.begin(), row.end());
  for (std::size_t round = 1; round < n; ++round) {
    Row next(n * n);
    for (std::size_t i = 0; i + round < n; ++i) {
      for (std::size_t k = i + 1; k < n; ++k) ring.add(ring.field.minus(1), upper[k * n + k]);
      const Polynomial diagonal = ring.take_sum();
      for (std::size_t j = i; j < n; ++j) {
        co_await ring.add_product(1, matrix[i][j], diagonal);
        for (std::size_t k = i + 1; k < n; ++k) co_await ring.add_product(1, matrix[k][j], upper[i * n + k]);
        next[i * n + j] = ring.take_sum();
      }
    }
    co_await basis.reduce(next);
    upper = std::move(next);
  }
  determinant = std::move(upper[0]);
}

}  // namespace

Sliced jacobian_determinant(Ring& ring, GroebnerBasis& basis, std::span<const Polynomial> equations,
                            std::span<const std::size_t> variables, Polynomial& determinant) {
  Matrix matrix;
  for (const Polynomial& equation : equations) {
    Row& row = matrix.emplace_back();
    for (const std::size_t j : variables) row.push_back(ring.derivative(equation, j));
    co_await ring.meter;
  }
  ring.meter.spent += matrix.size() * matrix.size() * matrix.size();
  co_await ring.meter;
  order_rows(matrix);
  const std::optional<std::vector<Level>> levels = plan_minors(matrix);
  if (levels) {
    co_await expand_by_minors(ring, basis, matrix, *levels, determinant);
  } else {
    co_await iterate_bird(ring, basis, matrix, determinant);
  }
}

}  // namespace rootpath::modular
