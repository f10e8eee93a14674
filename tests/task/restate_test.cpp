// Roots of systems with fractions, angles and radicals, in the user's own unknowns.
#include <numbers>
#include <random>

#include "answer.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr double half_turn = std::numbers::pi;

TEST(Fractions, APoleIsNeverARoot) {
  EXPECT_TRUE(Answer("(x^2 - 1)/(x - 1) = 3").has_roots({{{2, 0}}}));
  EXPECT_TRUE(Answer("x/(x - 1) = 1/(x - 1)").has_roots({}));
  EXPECT_TRUE(Answer("x^2 + 1/(x - 1) = 1 + 1/(x - 1)").has_roots({{{-1, 0}}}));
}

TEST(Fractions, ARootBesideAPoleKeepsItsDigits) {
  const Answer answer("(x - 1 - 1e-20)(x - 3)/(x - 1) = 0");
  EXPECT_TRUE(answer.has_roots({{{1, 0}}, {{3, 0}}}));
}

TEST(Fractions, ARealRootMayHaveADenominatorThatIsNot) {
  const Answer answer("(x - 2)/(x + I) = 0");
  ASSERT_TRUE(answer.has_roots({{{2, 0}}}));
  EXPECT_NE(answer.solution.roots[0].reality, Reality::nonreal);
}

// A grid of roots in skew coordinates, with poles through some of its lines and beside others.
TEST(Fractions, PlantedRootsAreFoundAndPlantedPolesAreNot) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    std::mt19937 random(seed);
    const std::array<std::string, 2> forms{"(x + y)", "(x - y)"};
    std::array<std::vector<int>, 2> kept;
    std::string text;
    for (std::size_t i = 0; i < 2; ++i) {
      std::string above = "1";
      std::string below = concat('(', forms.at(1 - i), " - 1/", 2 + random() % 9, ')');
      for (int k = 0, value = -5; k < 3; ++k) {
        value += 1 + static_cast<int>(random() % 3);
        const std::string factor = concat("*(", forms.at(i), " - (", value, "))");
        above += factor;
        if (k == 0 && random() % 2 == 0) {
          below += factor;
        } else {
          kept.at(i).push_back(value);
        }
      }
      append(text, above, "/(", below, ") + 1/(3x + 1) = 1/(1 + 3x)\n");
    }
    std::vector<std::vector<Cdouble>> roots;
    for (const int sum : kept[0]) {
      for (const int difference : kept[1])
        roots.push_back({{(sum + difference) / 2.0, 0}, {(sum - difference) / 2.0, 0}});
    }
    EXPECT_TRUE(Answer(text, {.seed = 1 + seed}).has_roots(roots)) << text;
  }
}

TEST(Angles, LieInTheHalfOpenTurnAndAreProvedReal) {
  const Answer answer("sin(2t) = 0");
  EXPECT_TRUE(answer.has_roots({{{0, 0}}, {{half_turn / 2, 0}}, {{-half_turn / 2, 0}}, {{half_turn, 0}}}));
  for (const Root& root : answer.solution.roots) EXPECT_TRUE(root.certified && root.reality == Reality::real);
  EXPECT_TRUE(Answer("tan(t) = 1; r = 2cos(t - Pi/4)")
                  .has_roots({{{half_turn / 4, 0}, {2, 0}}, {{-3 * half_turn / 4, 0}, {-2, 0}}}));
}

TEST(Angles, CostNoMorePathsThanTheyHaveRoots) {
  const Answer ring(
      "0.1 + 1.2sin(b - a) = 0.7sin(a); 0.2 + 0.9sin(c - b) = 1.2sin(b - a);"
      "0.3 + 1.7sin(d - c) = 0.9sin(c - b); -0.4 - 1.1sin(d) = 1.7sin(d - c)");
  EXPECT_EQ(ring.solution.paths.size(), 30U);
  EXPECT_EQ(ring.solution.roots.size(), 30U);
}

TEST(Angles, NeedNotBeReal) {
  EXPECT_TRUE(Answer("cos(t) = 2").has_roots({{{0, std::acosh(2.0)}}, {{0, -std::acosh(2.0)}}}));
  const Answer barely("cos(t) = 1 + 1e-40");
  ASSERT_EQ(barely.solution.roots.size(), 2U);
  for (const Root& root : barely.solution.roots) EXPECT_EQ(root.reality, Reality::nonreal);
  EXPECT_NEAR(std::abs(barely.point(0).approximate(0).im) * 1e20, std::numbers::sqrt2, 1e-9);
}

TEST(Angles, KeepMultiplicitiesAndDigits) {
  const Answer touching("cos(t) = -1");
  ASSERT_TRUE(touching.has_roots({{{half_turn, 0}}}));
  EXPECT_EQ(touching.solution.roots[0].multiplicity, 2U);
  EXPECT_NE(touching.solution.roots[0].reality, Reality::nonreal);
  const Answer sharp("2sin(t) = 1", {.digits = 60});
  EXPECT_LT(modulus(sharp.point(0).at(0, 300) - Cmp{pi(300) / Mp(6), Mp()}), 1e-60);
}

TEST(Radicals, KeepThePrincipalBranch) {
  EXPECT_TRUE(Answer("sqrt(x + 2) = x").has_roots({{{2, 0}}}));
  EXPECT_TRUE(Answer("sqrt(x) = -1").has_roots({}));
  EXPECT_TRUE(Answer("sqrt(x) = x").has_roots({{{0, 0}}, {{1, 0}}}));
  EXPECT_TRUE(Answer("x^(2/3) = 4").has_roots({{{8, 0}}}));
  EXPECT_TRUE(Answer("sqrt(1 + sqrt(x)) = 2").has_roots({{{9, 0}}}));
}

TEST(Radicals, OnTheCutTheUpperSideCounts) {
  const Answer answer("sqrt(x - 3) = sqrt(2x - 1)");
  ASSERT_TRUE(answer.has_roots({{{-2, 0}}}));
  EXPECT_NE(answer.solution.roots[0].reality, Reality::nonreal);
  EXPECT_FALSE(answer.solution.roots[0].certified);
  EXPECT_TRUE(Answer("sqrt(x) = -2*I").has_roots({}));
  EXPECT_TRUE(Answer("sqrt(x) = 1e-60 - 2*I").has_roots({{{-4, 0}}}));
  EXPECT_TRUE(Answer("sqrt(x) = -1e-60 + 2*I").has_roots({}));
}

TEST(Lifting, TakesGivenPointsToTheSolversUnknowns) {
  Answer answer("sin(t) = 1/x; sqrt(x + 2) = 2");
  ASSERT_EQ(answer.solution.roots.size(), 2U);
  Job& job = answer.job;
  job.problem.mode = Mode::certify;
  job.problem.start_points = {answer.point(0), answer.point(1)};
  lift_start_points(job);
  answer.solution = Solver(job.problem, job.configuration.options).solve();
  restate(job, job.problem, answer.solution);
  EXPECT_TRUE(answer.has_roots({{{half_turn / 6, 0}, {2, 0}}, {{5 * half_turn / 6, 0}, {2, 0}}}));
  for (const Root& root : answer.solution.roots) EXPECT_TRUE(root.certified);
}

}  // namespace
}  // namespace rootpath
