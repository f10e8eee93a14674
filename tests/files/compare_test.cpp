#include "roots/compare.hpp"

#include "files/scratch.hpp"
#include "numeric/random.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

using Points = std::vector<Point>;

Points reals(const std::vector<std::vector<double>>& rows) {
  Points points;
  for (const std::vector<double>& row : rows) {
    std::vector<Cdouble> coordinates(row.size());
    for (std::size_t j = 0; j < row.size(); ++j) coordinates[j].re = row[j];
    points.emplace_back(coordinates);
  }
  return points;
}

// Each difference as "multiplicity in the first > in the second", with ~ if it has moved.
std::string differences(const Points& first, const Points& second, const CompareOptions& options = {}) {
  Lines lines;
  for (const RootDifference& root : compare_roots(first, second, options).differences) {
    lines.push_back(
        concat(root.first.multiplicity, root.distance > 0 ? '~' : '>', root.second.multiplicity, ' '));
  }
  std::sort(lines.begin(), lines.end());
  std::string text;
  for (const std::string& line : lines) text += line;
  return text;
}

TEST(Compare, IgnoresOrderAndSmallErrorsInALongListWithACluster) {
  Random random(1, "roots");
  std::vector<std::vector<double>> first(3000);
  std::vector<std::vector<double>> second;
  for (std::size_t i = 0; i < first.size(); ++i) {
    first[i] = {i % 2 == 0 ? 1 + 1e-11 * random.symmetric() : 1e3 * random.symmetric(), 1};
    second.push_back({first[i][0] * (1 + 1e-10 * random.symmetric()), 1});
  }
  std::reverse(second.begin(), second.end());
  const Comparison comparison = compare_roots(reals(first), reals(second), {});
  EXPECT_TRUE(comparison.differences.empty());
  EXPECT_EQ(comparison.matched, first.size());
  EXPECT_GT(comparison.largest_distance, 1e-11);
  second.pop_back();
  EXPECT_EQ(differences(reals(first), reals(second)), "1500>1499 ");
}

TEST(Compare, TellsMissingExtraMovedAndMultiplicityApart) {
  const Points first = reals({{1}, {2}, {3}, {4}, {4}, {4}, {5}, {5}});
  const Points second = reals({{4}, {4}, {3.0001}, {1}, {7}});
  EXPECT_EQ(differences(first, second), "0>1 1>0 1~1 2>0 3>2 ");
  EXPECT_NEAR(static_cast<double>(compare_roots(first, second, {}).largest_distance), 1e-4 / 3, 1e-8);
  EXPECT_EQ(differences({}, {}), "");
  EXPECT_EQ(differences({}, reals({{1}})), "0>1 ");
}

TEST(Compare, IsRelativeButForgivesNoiseAtTheOrigin) {
  EXPECT_EQ(differences(reals({{1e12}}), reals({{1e12 + 1}})), "");
  EXPECT_EQ(differences(reals({{1e-12}}), reals({{2e-12}})), "0>1 1>0 ");
  EXPECT_EQ(differences(reals({{1e-17}}), reals({{0}})), "");
  EXPECT_EQ(differences(reals({{1e-12}, {1}}), reals({{0}, {1}})), "");
  EXPECT_EQ(differences(reals({{1e-12}, {1}}), reals({{0}, {1}}), {1e-8L, 1e-12L, {}}), "0>1 1>0 ");
}

TEST(Compare, IgnoresTheScaleOfAProjectiveGroup) {
  const Points first = reals({{5, 1, -1}, {6, 0, 1}});
  const Points second{Point(std::vector<Cdouble>{{5, 0}, {0, -3}, {0, 3}}), reals({{6, 1e-5, 1e9}})[0]};
  const CompareOptions projective{1e-8L, {}, {{true, {1, 2}}}};
  EXPECT_EQ(differences(first, second), "0>1 0>1 1>0 1>0 ");
  EXPECT_EQ(differences(first, second, projective), "");
  EXPECT_EQ(differences(first, reals({{5, 1, -1}, {6, 1, 0}}), projective), "0>1 1>0 ");
}

TEST(Compare, RefusesPointsThatDoNotFit) {
  EXPECT_TRUE(contains(error_of([] {
                         differences(reals({{1}}), reals({{1, 2}}));
                       }),
                       "1 coordinate cannot be compared"));
  EXPECT_TRUE(contains(error_of([] {
                         differences(reals({{1}}), {}, {1e-8L, {}, {{true, {0, 1}}}});
                       }),
                       "fewer coordinates"));
}

}  // namespace
}  // namespace rootpath
