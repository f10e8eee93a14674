#include "solver/components/ball_matrix.hpp"

#include <algorithm>

#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// A pivot is this many times its radius, so that its reciprocal is of some use.
constexpr Wide pivot_margin = 4;

struct Pivot {
  std::size_t row;
  std::size_t column;
};

Ball negated(const Ball& z) { return {-z.centre, z.radius}; }
bool is_exactly_zero(const Ball& z) {
  return z.radius == 0 && z.centre.re.is_zero() && z.centre.im.is_zero();
}

// Pivots come from the first `candidates` columns. A pivot's row is left divided by minus the pivot.
std::vector<Pivot> eliminate(BallMatrix& matrix, std::size_t candidates) {
  std::vector<Pivot> pivots;
  std::vector<bool> row_done(matrix.rows());
  std::vector<bool> column_done(matrix.columns);
  while (true) {
    Pivot pivot{};
    Wide best = 0;
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      for (std::size_t j = 0; !row_done[i] && j < candidates; ++j) {
        const Wide size =
            column_done[j] ? 0 : modulus(matrix.at(i, j).centre) - pivot_margin * matrix.at(i, j).radius;
        if (size <= best) continue;
        best = size;
        pivot = {i, j};
      }
    }
    if (best == 0) return pivots;
    pivots.push_back(pivot);
    row_done[pivot.row] = column_done[pivot.column] = true;
    const Ball factor = negated(apply(Function::reciprocal, matrix.at(pivot.row, pivot.column)));
    for (std::size_t j = 0; j < matrix.columns; ++j) {
      Ball& entry = matrix.at(pivot.row, j);
      if (column_done[j] || is_exactly_zero(entry)) continue;
      entry = entry * factor;
      for (std::size_t i = 0; i < matrix.rows(); ++i) {
        if (!row_done[i] && !is_exactly_zero(matrix.at(i, pivot.column)))
          matrix.at(i, j) = matrix.at(i, j) + matrix.at(i, pivot.column) * entry;
      }
    }
  }
}

}  // namespace

BallMatrix matrix_at(const Variety& variety, std::span<const Expr> entries, std::size_t columns,
                     std::span<const Ball> point) {
  return {columns,
          enclose(variety.graph, entries, variety.unknowns, point, point[0].centre.re.bits() + double_bits)};
}

std::size_t rank_of(BallMatrix matrix) { return eliminate(matrix, matrix.columns).size(); }

std::optional<std::vector<Ball>> null_vector(BallMatrix matrix) {
  const std::size_t last = matrix.columns - 1;
  const std::vector<Pivot> pivots = eliminate(matrix, last);
  if (pivots.size() < last) return std::nullopt;
  std::vector<Ball> x(last);
  for (std::size_t k = last; k-- > 0;) {
    Ball sum = matrix.at(pivots[k].row, last);
    for (const Pivot& later : std::span(pivots).subspan(k + 1))
      sum = sum + matrix.at(pivots[k].row, later.column) * x[later.column];
    x[pivots[k].column] = sum;
  }
  return x;
}

}  // namespace rootpath
