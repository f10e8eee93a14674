#include "start/polyhedral/mixed_cells.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "numeric/random.hpp"
#include "start/polyhedral/curve_walk.hpp"
#include "start/polyhedral/equation_blocks.hpp"
#include "start/polyhedral/hull_points.hpp"
#include "start/polyhedral/lifted_points.hpp"

namespace rootpath {
namespace {

// Lifts have this many bits at first. That makes ties rare in a curve of millions of vertices, and
// leaves room in a double for determinants in the thousands.
constexpr int first_lift_bits = 31;
// Larger determinants take bits from the lifts, this many at a time.
constexpr int lift_bits_step = 6;
// With fewer bits than this, all but the smallest systems have ties.
constexpr int min_lift_bits = 13;
// Ties in this many liftings mean that the curve is too large for the bits left.
constexpr int max_attempts = 12;

// Where cells are few, the spread of their excess heights varies widely between liftings, and the
// best of several saves steps on every path. Over more cells than this it averages out.
constexpr std::size_t max_cells_to_compare = 100;
// The further liftings may cost this much a path, a percent or two of tracking it.
constexpr double spare_operations_per_path = 800;
// Each further lifting gains less than the one before.
constexpr int max_spare_liftings = 7;

// Curves of standard test systems have between n / 2 and n / 100 vertices for each path.
constexpr double paths_per_vertex = 8;

std::int64_t total_weight(const Support& support) {
  std::int64_t weight = 0;
  for (const Exponent& point : support) weight = std::accumulate(point.begin(), point.end(), weight);
  return weight;
}

// The blocks in turn, each ending with its largest support: the curve of the others is then small.
std::vector<int> support_order(const std::vector<Support>& supports, const EquationBlocks& blocks) {
  std::vector<std::int64_t> weights(supports.size());
  std::transform(supports.begin(), supports.end(), weights.begin(), total_weight);
  std::vector<int> order;
  for (const std::vector<int>& block : blocks.blocks) {
    const auto first = order.insert(order.end(), block.begin(), block.end());
    std::stable_sort(first, order.end(), [&](int a, int b) { return weights[a] < weights[b]; });
  }
  return order;
}

// Stores the lifting and its cells in the caller's order of equations and numbering of points.
void adopt(const LiftedPoints& points, const std::vector<int>& order, std::vector<MixedCell> cells,
           MixedSubdivision& result) {
  for (int s = 0; s < points.dimension(); ++s) {
    for (int point = points.begin(s); point < points.end(s); ++point) {
      result.lifting[order[s]][point - points.begin(s)] = static_cast<std::int64_t>(points.lift(point));
    }
  }
  result.mixed_volume = 0;
  std::vector<PointPair> pairs(order.size());
  for (MixedCell& cell : cells) {
    for (int s = 0; s < points.dimension(); ++s) {
      pairs[order[s]] = {cell.pairs[s][0] - points.begin(s), cell.pairs[s][1] - points.begin(s)};
    }
    cell.pairs.swap(pairs);
    result.mixed_volume += cell.volume;
  }
  std::sort(cells.begin(), cells.end(),
            [](const MixedCell& a, const MixedCell& b) { return a.pairs < b.pairs; });
  result.cells = std::move(cells);
}

// The sum over all paths of log(greatest excess / least positive excess), with which the number of
// steps grows.
double excess_spread(const MixedSubdivision& subdivision) {
  std::vector<double> excess(subdivision.point_count());
  double spread = 0;
  for (const MixedCell& cell : subdivision.cells) {
    subdivision.excess_heights(cell, excess);
    const double greatest = *std::max_element(excess.begin(), excess.end());
    double least = greatest;
    for (const double height : excess) least = height > 0 ? std::min(least, height) : least;
    if (greatest > 0) spread += static_cast<double>(cell.volume) * std::log(greatest / least);
  }
  return spread;
}

// Draws liftings of the kept points until one is generic.
class LiftingSearch {
 public:
  LiftingSearch(const std::vector<Support>& supports, const EquationBlocks& blocks,
                const CellSearchOptions& options)
      : supports_(supports),
        blocks_(blocks),
        options_(options),
        order_(support_order(supports, blocks)),
        random_(options.seed, "lifting") {}

