// Most rows of F4 reduce to zero. So random combinations of them all are reduced, eight at a time, until
// one vanishes (Monagan and Pearce 2017), and the work follows the rank.
#include "algebra/macaulay_matrix.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace rootpath::modular {
namespace {

// Half a gigabyte.
constexpr std::size_t most_entries = std::size_t{1} << 27U;
constexpr std::uint64_t operations_per_lookup = 4;
constexpr std::uint64_t operations_per_column = 20;
constexpr std::uint64_t operations_to_sort = 200;
// A share of the rows has enough for a few batches. With more shares, there is little left to save.
constexpr std::size_t least_share = 4 * batch_rows;
constexpr std::size_t most_shares = 8;
// Leaves a random word below every prime.
constexpr unsigned factor_shift = 34;

// A comparison of arrays would call memcmp.
template <class Word>
bool is_zero(const std::array<Word, batch_rows>& lanes) {
  return std::reduce(lanes.begin(), lanes.end(), Word{}, std::bit_or<>()) == 0;
}

// One word holds the degree and the last exponents, which settle most comparisons.
std::vector<Monomial> descending(const Monomials& monomials) {
  constexpr unsigned field_bits = 6;
  constexpr std::size_t fields = 8;
  constexpr Power full = (1U << field_bits) - 1;
  std::vector<std::pair<std::uint64_t, Monomial>> keyed(monomials.size());
  for (Monomial m = 0; m < keyed.size(); ++m) {
    const Powers powers = monomials[m];
    std::uint64_t key = powers[0];
    bool fits = true;
    for (std::size_t k = 1; k <= fields; ++k) {
      fits = fits && k < powers.size() && powers[powers.size() - k] < full;
      key = key << field_bits | (fits ? full - powers[powers.size() - k] : 0U);
    }
    keyed[m] = {key, m};
  }
  std::sort(keyed.begin(), keyed.end(), [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first > b.first : monomials.is_greater(a.second, b.second);
  });
  std::vector<Monomial> order(keyed.size());
  std::ranges::transform(keyed, order.begin(), &std::pair<std::uint64_t, Monomial>::second);
  return order;
}

}  // namespace

MacaulayMatrix::Row MacaulayMatrix::multiple(const Polynomial& polynomial, Monomial shift) {
  entries_ += polynomial.size();
  if (entries_ > most_entries) throw OutOfReach{};
  ring_.meter.spent += operations_per_lookup * polynomial.size() + operations_per_column;
  Row row{polynomial.monomials, polynomial.coefficients.data()};
  for (Monomial& m : row.columns) m = columns_.product(ring_.monomials, shift, m);
  if (pivots_.size() < columns_.size()) pivots_.resize(columns_.size());
  return row;
}

void MacaulayMatrix::add_row(const Polynomial& polynomial, Monomial shift) {
  rows_.push_back(multiple(polynomial, shift));
}

void MacaulayMatrix::add_multiple(const Polynomial& member, Monomial shift) {
  Row row = multiple(member, shift);
  Row& pivot = pivots_[row.columns[0]];
  (pivot.columns.empty() ? pivot : rows_.emplace_back()) = std::move(row);
}

Sliced MacaulayMatrix::add_reducers(const Leads& leads) {
  pivots_.resize(columns_.size());
  for (Monomial m = 0; m < columns_.size(); ++m) {
    const Lead* lead = pivots_[m].columns.empty() ? divisor_of(ring_, leads, columns_[m]) : nullptr;
    if (lead != nullptr)
      add_multiple(*lead->polynomial, ring_.monomials.quotient(columns_[m], lead->monomial));
    co_await ring_.meter;
  }
  order_ = descending(columns_);
  dense_.resize(columns_.size());
  ring_.meter.spent += operations_to_sort * columns_.size();
}

void MacaulayMatrix::add_to_dense(const Row& row, const Sums& factors, std::size_t first) {
  modular::add_row(dense_.data(), factors, std::span(row.columns).subspan(first), row.coefficients + first,
                   ring_.field.prime());
  ring_.meter.spent += row.columns.size() + operations_per_column;
}

// Clears every column that has a pivot, and moves the others out of the dense rows.
void MacaulayMatrix::sweep() {
  const Field field = ring_.field;
  rest_columns_.clear();
  rest_.clear();
  for (const Monomial m : order_) {
    Sums& sums = dense_[m];
    if (is_zero(sums.lanes)) continue;
    Column column;
    std::ranges::transform(sums.lanes, column.begin(), [&](std::uint64_t sum) { return field.reduce(sum); });
    sums = {};
    if (is_zero(column)) continue;
    if (pivots_[m].columns.empty()) {
      rest_columns_.push_back(m);
      rest_.push_back(column);
      continue;
    }
    Sums factors;
    std::ranges::transform(column, factors.lanes.begin(), [&](Residue r) { return field.minus(r); });
    add_to_dense(pivots_[m], factors, 1);
  }
  ring_.meter.spent += 2 * order_.size() + operations_per_column * rest_.size();
}

