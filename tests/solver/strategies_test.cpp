// The paper's ways to choose precision and steps, and the answers to its three open problems.
#include <gtest/gtest.h>

#include <complex>

#include "solving.hpp"

namespace rootpath {
namespace {

// The steps of the first round, path by path.
struct Traced {
  Solution solution;
  std::vector<std::vector<StepRecord>> paths;

  Traced(Problem problem, const TrackerSettings& settings) {
    const auto keep = [&](int attempt, std::span<const StepRecord> steps) {
      if (attempt == 0) paths.emplace_back(steps.begin(), steps.end());
    };
    solution =
        Solver(std::move(problem), {.tracker = settings}, {[](std::uint64_t) { return true; }, keep}).solve();
  }

  [[nodiscard]] std::size_t count(const std::function<bool(const StepRecord&)>& holds) const {
    std::size_t total = 0;
    for (const std::vector<StepRecord>& path : paths) total += std::ranges::count_if(path, holds);
    return total;
  }
  [[nodiscard]] std::size_t steps() const {
    return count([](const StepRecord&) { return true; });
  }
  // Of successive steps.
  [[nodiscard]] std::size_t count_pairs(bool (*holds)(const StepRecord&, const StepRecord&)) const {
    std::size_t total = 0;
    for (const std::vector<StepRecord>& path : paths) {
      for (std::size_t k = 1; k < path.size(); ++k) total += holds(path[k - 1], path[k]) ? 1 : 0;
    }
    return total;
  }
};

bool rises(const StepRecord& a, const StepRecord& b) { return b.residual_bits > a.residual_bits; }
bool falls(const StepRecord& a, const StepRecord& b) { return rises(b, a); }
bool starts_again(const StepRecord& a, const StepRecord& b) { return rises(a, b) && b.t.re > a.t.re + 0.9L; }

// The paths x = 1 +- sqrt(s - 1/2 + 1e-12 i), which turn sharply and pass within 2e-6 of each other.
Problem near_miss() { return homotopy_of("x^2 - 2*x + 3/2 - s - 1e-12*I", {1 + std::sqrt(0.5)}); }

// The worst error of an accepted point, as a share of its distance from the other path.
Wide worst_stray(const Traced& run) {
  Wide worst = 0;
  for (const StepRecord& step : run.paths.at(0)) {
    const std::complex<Wide> root = std::sqrt(std::complex(step.t.re - 0.5L, 1e-12L));
    if (step.accepted)
      worst =
          std::max(worst, modulus(step.point[0] - Cwide{1 + root.real(), root.imag()}) / abs(2.0L * root));
  }
  return worst;
}

TEST(Adaptive, EveryAcceptedStepObeysTheRules) {
  const Traced run(problem_of(wilkinson(20)), {.mixed_precision = false});
  EXPECT_TRUE(has_roots(run.solution, wilkinson_roots(20)));
  EXPECT_GT(run.count_pairs(rises), 0U);
  EXPECT_EQ(run.count([](const StepRecord& step) {
    return step.accepted &&
           std::max({step.digits_a, step.digits_b, step.digits_c}) > step.bits * std::log10(2);
  }),
            0U);
}

TEST(Adaptive, AnEasySystemStaysInDouble) {
  const Traced run(problem_of("x^2 + y^2 - 5; x^2 - y^2 + 3;"), {});
  EXPECT_TRUE(run.solution.complete);
  EXPECT_EQ(run.count_pairs(rises), 0U);
}

TEST(Adaptive, PrecisionFallsAgainAfterAHardStretch) {
  const Traced run(near_miss(), {});
  EXPECT_TRUE(run.solution.resolved());
  EXPECT_GT(run.count_pairs(rises), 0U);
  EXPECT_GT(run.count_pairs(falls), 0U);
  EXPECT_EQ(run.paths[0].back().residual_bits, double_bits);
}

TEST(Adaptive, LongResidualsAloneServeWhereRuleCPrimeAllows) {
  const auto is_mixed = [](const StepRecord& step) {
    return step.accepted && step.residual_bits > step.bits;
  };
  for (const bool mixed : {true, false}) {
    const Traced run(
        problem_of(wilkinson(10)),
        {.mixed_precision = mixed, .tolerance_before_endgame = 1e-12L, .tolerance_during_endgame = 1e-12L});
    EXPECT_TRUE(has_roots(run.solution, wilkinson_roots(10)));
    EXPECT_EQ(run.count(is_mixed) > 0, mixed);
  }
}

TEST(Adaptive, SafetyDigitsAndCoarserBoundsCostPrecision) {
  const auto long_share = [](const TrackerSettings& settings) {
    const Traced run(problem_of(data_file("chemistry.txt")), settings);
    EXPECT_EQ(run.solution.roots.size(), 8U);
    return static_cast<double>(run.count([](const StepRecord& step) { return step.residual_bits > 53; })) /
           static_cast<double>(run.steps());
  };
  const double running = long_share({.error_bounds = ErrorBounds::running});
  EXPECT_GT(long_share({.safety_digits_1 = 14, .error_bounds = ErrorBounds::running}), running);
  EXPECT_GT(long_share({.safety_digits_2 = 10, .error_bounds = ErrorBounds::running}), running);
  EXPECT_GE(long_share({.error_bounds = ErrorBounds::coefficients}), running);
  EXPECT_GT(long_share({.error_bounds = ErrorBounds::coefficients, .coefficient_bound = 1e12}), running);
}

// Whatever is reported is right, and the rest is unresolved.
void expect_honest_shortfall(const TrackerSettings& settings) {
  const Solution solution = solve_deck(wilkinson(25), {.tracker = settings});
  EXPECT_FALSE(solution.resolved());
  EXPECT_EQ(solution.roots.size() + solution.unresolved_paths(), 25U);
  EXPECT_EQ(most_bits(solution), double_bits);
  const auto is_found = [&](const KnownRoot& root) { return fault_in(solution, root, 1e-11L).empty(); };
  EXPECT_EQ(std::ranges::count_if(wilkinson_roots(25), is_found), std::ssize(solution.roots));
}

TEST(Adaptive, ACeilingIsKept) { expect_honest_shortfall({.most_bits = double_bits}); }

TEST(Fixed, WhatDoubleCannotReachIsUnresolved) {
  expect_honest_shortfall({.strategy = PrecisionStrategy::fixed});
}

TEST(Fixed, EnoughBitsReachEverything) {
  const Traced run(problem_of(wilkinson(20)), {.strategy = PrecisionStrategy::fixed, .fixed_bits = 160});
  EXPECT_TRUE(has_roots(run.solution, wilkinson_roots(20)));
  EXPECT_EQ(run.count([](const StepRecord& step) { return step.bits == 160; }), run.steps());
}

TEST(Rerun, BothVariantsRaisePrecisionAfterAFailure) {
  for (const auto strategy :
       {PrecisionStrategy::rerun_from_start, PrecisionStrategy::rerun_from_last_point}) {
    const Traced run(problem_of(wilkinson(25)), {.strategy = strategy});
    EXPECT_TRUE(has_roots(run.solution, wilkinson_roots(25)));
    EXPECT_GT(run.count_pairs(rises), 0U);
    EXPECT_EQ(run.count_pairs(falls), 0U);
    EXPECT_EQ(run.count_pairs(starts_again) > 0, strategy == PrecisionStrategy::rerun_from_start);
  }
}

constexpr TrackerSettings papers_stepping{.predictor = Predictor::euler,
                                          .step_control = StepControl::halve_and_double};

// After a wild prediction rule B asks for more than double. A tracker that obeyed it would climb, and
// meet the same prediction again.
TEST(OpenProblems, ALargeFirstStepIsCutAndDoesNotRaisePrecision) {
  TrackerSettings settings = papers_stepping;
  settings.safety_digits_1 = 9;
  settings.tolerance_before_endgame = 1e-7L;
  settings.newton_limit = 2;
  const Traced run(homotopy_of("x^9 - 1 - 100*(1 - s)", {1}), settings);
  ASSERT_EQ(run.solution.count(Outcome::regular), 1U);
  const std::vector<StepRecord>& steps = run.paths[0];
  const auto first = std::ranges::find_if(steps, [](const StepRecord& step) { return step.step > 0; });
  EXPECT_GT(first->digits_b, 16);
  EXPECT_FALSE(first->accepted);
  EXPECT_LT(first[1].step, first->step);
  EXPECT_EQ(first[1].residual_bits, double_bits);
  EXPECT_EQ(run.count([](const StepRecord& step) { return step.residual_bits > 128; }), 0U);
}

TEST(OpenProblems, TheFirstStepFollowsFromTheDerivatives) {
  const auto rejections = [](const TrackerSettings& settings) {
    const Traced run(homotopy_of("x^9 - 1 - 1e6*(1 - s)", {1}), settings);
    EXPECT_EQ(run.solution.count(Outcome::regular), 1U);
    const auto moves = [](const StepRecord& step) { return step.accepted && step.step > 0; };
    return std::count_if(run.paths[0].begin(), std::ranges::find_if(run.paths[0], moves),
                         [](const StepRecord& step) { return !step.accepted; });
  };
  EXPECT_LE(rejections({}), 3);
  EXPECT_GE(rejections(papers_stepping), 10);
}

TEST(OpenProblems, TheToleranceTightensWherePathsComeClose) {
  const auto loosely = [](TrackerSettings settings) {
    settings.tolerance_before_endgame = 1e-2L;
    return Traced(near_miss(), settings);
  };
  const Traced run = loosely({});
  EXPECT_TRUE(run.solution.resolved());
  EXPECT_LT(worst_stray(run), 0.01L);
  EXPECT_GT(worst_stray(loosely(papers_stepping)), 0.1L);
  // The condition is in both rules, so what C asks beyond A is about the tolerance's digits.
  const auto tolerance_digits = [](const StepRecord& step) { return step.digits_c - step.digits_a; };
  const double at_first = tolerance_digits(run.paths[0][0]);
  const auto is_tight = [&](const StepRecord& step) {
    return step.accepted && step.t.re > 0.4L && tolerance_digits(step) > at_first + 4;
  };
  EXPECT_GT(run.count(is_tight), 0U);
}

TEST(Stepping, DoesNotStrideAcrossANarrowPass) {
  const Solution solution = Solver(homotopy_of("(x - 1)^2 - (s - 1/2)^2 - 1e-4", {1.5001}), {}).solve();
  EXPECT_LT(relative_error(solution.paths[0].point, {real(1.5001)}), 1e-6L);
}

TEST(OpenProblems, AHigherOrderPredictorSetsLongerSteps) {
  const auto steps = [](const TrackerSettings& settings) {
    const Traced run(problem_of("3*x^4 - 7*x*y^2*z + 5*y^3 - 2*z^4 + x*z - 4;"
                                "x^3*y + 6*y^4 - 8*x^2*z + 3*z^4 - 9*y + 1;"
                                "2*x^4 - y^4 + 4*x*y*z^2 + 7*z^4 - 5*x*y + 3*z;"),
                     settings);
    EXPECT_EQ(run.solution.roots.size(), 64U);
    return run.steps();
  };
  const std::size_t ours = steps({});
  EXPECT_LT(3 * ours, 2 * steps({.predictor = Predictor::euler}));
  EXPECT_LT(ours, steps({.step_control = StepControl::halve_and_double}));
  EXPECT_LT(2 * ours, steps(papers_stepping));
}

}  // namespace
}  // namespace rootpath
