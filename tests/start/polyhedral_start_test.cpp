#include "start/polyhedral/polyhedral_start.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "start/polyhedral/binomial.hpp"
#include "start/sample_supports.hpp"

namespace rootpath {
namespace {

using Point = std::vector<Cdouble>;

template <class Exponents>
Cdouble power_product(const Point& point, const Exponents& exponents) {
  Wide angle = 0;
  for (std::size_t v = 0; v < point.size(); ++v)
    angle += exponents[v] * std::atan2(Wide{point[v].im}, Wide{point[v].re});
  return narrow({std::cos(angle), std::sin(angle)});
}

bool all_distinct(const std::vector<Point>& points) {
  const auto close = [](const Cdouble& a, const Cdouble& b) { return modulus(a - b) < 1e-6; };
  for (std::size_t p = 0; p < points.size(); ++p) {
    for (std::size_t q = 0; q < p; ++q) {
      if (std::equal(points[p].begin(), points[p].end(), points[q].begin(), close)) return false;
    }
  }
  return true;
}

// A residual may be the rounding of the coordinates, times the exponents.
void expect_solved(const std::vector<std::int64_t>& exponents, const Point& values, std::uint64_t count) {
  const BinomialSystem system(exponents, values);
  ASSERT_EQ(system.solution_count(), count);
  const std::size_t n = values.size();
  std::vector<Point> points(std::min<std::uint64_t>(count, 200), Point(n));
  for (std::size_t k = 0; k < points.size(); ++k) {
    system.solution(count - 1 - k, points[k]);
    for (std::size_t i = 0; i < n; ++i) {
      double length = 1;
      for (std::size_t v = 0; v < n; ++v) length += std::abs(static_cast<double>(exponents[i * n + v]));
      ASSERT_LT(modulus(power_product(points[k], &exponents[i * n]) - values[i]), 1e-15 * length);
      ASSERT_NEAR(norm(points[k][i]), 1, 1e-15);
    }
  }
  EXPECT_TRUE(all_distinct(points));
}

TEST(BinomialSystem, SolvesScrambledDiagonalSystems) {
  Random random(1, "binomials");
  for (int trial = 0; trial < 60; ++trial) {
    const std::size_t n = 2 + trial % 9;
    std::vector<std::int64_t> exponents(n * n, 0);
    Point values;
    std::uint64_t count = 1;
    for (std::size_t i = 0; i < n; ++i) {
      const auto order = static_cast<std::int64_t>(1 + random.below(3));
      exponents[i * n + i] = random.below(2) == 0 ? order : -order;
      count *= order;
      values.push_back(random.phase());
    }
    for (std::size_t step = 0; step < 2 * n; ++step) {
      const std::size_t from = random.below(n);
      const std::size_t to = (from + 1 + random.below(n - 1)) % n;
      for (std::size_t k = 0; k < n; ++k) exponents[to * n + k] += exponents[from * n + k];
      for (std::size_t k = 0; k < n; ++k) exponents[k * n + to] -= exponents[k * n + from];
    }
    expect_solved(exponents, values, count);
  }
}

// With right-hand sides 1 the solutions are seventh roots of unity, which can be checked exactly.
TEST(BinomialSystem, StaysAccurateWhereEliminationOverflows) {
  constexpr std::int64_t large = 2'000'000'001;
  using Matrix = std::vector<std::int64_t>;
  for (const Matrix& exponents : {Matrix{1, large, 0, 0, 1, large, 0, 0, 7},
                                  Matrix{1, large, large, large, large * large + 1, 5, 0, 0, -7}}) {
    const BinomialSystem system(exponents, Point(3, {1, 0}));
    ASSERT_EQ(system.solution_count(), 7U);
    std::vector<Point> points(7, Point(3));
    for (std::size_t k = 0; k < points.size(); ++k) {
      system.solution(k, points[k]);
      std::array<std::int64_t, 3> sums{};
      for (std::size_t v = 0; v < 3; ++v) {
        const double sevenths = std::atan2(points[k][v].im, points[k][v].re) * 3.5 / std::numbers::pi;
        ASSERT_NEAR(sevenths, std::round(sevenths), 1e-14);
        for (std::size_t i = 0; i < 3; ++i) sums[i] += exponents[i * 3 + v] % 7 * std::lround(sevenths);
      }
      for (const std::int64_t sum : sums) EXPECT_EQ(sum % 7, 0);
    }
    EXPECT_TRUE(all_distinct(points));
  }
}

TEST(PolyhedralStart, EachPathStartsAtItsOwnRootOfTheTermsWithoutExcess) {
  const PolyhedralStart start(find_mixed_cells(samples::with_origin(samples::cyclic(6)), {}).value(), 1);
  const std::vector<Support>& supports = start.subdivision().supports;
  ASSERT_EQ(start.path_count(), 156U);
  std::vector<Point> points(start.path_count(), Point(6));
  std::vector<double> excess(start.subdivision().point_count());
  for (std::size_t path = 0; path < points.size(); ++path) {
    start.start(path, points[path], excess);
    ASSERT_EQ(*std::min_element(excess.begin(), excess.end()), 0);
    ASSERT_EQ(std::count(excess.begin(), excess.end(), 0), 12);
    auto height = excess.begin();
    for (std::size_t i = 0; i < supports.size(); ++i) {
      Cdouble sum;
      for (std::size_t p = 0; p < supports[i].size(); ++p) {
        if (*height++ == 0) sum += start.coefficients()[i][p] * power_product(points[path], supports[i][p]);
      }
      ASSERT_LT(modulus(sum), 1e-14);
    }
  }
  EXPECT_TRUE(all_distinct(points));
}

TEST(PolyhedralStart, DrawsPhasesNearThoseOfItsAim) {
  const MixedSubdivision cells = find_mixed_cells(samples::cyclic(5), {}).value();
  const std::vector<Cdouble> aim(cells.point_count(), {0, 1});
  const PolyhedralStart start(cells, 1, aim);
  std::vector<Point> drawn;
  for (const std::vector<Cdouble>& row : start.coefficients()) {
    for (const Cdouble& coefficient : row) {
      EXPECT_NEAR(norm(coefficient), 1, 1e-15);
      EXPECT_LT(modulus(coefficient - aim[0]), 0.23);
      drawn.push_back({coefficient});
    }
  }
  EXPECT_TRUE(all_distinct(drawn));
}

TEST(PolyhedralStart, ExcessHeightsAreThoseOfTheLifting) {
  const MixedSubdivision found = find_mixed_cells(samples::cyclic(5), {}).value();
  std::vector<double> excess(found.point_count());
  for (const MixedCell& cell : found.cells) {
    found.excess_heights(cell, excess);
    auto next = excess.begin();
    for (int i = 0; i < 5; ++i) {
      const auto height = [&](std::size_t p) {
        Wide sum = found.lifting[i][p];
        for (int v = 0; v < 5; ++v)
          sum += Wide{1} * found.supports[i][p][v] * cell.scaled_normal[v] / cell.volume;
        return sum;
      };
      for (std::size_t p = 0; p < found.supports[i].size(); ++p) {
        EXPECT_NEAR(*next++, static_cast<double>(height(p) - height(cell.pairs[i][1])), 1e-4);
      }
    }
  }
}

}  // namespace
}  // namespace rootpath