  // Replaces the lifting and the cells of `result`, or leaves them and fails. Adds to its operations.
  bool next(MixedSubdivision& result) {
    for (int attempt = 0; attempt < max_attempts && bits_ >= min_lift_bits; ++attempt) {
      const LiftedPoints points(supports_, order_, blocks_, std::uint64_t{1} << bits_, random_);
      std::optional<CurveFindings> findings = cells_of_lifting(points, blocks_, options_, result.operations);
      if (!findings) {
        result.operations = options_.budget;  // the overshoot depends on the threads
        return false;
      }
      if (findings->generic()) {
        adopt(points, order_, std::move(findings->cells), result);
        return true;
      }
      if (findings->oversized) bits_ -= lift_bits_step;
    }
    return false;
  }

 private:
  const std::vector<Support>& supports_;
  const EquationBlocks& blocks_;
  const CellSearchOptions& options_;
  std::vector<int> order_;
  Random random_;
  int bits_ = first_lift_bits;
};

// Tries further liftings, each expected to cost `cost`, and keeps the one with the least spread.
void narrow_spread(LiftingSearch& search, std::uint64_t cost, MixedSubdivision& best) {
  const auto affordable =
      static_cast<double>(best.mixed_volume) * spare_operations_per_path / static_cast<double>(cost);
  if (affordable < 1 || best.cells.size() > max_cells_to_compare) return;
  double least_spread = excess_spread(best);
  MixedSubdivision other = best;
  for (int k = 1; k <= max_spare_liftings && k <= affordable && search.next(other); ++k) {
    const double spread = excess_spread(other);
    if (spread >= least_spread) continue;
    least_spread = spread;
    best.lifting.swap(other.lifting);
    best.cells.swap(other.cells);
  }
  best.operations = other.operations;
}

}  // namespace

std::size_t MixedSubdivision::point_count() const {
  std::size_t count = 0;
  for (const Support& support : supports) count += support.size();
  return count;
}

void MixedSubdivision::excess_heights(const MixedCell& cell, std::span<double> excess) const {
  const auto volume = static_cast<std::int64_t>(cell.volume);
  std::size_t next = 0;
  for (std::size_t i = 0; i < supports.size(); ++i) {
    const auto height = [&](std::size_t p) {
      __int128_t sum = __int128_t{volume} * lifting[i][p];
      for (std::size_t v = 0; v < supports.size(); ++v)
        sum += __int128_t{supports[i][p][v]} * cell.scaled_normal[v];
      return sum;
    };
    const __int128_t floor = height(cell.pairs[i][0]);
    for (std::size_t p = 0; p < supports[i].size(); ++p) {
      excess[next++] = static_cast<double>(height(p) - floor) / static_cast<double>(volume);
    }
  }
}

std::optional<MixedSubdivision> find_mixed_cells(const std::vector<Support>& supports,
                                                 const CellSearchOptions& options) {
  MixedSubdivision result;
  for (const Support& support : supports) {
    const std::vector<int>& kept =
        result.kept.emplace_back(hull_points(support, options.budget, result.operations));
    Support& points = result.supports.emplace_back();
    points.reserve(kept.size());
    for (const int index : kept) points.push_back(support[index]);
    result.lifting.emplace_back(kept.size(), 0);
  }
  const int n = static_cast<int>(supports.size());
  result.operations += n * vertex_operations(n, result.point_count());  // for the blocks
  if (result.operations > options.budget) return std::nullopt;
  const std::optional<EquationBlocks> blocks = equation_blocks(result.supports);
  if (!blocks) return std::nullopt;
  if (blocks->blocks.empty()) return result;

  const std::uint64_t preparation = result.operations;
  LiftingSearch search(result.supports, *blocks, options);
  if (!search.next(result)) return std::nullopt;
  narrow_spread(search, result.operations - preparation, result);
  return result;
}

double expected_cell_operations(const std::vector<Support>& supports, double paths) {
  std::size_t points = 0;
  for (const Support& support : supports) points += support.size();
  const int n = static_cast<int>(supports.size());
  // Reaching the curve costs as much as n^2 vertices.
  return (paths / paths_per_vertex + n) * n * static_cast<double>(vertex_operations(n, points));
}

}  // namespace rootpath
