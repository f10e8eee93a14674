#include "start/product/linear_product.hpp"

#include <gtest/gtest.h>

#include <map>
#include <numeric>

#include "start/product/group_search.hpp"
#include "start/sample_supports.hpp"

namespace rootpath {
namespace {

using Point = std::vector<Cdouble>;

// Groups of one variable each, where equation i has degree degree_of(i, j) in group j.
template <class Degree>
ProductShape singleton_shape(int n, Degree degree_of) {
  ProductShape shape;
  for (int i = 0; i < n; ++i) {
    shape.groups.push_back({{i}, false});
    ProductShape::Equation& equation = shape.equations.emplace_back();
    for (int j = 0; j < n; ++j) {
      equation.degrees.push_back(degree_of(i, j));
      if (degree_of(i, j) > 0) equation.variables.push_back(j);
    }
  }
  return shape;
}

std::vector<Point> start_points(const LinearProduct& product) {
  std::vector<Point> points(product.path_count().get_ui(), Point(product.coordinate_count()));
  for (std::size_t path = 0; path < points.size(); ++path) product.start_point(path, points[path]);
  return points;
}

// The distance of (a / b)^degree from 1.
double pencil_residual(const FactorPencil& pencil, const Point& point) {
  Cdouble a;
  for (const LinearTerm& term : pencil.a) a += term.coefficient * point[term.coordinate];
  const Cdouble ratio = a / (pencil.b.coefficient * point[pencil.b.coordinate]);
  Cdouble power{1, 0};
  for (int k = 0; k < pencil.degree; ++k) power *= ratio;
  return modulus(power - Cdouble{1, 0});
}

double least_distance(const std::vector<Point>& points) {
  double least = 1;
  for (std::size_t p = 0; p < points.size(); ++p) {
    for (std::size_t q = 0; q < p; ++q) {
      double square = 0;
      for (std::size_t k = 0; k < points[p].size(); ++k) square += norm(points[p][k] - points[q][k]);
      least = std::min(least, std::sqrt(square));
    }
  }
  return least;
}

// A root is simple only if exactly one pencil of each equation vanishes there.
void expect_distinct_simple_roots(const LinearProduct& product, double separation) {
  const std::vector<Point> points = start_points(product);
  for (const Point& point : points) {
    for (const std::vector<FactorPencil>& equation : product.equations()) {
      const auto vanishes = [&](const FactorPencil& pencil) {
        return pencil_residual(pencil, point) < 1e-10;
      };
      ASSERT_EQ(std::count_if(equation.begin(), equation.end(), vanishes), 1);
    }
  }
  EXPECT_GT(least_distance(points), separation);
}

// Tries every assignment of equations to groups, and every matching to variables within them.
long brute_force_count(const ProductShape& shape, bool restricted) {
  std::vector<int> group_of(shape.equations.size());
  for (int j = 0; j < std::ssize(shape.groups); ++j) {
    for (const int variable : shape.groups[j].variables) group_of[variable] = j;
  }
  std::map<std::vector<int>, long> weights;
  std::vector<int> variables(group_of.size());
  std::iota(variables.begin(), variables.end(), 0);
  do {
    std::vector<int> assignment;
    long weight = 1;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      const ProductShape::Equation& equation = shape.equations[i];
      assignment.push_back(group_of[variables[i]]);
      weight *= equation.degrees[assignment.back()];
      if (restricted)
        weight *= std::count(equation.variables.begin(), equation.variables.end(), variables[i]);
    }
    if (weight > 0) weights[assignment] = weight;
  } while (std::next_permutation(variables.begin(), variables.end()));
  long count = 0;
  for (const auto& entry : weights) count += entry.second;
  return count;
}

TEST(LinearProduct, CountsAndSolvesRandomShapes) {
  Random random(1, "shapes");
  int lowered = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const ProductShape shape =
        product_shape(samples::random_supports(random, 5, 3, 2, 2), {{0, 3, 4}, {1, 2}});
    const LinearProduct restricted(shape, trial);
    const LinearProduct full(shape, trial, false);
    ASSERT_EQ(restricted.path_count(), brute_force_count(shape, true));
    ASSERT_EQ(full.path_count(), brute_force_count(shape, false));
    lowered += restricted.path_count() < full.path_count() ? 1 : 0;
    expect_distinct_simple_roots(restricted, 1e-3);
  }
  EXPECT_GT(lowered, 10);
}