// Their terms from the `first` on are reduced, and those before it are kept.
MacaulayMatrix::Batch MacaulayMatrix::reduce_each(std::span<const Row* const> rows, std::size_t first) {
  Batch batch;
  for (std::size_t lane = 0; lane < rows.size(); ++lane) {
    const Row& row = *rows[lane];
    batch[lane].monomials.assign(row.columns.data(), row.columns.data() + first);
    batch[lane].coefficients.assign(row.coefficients, row.coefficients + first);
    for (std::size_t k = first; k < row.columns.size(); ++k)
      dense_[row.columns[k]].lanes[lane] = row.coefficients[k];
  }
  sweep();
  for (std::size_t lane = 0; lane < rows.size(); ++lane) {
    for (std::size_t k = 0; k < rest_.size(); ++k) {
      if (rest_[k][lane] == 0) continue;
      batch[lane].monomials.push_back(rest_columns_[k]);
      batch[lane].coefficients.push_back(rest_[k][lane]);
    }
  }
  return batch;
}

Polynomial MacaulayMatrix::exported(Polynomial polynomial) {
  for (Monomial& m : polynomial.monomials) m = ring_.monomials.product(columns_, m, monomial_one);
  ring_.meter.spent += 2 * operations_per_lookup * polynomial.size();
  return polynomial;
}

Sliced MacaulayMatrix::normal_forms(std::vector<Polynomial>& out) {
  std::vector<const Row*> rows;
  for (const Row& row : rows_) rows.push_back(&row);
  for (std::size_t done = 0; done < rows.size(); done += batch_rows) {
    const std::size_t count = std::min(batch_rows, rows.size() - done);
    Batch batch = reduce_each(std::span(rows).subspan(done, count), 0);
    for (std::size_t lane = 0; lane < count; ++lane) out.push_back(exported(std::move(batch[lane])));
    co_await ring_.meter;
  }
}

void MacaulayMatrix::keep_as_pivot(Polynomial polynomial) {
  const Monomial lead = polynomial.monomials[0];
  pivots_[lead] = {std::move(polynomial.monomials),
                   new_coefficients_.emplace_back(std::move(polynomial.coefficients)).data()};
}

// Brings what a sweep left to echelon form. Returns its rank.
std::size_t MacaulayMatrix::add_pivots() {
  const Field field = ring_.field;
  std::size_t rank = 0;
  for (std::size_t lane = 0; lane < batch_rows; ++lane) {
    const auto lead = std::ranges::find_if(rest_, [&](const Column& column) { return column[lane] != 0; });
    if (lead == rest_.end()) continue;
    const Residue scale = field.inverse((*lead)[lane]);
    Column factors;
    std::ranges::transform(*lead, factors.begin(), [&](Residue r) { return field.minus(r); });
    Polynomial row;
    for (auto k = static_cast<std::size_t>(lead - rest_.begin()); k < rest_.size(); ++k) {
      Column& column = rest_[k];
      if (column[lane] == 0) continue;
      const Residue entry = field.times(column[lane], scale);
      row.monomials.push_back(rest_columns_[k]);
      row.coefficients.push_back(entry);
      for (std::size_t other = lane + 1; other < batch_rows; ++other)
        column[other] = field.times_plus(factors[other], entry, column[other]);
    }
    ring_.meter.spent += batch_rows * row.size();
    new_leads_.push_back(row.monomials[0]);
    keep_as_pivot(std::move(row));
    ++rank;
  }
  return rank;
}

// Not part of its caller: the frame of a coroutine is not aligned for sums.
void MacaulayMatrix::combine_rows(std::size_t first, std::size_t stride) {
  for (std::size_t k = first; k < rows_.size(); k += stride) {
    Sums factors;
    for (std::uint64_t& factor : factors.lanes) factor = ring_.random.next() >> factor_shift;
    add_to_dense(rows_[k], factors);
  }
}

Sliced MacaulayMatrix::echelon_form(std::vector<Polynomial>& out) {
  // While much rank is left, a share of the rows gives as much as all. Only all can show that none is left.
  std::size_t shares = std::clamp<std::size_t>(rows_.size() / least_share, 1, most_shares);
  for (std::size_t batch = 0; new_leads_.size() < rows_.size(); ++batch) {
    const std::size_t stride = batch == 0 ? 1 : shares;
    combine_rows(batch % stride, stride);
    sweep();
    co_await ring_.meter;
    if (add_pivots() == batch_rows) continue;
    if (stride == 1) break;
    shares = 1;
  }

  // From the lowest up, each is reduced by rows that are already short.
  std::ranges::sort(new_leads_, [&](Monomial a, Monomial b) { return columns_.is_greater(b, a); });
  for (std::size_t done = 0; done < new_leads_.size(); done += batch_rows) {
    std::vector<const Row*> rows;
    for (std::size_t k = done; k < std::min(done + batch_rows, new_leads_.size()); ++k)
      rows.push_back(&pivots_[new_leads_[k]]);
    Batch batch = reduce_each(rows, 1);
    for (std::size_t lane = 0; lane < rows.size(); ++lane) {
      out.push_back(exported(batch[lane]));
      keep_as_pivot(std::move(batch[lane]));
    }
    co_await ring_.meter;
  }
  std::ranges::reverse(out);
}

}  // namespace rootpath::modular
