#include "start/polyhedral/mixed_cells.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <limits>
#include <numeric>

#include "start/polyhedral/curve_walk.hpp"
#include "start/polyhedral/hull_points.hpp"
#include "start/product/bezout_bound.hpp"
#include "start/sample_supports.hpp"

namespace rootpath {
namespace {

using Pairs = std::vector<std::array<int, 2>>;

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

std::uint64_t mixed_volume(const std::vector<Support>& supports, std::uint64_t seed = 1) {
  return find_mixed_cells(supports, {seed}).value().mixed_volume;
}

// Solves for the normal that levels the pairs, and returns their volume, which may be 0.
mpq_class solve_normal(const MixedSubdivision& lifted, const Pairs& pairs, std::vector<mpq_class>& normal) {
  const std::size_t n = pairs.size();
  std::vector<std::vector<mpq_class>> rows(n);
  for (std::size_t i = 0; i < n; ++i) {
    const auto [a, b] = pairs[i];
    for (std::size_t v = 0; v < n; ++v)
      rows[i].emplace_back(lifted.supports[i][a][v] - lifted.supports[i][b][v]);
    rows[i].emplace_back(static_cast<long>(lifted.lifting[i][b] - lifted.lifting[i][a]));
  }
  mpq_class determinant = 1;
  for (std::size_t k = 0; k < n; ++k) {
    const auto pivot =
        std::find_if(rows.begin() + k, rows.end(), [k](const auto& row) { return row[k] != 0; });
    if (pivot == rows.end()) return 0;
    rows[k].swap(*pivot);
    determinant *= rows[k][k];
    for (std::size_t i = 0; i < n; ++i) {
      const mpq_class factor = i == k ? mpq_class(0) : rows[i][k] / rows[k][k];
      for (std::size_t j = k; j <= n; ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  normal.clear();
  for (std::size_t k = 0; k < n; ++k) normal.emplace_back(rows[k][n] / rows[k][k]);
  return abs(determinant);
}

// Appends the cells that complete `pairs`, by trying every choice against the definition.
void brute_force_cells(const MixedSubdivision& lifted, Pairs& pairs, std::vector<MixedCell>& cells) {
  const std::size_t n = lifted.supports.size();
  if (pairs.size() < n) {
    const int count = static_cast<int>(lifted.supports[pairs.size()].size());
    for (int a = 0; a < count; ++a) {
      for (int b = a + 1; b < count; ++b) {
        pairs.push_back({a, b});
        brute_force_cells(lifted, pairs, cells);
        pairs.pop_back();
      }
    }
    return;
  }
  std::vector<mpq_class> normal;
  const mpq_class volume = solve_normal(lifted, pairs, normal);
  if (volume == 0) return;
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<mpq_class> heights;
    for (std::size_t p = 0; p < lifted.supports[i].size(); ++p) {
      const mpq_class lift(static_cast<long>(lifted.lifting[i][p]));
      heights.push_back(
          std::inner_product(normal.begin(), normal.end(), lifted.supports[i][p].begin(), lift));
    }
    if (*std::min_element(heights.begin(), heights.end()) < heights[pairs[i][0]]) return;
  }
  MixedCell& cell = cells.emplace_back(MixedCell{pairs, volume.get_num().get_ui(), {}});
  for (const mpq_class& entry : normal)
    cell.scaled_normal.push_back(mpq_class(entry * volume).get_num().get_si());
}

TEST(MixedCells, GiveThePublishedVolumesOfTheCyclicSystems) {
  const std::array<std::uint64_t, 6> volumes{70, 156, 924, 2560, 11016, 35940};
  for (int n = 5; n <= 10; ++n) EXPECT_EQ(mixed_volume(samples::cyclic(n)), volumes[n - 5]);
}

// So few points often make blocks, and often make the volume 0.
TEST(MixedCells, AreThoseOfABruteForceSearch) {
  Random random(1, "cells");
  int empty = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const std::vector<Support> supports = samples::random_supports(random, 1 + trial % 4, 4, 2, 3);
    const MixedSubdivision found = find_mixed_cells(supports, {random.next()}).value();
    Pairs pairs;
    std::vector<MixedCell> cells;
    brute_force_cells(found, pairs, cells);
    ASSERT_EQ(found.cells, cells) << "trial " << trial;
    empty += cells.empty() ? 1 : 0;
  }
  EXPECT_GT(empty, 0);
  EXPECT_LT(empty, 100);
}

// The first two equations have two roots in (x y, z / y), each with a component of its own.
TEST(MixedCells, CoverEveryComponentOfAReducibleCurve) {
  const Support square{{0, 0, 0, 0}, {1, 1, 0, 0}, {0, -1, 1, 0}, {1, 0, 1, 0}};
  const Support linear{{0, 0, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 1}};
  const Support quadratic{{0, 0, 0, 0}, {2, 0, 0, 0}, {0, 0, 0, 2}, {0, 0, 2, 0}};
  for (int seed = 0; seed < 10; ++seed)
    EXPECT_EQ(mixed_volume({linear, square, quadratic, square}, seed), 8U);
}

TEST(MixedCells, DoNotDependOnTheThreads) {
  const MixedSubdivision serial = find_mixed_cells(samples::cyclic(9), {3, unlimited, 1}).value();
  for (const int threads : {2, 5}) {
    const MixedSubdivision parallel =
        find_mixed_cells(samples::cyclic(9), {3, serial.operations, threads}).value();
    EXPECT_EQ(parallel.cells, serial.cells);
    EXPECT_EQ(parallel.operations, serial.operations);
    EXPECT_FALSE(find_mixed_cells(samples::cyclic(9), {3, serial.operations - 1, threads}));
  }
}

TEST(MixedCells, GiveUpAtOnceUnderASmallBudget) {
  EXPECT_FALSE(find_mixed_cells(samples::cyclic(20), {1, 1'000'000, 1}));
  EXPECT_FALSE(find_mixed_cells(samples::cyclic(5), {1, 0, 1}));
}

TEST(MixedCells, CostAboutWhatIsExpected) {
  for (const std::vector<Support>& supports :
       {samples::cyclic(9), samples::with_origin(samples::katsura(9))}) {
    const MixedSubdivision found = find_mixed_cells(supports, {}).value();
    const double expected = expected_cell_operations(supports, static_cast<double>(found.mixed_volume));
    EXPECT_LT(static_cast<double>(found.operations), 4 * expected);
    EXPECT_GT(static_cast<double>(found.operations), expected / 10);
  }
}

TEST(MixedCells, NarrowTheLiftingForLargeExponentsAndGiveUpOnHugeOnes) {
  const auto stretched = [](int factor) {
    std::vector<Support> supports = samples::cyclic(6);
    for (Support& support : supports) {
      for (Exponent& point : support) point[2] *= factor;
    }
    return supports;
  };
  for (int seed = 0; seed < 10; ++seed) EXPECT_EQ(mixed_volume(stretched(10'000), seed), 1'560'000U);
  EXPECT_FALSE(find_mixed_cells(stretched(1'000'000'000), {}));
}

TEST(MixedCells, ACoarseLiftingReportsATieOrIsRight) {
  Random random(2, "ties");
  int ties = 0;
  const int trials = 400;
  for (int trial = 0; trial < trials; ++trial) {
    const std::vector<Support> supports = samples::with_origin(samples::random_supports(random, 4, 5, 2, 2));
    const EquationBlocks blocks = equation_blocks(supports).value();
    if (blocks.blocks.empty()) continue;
    std::vector<int> order;
    for (const std::vector<int>& block : blocks.blocks) order.insert(order.end(), block.begin(), block.end());
    const LiftedPoints points(supports, order, blocks, 1 + trial % 40, random);
    std::uint64_t operations = 0;
    const CurveFindings findings = cells_of_lifting(points, blocks, {}, operations).value();
    ties += findings.tie ? 1 : 0;
    std::uint64_t volume = 0;
    for (const MixedCell& cell : findings.cells) volume += cell.volume;
    ASSERT_TRUE(findings.tie || volume == mixed_volume(supports)) << "trial " << trial;
  }
  EXPECT_GT(ties, trials / 10);
  EXPECT_LT(ties, trials - trials / 10);
}

TEST(HullPoints, AreTheVerticesOfADenseSupport) {
  Support dense;
  for (int i = 0; i <= 3; ++i) {
    for (int j = 0; i + j <= 3; ++j) dense.push_back({i, j});
  }
  std::uint64_t operations = 0;
  EXPECT_EQ(hull_points(dense, unlimited, operations), (std::vector<int>{0, 3, 9}));
  EXPECT_EQ(hull_points({{3}, {1}, {0}}, unlimited, operations), (std::vector<int>{0, 2}));
}

TEST(HullPoints, KeepTheLeastValueInEveryDirection) {
  Random random(3, "hull");
  for (const Support& support : samples::random_supports(random, 3, 60, 3, 4)) {
    std::uint64_t operations = 0;
    const std::vector<int> kept = hull_points(support, unlimited, operations);
    for (int trial = 0; trial < 300; ++trial) {
      const std::array<double, 3> direction{random.symmetric(), random.symmetric(), random.symmetric()};
      const auto value = [&](const Exponent& p) {
        return std::inner_product(p.begin(), p.end(), direction.begin(), 0.0);
      };
      const auto least =
          std::min_element(support.begin(), support.end(),
                           [&](const Exponent& a, const Exponent& b) { return value(a) < value(b); });
      ASSERT_TRUE(std::binary_search(kept.begin(), kept.end(), least - support.begin()));
    }
  }
}

TEST(BezoutBound, IsAttainedExactlyWhenTheMixedVolumeEqualsIt) {
  Random random(4, "bezout");
  int attained = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const int n = 2 + trial % 7;
    std::vector<Support> supports = samples::with_origin(samples::random_supports(random, n, 2 * n, 2, 1));
    for (int v = 0; v < n; ++v) samples::add_point(supports[random.below(2)], samples::monomial(n, {v, v}));
    const bool equal = static_cast<double>(mixed_volume(supports)) == total_degree(supports);
    ASSERT_EQ(attains_total_degree(supports), equal) << "trial " << trial;
    attained += equal ? 1 : 0;
  }
  EXPECT_GT(attained, 20);
  EXPECT_LT(attained, 280);
  EXPECT_TRUE(attains_total_degree(samples::katsura(14)));
  EXPECT_TRUE(attains_total_degree(samples::katsura(40)));
  EXPECT_FALSE(attains_total_degree(samples::cyclic(7)));
}

}  // namespace
}  // namespace rootpath
