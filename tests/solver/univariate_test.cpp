// One variable without paths, on polynomials whose roots are known exactly.
#include "solver/univariate/univariate.hpp"

#include "numeric/random.hpp"
#include "solving.hpp"

namespace rootpath {
namespace {

std::optional<Solution> iterate(const std::string& deck, const Options& options = {}) {
  return solve_univariate(problem_of(deck), options, nullptr);
}

std::string deck_with(const std::vector<KnownRoot>& roots) {
  std::vector<Rational> coefficients{{1, 0}};
  for (const KnownRoot& root : roots) {
    for (std::uint32_t copy = 0; copy < root.multiplicity; ++copy) {
      coefficients.emplace_back();
      for (std::size_t k = coefficients.size() - 1; k > 0; --k)
        coefficients[k] -= root.point[0] * coefficients[k - 1];
    }
  }
  std::string deck = "0";
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    deck += " + (" + coefficients[k].re.get_str() + " + (" + coefficients[k].im.get_str() + ")*I)*x^" +
            std::to_string(coefficients.size() - 1 - k);
  }
  return deck + ";";
}

testing::AssertionResult finds(const std::vector<KnownRoot>& roots, Wide tolerance = 1e-15L,
                               const Options& options = {}) {
  const std::optional<Solution> solution = iterate(deck_with(roots), options);
  if (!solution) return testing::AssertionFailure() << "the iteration gave up";
  const bool all_simple = std::ranges::max(roots, {}, &KnownRoot::multiplicity).multiplicity == 1;
  if (solution->grade != (all_simple ? Grade::proved : Grade::counted))
    return testing::AssertionFailure() << "the grade is wrong";
  return has_roots(*solution, roots, tolerance);
}

TEST(Univariate, FindsPlantedRootsOfAnySizeAndMultiplicity) {
  Random random(1, "planted in one variable");
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<KnownRoot> roots;
    for (std::uint64_t k = 1 + random.below(7); k > 0; --k) {
      const auto part = [&] { return mpq_class(mpq_class(random.symmetric() * 0x1p20) / 3); };
      const mpq_class size = power_of_ten(trial % 3 == 0 ? static_cast<int>(random.below(81)) - 40 : -5);
      const Rational z = Rational{part(), random.below(2) == 0 ? mpq_class(0) : part()} * size;
      const auto multiplicity = static_cast<std::uint32_t>(trial % 4 < 2 ? 1 : 1 + random.below(3));
      roots.push_back({{z}, multiplicity});
      if (trial % 2 == 0 && z.im != 0) roots.push_back({{conj(z)}, multiplicity});
    }
    if (trial % 5 == 0) roots.push_back({{Rational{}}, static_cast<std::uint32_t>(1 + trial % 3)});
    EXPECT_TRUE(finds(roots)) << "trial " << trial;
  }
}

TEST(Univariate, SplitsHighPowersExactly) {
  EXPECT_TRUE(finds({{{real(1)}, 31}}));
  EXPECT_TRUE(finds({{{Rational{mpq_class(1, 3), 2}}, 40}, {{real(-5)}, 7}}));
  EXPECT_TRUE(finds({{{Rational{}}, 9}}));
}

TEST(Univariate, TellsCloseRootsApart) {
  const mpq_class third(1, 3);
  for (const int digits : {8, 14, 40, 300}) {
    const mpq_class gap = power_of_ten(-digits);
    EXPECT_TRUE(finds({{{real(third)}}, {{real(third + gap)}}, {{real(third - 2 * gap)}}, {{real(7)}}}))
        << digits;
    EXPECT_TRUE(finds({{{real(third)}, 5}, {{real(third + gap)}, 2}})) << digits;
    EXPECT_TRUE(finds({{{Rational{third, gap}}}, {{Rational{third, -gap}}}})) << digits;
    EXPECT_TRUE(finds({{{Rational{third, gap}}}, {{real(2)}}})) << digits;
  }
}

TEST(Univariate, ReachesBeyondDoublesRange) {
  EXPECT_TRUE(finds({{{real(power_of_ten(900))}}, {{real(3)}}, {{real(-power_of_ten(-700))}}}));
}

TEST(Univariate, OutlastsCancellationAndGivesAnyNumberOfDigits) {
  EXPECT_TRUE(finds(wilkinson_roots(80)));
  std::vector<KnownRoot> sevenths;
  for (int k = 1; k < 7; ++k) sevenths.push_back({{real(mpq_class(k, 7))}, k == 3 ? 2U : 1U});
  EXPECT_TRUE(finds(sevenths, 1e-4000L, {.endgame = {.final_tolerance = 1e-4000L}}));
}

TEST(Univariate, LeavesTheRestToTracking) {
  EXPECT_TRUE(iterate("x^3 - 2;"));
  EXPECT_FALSE(iterate("x^3 - 2;", {.start = StartKind::total_degree}));
  EXPECT_FALSE(iterate("x^3 - 2;", {.tracker = {.strategy = PrecisionStrategy::fixed}}));
  EXPECT_FALSE(iterate("x^3 - 2;", {.plain_homotopy = true}));
  EXPECT_FALSE(iterate("x^3 - 2;", {.tracker = {.most_steps = 5}}));
  EXPECT_FALSE(iterate(wilkinson(80), {.tracker = {.most_bits = 128}}));
  EXPECT_FALSE(iterate("x^3 - Pi;"));
  EXPECT_FALSE(iterate("x^3 - 2; x - 1;"));
  EXPECT_FALSE(iterate("x - x + 1;"));
  EXPECT_FALSE(iterate("x - x;"));
  // Few terms and roots of one size are the best case of tracking. One huge root is not.
  EXPECT_FALSE(iterate("x^400 - x - 1;"));
  EXPECT_TRUE(iterate("x^400 - 1000*x^399 - 1;"));
}

TEST(Univariate, IsTheDefaultUnlessStepsAreWatched) {
  const Observers watching{[](std::uint64_t) { return false; }, [](int, std::span<const StepRecord>) {}};
  EXPECT_EQ(Solver(problem_of("x^3 - 2;"), {}).solve().paths.at(2).steps, 0U);
  EXPECT_GT(Solver(problem_of("x^3 - 2;"), {}, watching).solve().paths.at(2).steps, 0U);
}

TEST(Univariate, StopsWhenAsked) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW((void)solve_univariate(problem_of("x^3 - 2;"), {}, &stop), Interrupted);
}

}  // namespace
}  // namespace rootpath
