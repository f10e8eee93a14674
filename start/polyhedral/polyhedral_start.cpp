#include "start/polyhedral/polyhedral_start.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "numeric/random.hpp"
#include "start/polyhedral/binomial.hpp"

namespace rootpath {
namespace {

// The size of the random number that is added to each value of the aim. Any amount makes the system generic.
// With less, the paths to it pass closer to the singularities that a real or symmetric aim has.
constexpr double jitter = 0.22;

}  // namespace

PolyhedralStart::PolyhedralStart(MixedSubdivision subdivision, std::uint64_t seed,
                                 std::span<const Cdouble> aim)
    : subdivision_(std::move(subdivision)) {
  Random random(seed, "polyhedral coefficients");
  for (const Support& support : subdivision_.supports) {
    for (Cdouble& coefficient : coefficients_.emplace_back(support.size())) {
      coefficient = random.phase();
      if (aim.empty()) continue;
      const Cdouble near = aim.front() + coefficient * jitter;
      if (std::isnormal(modulus(near))) coefficient = near / modulus(near);
      aim = aim.subspan(1);
    }
  }
  std::uint64_t paths = 0;
  first_path_.reserve(subdivision_.cells.size());
  for (const MixedCell& cell : subdivision_.cells) {
    first_path_.push_back(paths);
    paths += cell.volume;
  }
}

void PolyhedralStart::start(std::uint64_t path, std::span<Cdouble> point, std::span<double> excess) const {
  assert(path < path_count());
  const auto index = std::upper_bound(first_path_.begin(), first_path_.end(), path) - first_path_.begin() - 1;
  const MixedCell& cell = subdivision_.cells[index];
  const std::size_t n = cell.pairs.size();
  std::vector<std::int64_t> exponents(n * n);
  std::vector<Cdouble> values(n);
  for (std::size_t i = 0; i < n; ++i) {
    const auto [a, b] = cell.pairs[i];
    const Support& support = subdivision_.supports[i];
    for (std::size_t v = 0; v < n; ++v) exponents[i * n + v] = std::int64_t{support[a][v]} - support[b][v];
    values[i] = -coefficients_[i][b] * conj(coefficients_[i][a]);
  }
  const BinomialSystem binomials(exponents, values);
  assert(binomials.solution_count() == cell.volume);
  binomials.solution(path - first_path_[index], point);
  subdivision_.excess_heights(cell, excess);
}

}  // namespace rootpath
