// The kernel of a sparse matrix that grows by blocks of columns, by Gaussian elimination in
// shadowed arithmetic. No column is eliminated twice, however many blocks follow it.
#pragma once

#include <optional>
#include <vector>

#include "roots/shadowed.hpp"

namespace rootpath {

template <class Real>
class Echelon {
 public:
  struct Column {
    SparseVector<Real> entries;
    SparseVector<Real> recipe;  // The combination of the original columns that this one is.
  };

  // `accuracy` is the relative noise to be expected in a well-conditioned entry. Dropping the
  // entries that cancel keeps a large matrix sparse, at the price of forgetting their noise.
  Echelon(ShadowArithmetic<Real>& arithmetic, Wide accuracy, bool keep_sparse)
      : arithmetic_(arithmetic), accuracy_(accuracy), keep_sparse_(keep_sparse) {}

  // The largest relative noise of any pivot, or of any nonzero entry of the original columns.
  [[nodiscard]] Wide worst_noise() const { return worst_noise_; }

  // Clears the column's entries in the rows that have a pivot.
  void reduce(Column& column) {
    for (const Pivot& pivot : pivots_) eliminate(pivot, column);
  }

  // The recipes of the kernel vectors that these columns add, or nothing if their rank is in doubt.
  [[nodiscard]] std::optional<std::vector<SparseVector<Real>>> append(std::vector<Column> block) {
    for (Column& column : block) {
      for (const auto& [row, entry] : column.entries) {
        row_sizes_[row] = std::max(row_sizes_[row], entry.size());
        if (!entry.is_zero()) note_noise(entry);
      }
      reduce(column);
    }
    while (take_pivot(block)) {
      for (Column& column : block) eliminate(pivots_.back(), column);
    }
    std::vector<SparseVector<Real>> kernel;
    for (Column& column : block) {
      drop_zeros(column.entries);
      if (!column.entries.empty()) return std::nullopt;
      if (keep_sparse_) drop_zeros(column.recipe);
      kernel.push_back(std::move(column.recipe));
    }
    if (arithmetic_.exhausted()) return std::nullopt;
    return kernel;
  }

 private:
  struct Pivot {
    std::uint64_t row;
    Column column;  // Scaled so that its entry in `row`, which is left out, would be -1.
  };

  void note_noise(const Shadowed<Real>& entry) {
    worst_noise_ = std::max(worst_noise_, entry.noise() / entry.size());
  }

  void add_multiple(Column& sum, const Shadowed<Real>& factor, const Column& column) {
    arithmetic_.add_multiple(sum.entries, factor, column.entries);
    arithmetic_.add_multiple(sum.recipe, factor, column.recipe);
  }

  void eliminate(const Pivot& pivot, Column& column) {
    const auto entry = column.entries.extract(pivot.row);
    if (entry.empty() || (keep_sparse_ && entry.mapped().is_zero())) return;
    add_multiple(column, entry.mapped(), pivot.column);
  }

  // Complete pivoting on the ratio of signal to noise. The noise is taken as at least what the
  // row's size suggests, or a tiny entry that happens to be exact would be chosen and swamp the rest.
  bool take_pivot(std::vector<Column>& block) {
    Wide best = 0;
    auto best_column = block.end();
    std::uint64_t best_row = 0;
    for (auto column = block.begin(); column != block.end(); ++column) {
      for (const auto& [row, entry] : column->entries) {
        const Wide merit = entry.size() / (entry.noise() + accuracy_ * row_sizes_[row]);
        if (!(merit > best) || !entry.is_nonzero()) continue;
        best = merit;
        best_column = column;
        best_row = row;
      }
    }
    if (best_column == block.end() || arithmetic_.exhausted()) return false;
    const Shadowed<Real> entry = best_column->entries.extract(best_row).mapped();
    note_noise(entry);
    if (keep_sparse_) {
      drop_zeros(best_column->entries);
      drop_zeros(best_column->recipe);
    }
    pivots_.push_back({best_row, {}});
    add_multiple(pivots_.back().column, -arithmetic_.reciprocal(entry), *best_column);
    block.erase(best_column);
    return true;
  }

  ShadowArithmetic<Real>& arithmetic_;
  Wide accuracy_;
  bool keep_sparse_;
  Wide worst_noise_ = 0;
  std::vector<Pivot> pivots_;
  std::map<std::uint64_t, Wide> row_sizes_;
};

}  // namespace rootpath