TEST(LinearProduct, PutsHomogenisingCoordinatesFirstAndNeverRestrictsProjectiveGroups) {
  const ProductShape shape{{{{0, 1, 2}, true}, {{3}, false}},
                           {{{2, 1}, {0, 3}}, {{1, 1}, {0, 3}}, {{1, 0}, {0}}}};
  const LinearProduct product(shape, 1);
  EXPECT_EQ(product.coordinate_count(), 5);
  EXPECT_EQ(product.path_count(), 3);
  EXPECT_EQ(product.equations()[2][0].a.size(), 2U);
  const std::vector<FactorPencil>& first = product.equations()[0];
  EXPECT_EQ(first[0].b.coordinate, 3);
  EXPECT_EQ(first[1].a[0].coordinate, 4);
  EXPECT_EQ(first[1].b.coordinate, 0);
  expect_distinct_simple_roots(product, 1e-2);
  for (const Point& point : start_points(product)) {
    EXPECT_NEAR(norm(point[0]) + norm(point[4]), 1, 1e-14);
    EXPECT_NEAR(norm(point[1]) + norm(point[2]) + norm(point[3]), 1, 1e-14);
  }
}

TEST(LinearProduct, SpreadsHighDegreesEvenly) {
  const LinearProduct product(singleton_shape(1, [](int, int) { return 300; }), 1);
  expect_distinct_simple_roots(product, 4.0 / 300);
}

TEST(LinearProduct, SpreadsTheEigenvaluesOfAnEigenproblem) {
  std::vector<int> vector_group(30);
  std::iota(vector_group.begin(), vector_group.end(), 0);
  const LinearProduct product(product_shape(samples::eigenproblem(30), {vector_group, {30}}), 1);
  ASSERT_EQ(product.path_count(), 30);
  expect_distinct_simple_roots(product, 2.0 / 30);
  EXPECT_EQ(product.equations()[29][0].a.size(), 1U);
  EXPECT_EQ(product.equations()[30][0].a.size(), 30U);
  const LinearProduct plain(product_shape(samples::eigenproblem(30), {vector_group, {30}}), 1, true, false);
  EXPECT_EQ(plain.equations()[29][0].a.size(), 30U);
}

TEST(LinearProduct, CountsTheDerangementsOfAGame) {
  const auto others = [](int i, int j) { return i == j ? 0 : 1; };
  const LinearProduct six(singleton_shape(6, others), 1);
  EXPECT_EQ(six.path_count(), 265);
  expect_distinct_simple_roots(six, 0.1);
  const LinearProduct twelve(singleton_shape(12, others), 1);
  EXPECT_TRUE(twelve.count_is_exact());
  EXPECT_EQ(twelve.path_count(), 176214841);
}

TEST(LinearProduct, CountsBeyondSixtyFourBits) {
  const LinearProduct product(
      singleton_shape(80, [](int i, int j) { return i == j || (i + 1) % 80 == j ? 2 : 0; }), 1);
  EXPECT_TRUE(product.count_is_exact());
  EXPECT_EQ(product.path_count(), mpz_class(1) << 81);
}

TEST(LinearProduct, BoundsAHopelessCountFromBelow) {
  const LinearProduct product(singleton_shape(32, [](int, int) { return 1; }), 1);
  EXPECT_FALSE(product.count_is_exact());
  EXPECT_GT(product.path_count(), mpz_class(1) << 48);
  EXPECT_LE(product.path_count(), mpz_class::factorial(32));
}

TEST(LinearProduct, DependsOnlyOnTheSeed) {
  const ProductShape shape = product_shape(samples::cyclic(4), {{0, 2}, {1, 3}});
  EXPECT_EQ(start_points(LinearProduct(shape, 5)), start_points(LinearProduct(shape, 5)));
  EXPECT_NE(start_points(LinearProduct(shape, 5)), start_points(LinearProduct(shape, 6)));
}

}  // namespace
}  // namespace rootpath
