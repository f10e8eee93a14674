// Which roots are chosen, and how they are shown.
#include "answer.hpp"
#include "task/shown_roots.hpp"

namespace rootpath {
namespace {

using Values = std::vector<double>;

// The first coordinates of the chosen roots, to nine decimals.
Values chosen(const Answer& answer) {
  Values values;
  for (const std::uint32_t root : answer.job.selection.value().roots)
    values.push_back(static_cast<double>(std::round(answer.point(root).approximate(0).re * 1e9L)) / 1e9);
  return values;
}

Answer where(const std::string& text, const std::string& conditions) {
  return Answer(text, {.reading = {.conditions = {conditions}}});
}

std::string shown(const Answer& answer) {
  return shown_roots(answer.job, stated_system(answer.job, answer.job.problem.system), answer.solution);
}

TEST(Selection, TakesRealRootsThatMeetEveryCondition) {
  const std::string system = "(x^2 + 1)(x + 1)(x - 2)(x - 3)x = 0; y = 5/2 - x";
  EXPECT_EQ(chosen(Answer(system, {.real = true})), (Values{-1, 0, 2, 3}));
  EXPECT_EQ(chosen(Answer(system, {.positive = true})), Values{2});
  EXPECT_EQ(chosen(where(system, "x y < 0")), (Values{-1, 3}));
  EXPECT_EQ(chosen(where(system, "-1 < x <= 3, x != 2")), (Values{0, 3}));
}

TEST(Selection, TakesMoreDigitsNearABound) {
  const Answer above = where("x^2 = 1 + 1e-40", "x > 1");
  EXPECT_EQ(chosen(above), Values{1});
  EXPECT_EQ(above.job.selection.value().on_bound, 0U);
  EXPECT_EQ(chosen(where("x^2 = 1 + 1e-40", "0 < x <= 1")), Values{});
  const Answer on = where("x^2 = 2", "x >= sqrt(2)");
  EXPECT_EQ(chosen(on).size(), 1U);
  EXPECT_EQ(on.job.selection.value().on_bound, 1U);
  EXPECT_EQ(chosen(where("x^2 = 2", "x > sqrt(2)")), Values{});
}

TEST(Selection, OrdersCriticalPointsByValue) {
  const Answer answer("maximize -3x - 4y subject to x^2 + y^2 = 25", {.reading = {.critical = true}});
  EXPECT_EQ(chosen(answer), (Values{3, -3}));
  EXPECT_NEAR(answer.job.selection.value().values.at(0).centre.re.to_double(), -25, 1e-12);
  // The multiplier of the positive point is zero.
  EXPECT_EQ(chosen(Answer("-x - 1/x, y = 1, ", {.reading = {.critical = true}, .positive = true})),
            Values{1});
}

TEST(ShownRoots, LeadWithTheAnswerAndPutRealRootsFirst) {
  EXPECT_EQ(shown(Answer("2x = 1; y = -3")), "Found 1 root, which is real.\n\n  x = 0.5\n  y = -3\n\n");
  const std::string many = shown(Answer("x^64 = 2^64"));
  EXPECT_TRUE(many.starts_with("Found 64 roots, 2 of them real. 1 is positive.\n\nReal:\n")) << many;
  EXPECT_NE(many.find("Not shown: 50 more roots."), std::string::npos) << many;
}

TEST(ShownRoots, KeepThePositiveRootAmongTooManyRealOnes) {
  const std::string text = shown(Answer("a^2 = 1; b^2 = 4; c^2 = 9; d^2 = 16; f^2 = 25; g^2 = 36"));
  EXPECT_NE(text.find("   1   2   3   4   5   6\n"), std::string::npos) << text;
}

}  // namespace
}  // namespace rootpath
