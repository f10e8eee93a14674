// The decisions on a step and on its precision, case by case.
#include "tracker/step_decision.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "tracker/precision_control.hpp"
#include "tracker/step_control.hpp"
#include "tracker/step_length.hpp"

namespace rootpath {
namespace {

// A well-conditioned step whose corrector has just converged.
struct Case {
  TrackerSettings settings;
  StepContext<double> step{.tolerance = 1e-5};
  Measurement<double> measured{{.inverse_norm = 10, .psi = 10, .phi = 10, .growth = 4}, 10, 10, 0.1};
  Corrections<double> corrections{.first = 1e-2, .second = 1e-4, .previous = 1e-4, .latest = 1e-6};
  int iteration = 2;

  Assessment<double> assessed() {
    step.settings = &settings;
    return assess(step, measured, corrections);
  }
  Decision decided() { return decide(step, assessed(), corrections, iteration); }
};

void lose_digits(Case& c) { c.measured.by_coefficients.psi = 1e12; }
void diverge(Case& c) { c.corrections.second = c.corrections.first / 4; }
void stall(Case& c) { c.corrections = {0.2, 2e-2, 2e-2, 9e-3}; }
void refine(Case& c) { c.step.is_refinement = c.step.arrives = true; }

TEST(StepDecision, FollowsItsTable) {
  struct Row {
    const char* name;
    Move move;
    std::vector<std::function<void(Case&)>> changes;
  };
  const auto rejected = [](int times) { return [times](Case& c) { c.step.rejections = times; }; };
  const auto iteration = [](int number) { return [number](Case& c) { c.iteration = number; }; };
  const auto fixed = [](Case& c) { c.settings.strategy = PrecisionStrategy::fixed; };
  const auto to_zero = [](Case& c) { c.step.ends_at_zero = true; };
  const auto weak = [](Case& c) { c.measured.by_coefficients.inverse_norm = 1e5; };
  const auto psi = [](double value) { return [value](Case& c) { c.measured.by_coefficients.psi = value; }; };
  const auto corrections = [](auto... sizes) { return [=](Case& c) { c.corrections = {sizes...}; }; };
  const auto far = corrections(0.9, 0.1, 0.1, 0.01);
  const auto in_limbs = [](Case& c) { c.step.precision = Precision::of(256); };
  const std::vector<Row> table{
      {"converged", Move::accept, {}},
      {"not yet converged", Move::iterate, {stall}},
      {"out of iterations", Move::cut, {stall, iteration(3)}},
      {"rule C broken", Move::raise_precision, {lose_digits}},
      {"rule C broken at a fixed precision", Move::accept, {lose_digits, fixed}},
      {"pivot test failed", Move::raise_precision, {[](Case& c) { c.measured.least_pivot = 1e-17; }}},
      {"poor contraction", Move::cut, {diverge}},
      {"large first correction", Move::cut, {[](Case& c) { c.corrections.first = 0.4; }}},
      {"a cut comes before any rule", Move::cut, {diverge, lose_digits}},
      {"third cut with a rule broken", Move::raise_precision, {diverge, lose_digits, rejected(2)}},
      {"third cut with none", Move::cut, {diverge, rejected(2)}},
      {"twelfth cut with none", Move::raise_precision, {diverge, rejected(11)}},
      {"overflow", Move::leave_double_range, {[](Case& c) { c.corrections.latest = NAN; }, rejected(11)}},
      {"coarse bounds", Move::repeat, {lose_digits, [](Case& c) { c.step.may_switch_bounds = true; }}},
      {"no digits are spent on t = 0", Move::postpone_zero, {lose_digits, to_zero}},
      {"a weak Jacobian wants a sharp series", Move::iterate, {weak}},
      {"but not for ever", Move::accept, {weak, iteration(6)}},
      {"nor at t = 0", Move::accept, {weak, to_zero}},
      {"a refinement keeps its gains", Move::accept, {refine, stall, iteration(3)}},
      {"until too many",
       Move::give_up,
       {refine, stall, iteration(3), [](Case& c) { c.step.refinements = 16; }}},
      {"a refinement without digits", Move::raise_precision, {refine, lose_digits}},
      {"far from any root, in double", Move::raise_precision, {refine, far, psi(1e9)}},
      {"the same where steps are dear", Move::give_up, {refine, far, psi(1e71), in_limbs}},
      {"overflow in limbs, even if fixed",
       Move::leave_double_range,
       {[](Case& c) { c.corrections.latest = NAN; }, in_limbs, fixed, rejected(2)}},
      {"what is left is within the tolerance", Move::accept, {corrections(1e-2, 1e-3, 1e-3, 1e-4)}},
      {"but the Jacobian is too far off for a series",
       Move::iterate,
       {corrections(0.3, 0.03, 0.05, 0.02), [](Case& c) { c.step.tolerance = 1e-3; }}},
      {"small corrections that do not halve", Move::cut, {corrections(1e-2, 1e-4, 1e-6, 9e-7)}},
      {"corrections that are the values' noise", Move::accept, {corrections(1e-14, 1e-14, 1e-14, 1e-14)}},
      {"or the point's own rounding", Move::accept, {psi(0), corrections(4e-16, 4e-16, 4e-16, 4e-16)}},
      {"a refinement without digits, fixed",
       Move::give_up,
       {refine, fixed, [](Case& c) { c.step.tolerance = 1e-20; }}},
  };
  for (const Row& row : table) {
    Case changed;
    for (const auto& change : row.changes) change(changed);
    EXPECT_EQ(changed.decided().move, row.move) << row.name;
  }
}

TEST(StepDecision, TheToleranceShrinksWithNewtonsBasin) {
  Case near_another_path;
  near_another_path.corrections = {1e-7, 1e-9, 1e-9, 1e-12};
  const Assessment<double> seen = near_another_path.assessed();
  EXPECT_DOUBLE_EQ(seen.omega, 2e5);
  EXPECT_DOUBLE_EQ(seen.tolerance, 5e-9);
}

TEST(StepDecision, OmegaHalvesAtMostUnlessItIsFarTooLarge) {
  Case after_a_near_miss;
  after_a_near_miss.step.omega = 1000;
  EXPECT_DOUBLE_EQ(after_a_near_miss.assessed().omega, 500);
  after_a_near_miss.step.omega = 1e9;
  EXPECT_DOUBLE_EQ(after_a_near_miss.assessed().omega, 2000);
}

TEST(StepDecision, ADivergingCorrectorSaysNothingOfOmega) {
  Case wild;
  wild.corrections = {1e-6, 1e-3, 1e-3, 1e-3};
  EXPECT_DOUBLE_EQ(wild.assessed().omega, 1);
}

TEST(StepDecision, UnderNoiseOmegaFollowsTheSensitivity) {
  Case noisy;
  noisy.corrections = {1e-12, 1e-15, 1e-15, 1e-15};
  noisy.step.omega = 4;
  noisy.step.sensitivity = 5;
  EXPECT_DOUBLE_EQ(noisy.assessed().omega, 8);
  noisy.step.sensitivity = 1;
  EXPECT_DOUBLE_EQ(noisy.assessed().omega, 10);
}

TEST(StepDecision, ASeriesNeedsMoreDigitsThanAPoint) {
  Case weak;
  weak.measured.by_coefficients = {.inverse_norm = 1e10};
  EXPECT_TRUE(weak.assessed().violated);
  refine(weak);
  EXPECT_FALSE(weak.assessed().violated);
}

TEST(StepDecision, RunningBoundsTakeOverBeforeARuleBreaks) {
  Case coarse;
  coarse.step.may_switch_bounds = true;
  coarse.measured.by_coefficients.psi = 1e8;
  EXPECT_FALSE(coarse.assessed().running_bounds);
  coarse.measured.by_coefficients.psi = 4e8;
  EXPECT_TRUE(coarse.assessed().running_bounds);
  EXPECT_EQ(coarse.decided().move, Move::accept);
}

TEST(StepDecision, ALaterAttemptAsksForMoreDigits) {
  Case weak;
  weak.measured.by_coefficients.inverse_norm = 1e7;
  EXPECT_FALSE(weak.assessed().violated);
  weak.step.attempt = 1;
  EXPECT_TRUE(weak.assessed().violated);
}

// At t = 1, with a series of radius 1, of which the next step takes a quarter.
struct Planned {
  explicit Planned(Wide target, double radius = 1, int zero_wait = 0) {
    job.segment.target = {target, 0};
    job.step = {.has_series = true, .series = {.radius = radius}};
    track.zero_wait = zero_wait;
    plan_step(job);
  }
  [[nodiscard]] double end() const { return static_cast<double>(job.step.t.re); }

  TrackerSettings settings;
  Track track{.t = {1, 0}};
  PathJob job{.settings = &settings, .track = &track};
};

TEST(StepLength, LeavesNoSliverAndTriesZeroOnlyInItsTurn) {
  EXPECT_DOUBLE_EQ(Planned(0.2L).end(), 0.75);
  EXPECT_DOUBLE_EQ(Planned(0.6L).end(), 0.8);
  EXPECT_DOUBLE_EQ(Planned(0, 64).end(), 0);
  EXPECT_DOUBLE_EQ(Planned(0, 64, 1).end(), 0.125);
}

TEST(StepLength, KeepsClearOfTheSingularityAndMoreSoOnALaterAttempt) {
  Planned bold(0);
  bold.track.fraction = 2;
  plan_step(bold.job);
  EXPECT_DOUBLE_EQ(bold.job.step.reach, 0.7);
  bold.job.attempt = 1;
  plan_step(bold.job);
  EXPECT_DOUBLE_EQ(bold.job.step.reach, 0.28);
}

TEST(StepLength, FollowsTheContractionWithinBounds) {
  const auto factor = [](double excess, bool accepted, int rejections = 0) {
    Planned step(0);
    step.job.step.contraction = wanted_contraction(0) * excess;
    step.job.step.rejections = rejections;
    if (accepted) grow_step(step.job);
    EXPECT_TRUE(accepted || cut_step(step.job));
    return step.track.fraction / step.job.step.reach;
  };
  EXPECT_DOUBLE_EQ(factor(1 / 5.0625, true), 1.5);
  EXPECT_DOUBLE_EQ(factor(1e-12, true), 2);
  EXPECT_DOUBLE_EQ(factor(1e-12, true, 1), 1);
  EXPECT_DOUBLE_EQ(factor(2, false), 0.6);
  EXPECT_DOUBLE_EQ(factor(256, false), 0.25);
  EXPECT_DOUBLE_EQ(factor(NAN, false), 0.15);
}

TEST(StepLength, IsForeseenFromTheLastTermOmegaAndThePole) {
  const auto share = [](double last_term, double omega, Cdouble pole, int attempt = 0,
                        bool order_matters = false) {
    Planned step(0);
    Homotopy homotopy;
    homotopy.order_matters = order_matters;
    step.track.homotopy = &homotopy;
    step.job.attempt = attempt;
    step.job.step.series = {.radius = 0.5, .last_term = last_term, .pole = pole};
    foresee_step(step.job, omega);
    plan_step(step.job);
    return step.job.step.reach / 0.5;
  };
  EXPECT_DOUBLE_EQ(share(1, 1, {}), 0.39);
  EXPECT_DOUBLE_EQ(share(4, 4, {}), 0.195);
  EXPECT_DOUBLE_EQ(share(1, 1, {0, 1}), 0.39 * 1.6);
  EXPECT_DOUBLE_EQ(share(1e-9, 1, {-1, 0}), 0.7 / 1.43);
  EXPECT_DOUBLE_EQ(share(1e-9, 1, {1, 0}), 0.7 / 0.57);
  EXPECT_DOUBLE_EQ(share(1, 1, {}, 1), 0.25);
  EXPECT_DOUBLE_EQ(share(1, 1, {}, 0, true), 0.25);
}

TEST(StepLength, ForesightThatWasFarTooBoldGivesWayToTheContraction) {
  const auto next_share = [](double foreseen) {
    Planned step(0);
    const Homotopy homotopy;
    step.track.homotopy = &homotopy;
    step.track.foreseen = foreseen;
    step.job.step.contraction = wanted_contraction(0);
    grow_step(step.job);
    step.job.step.series.last_term = 1;
    foresee_step(step.job, 1);
    return step.track.fraction;
  };
  EXPECT_DOUBLE_EQ(next_share(0.6), 0.39);
  EXPECT_DOUBLE_EQ(next_share(0.7), 0.25);
}

TEST(StepLength, AStepThatWasCutShortDoesNotShortenTheNext) {
  Planned arriving(0.99L);
  grow_step(arriving.job);
  EXPECT_DOUBLE_EQ(arriving.track.fraction, 0.25);
}

TEST(StepLength, TheLimitInLogTGrowsSlowlyAndHasAnEnd) {
  Planned singular(0, 64, 1);
  grow_step(singular.job);
  EXPECT_NEAR(std::log(singular.track.least_ratio), 1.4 * std::log(0.125), 1e-12);
  for (int k = 0; k < 5; ++k) grow_step(singular.job);
  EXPECT_NEAR(std::log(singular.track.least_ratio), -6, 1e-12);
}

TEST(PrecisionDecision, ARiseAtMostDoublesTheBits) {
  const Ladder ladder({}, true);
  EXPECT_EQ(higher_precision(ladder, {}, {.accuracy = 1e20L, .point = 1e6L, .residual = 1e20L}),
            Precision::mixed());
  EXPECT_EQ(higher_precision(ladder, {}, {.convergence = 1e300L}), Precision::of(double_double_bits));
  EXPECT_EQ(higher_precision(Ladder({.most_bits = 53}, true), {}, {}), std::nullopt);
}

TEST(PrecisionDecision, AFallNeedsRoomAndWaitsLongerAfterEachRise) {
  const auto steps_to_fall = [](Wide demand, int raises) {
    Descent state{Precision::of(double_double_bits)};
    int steps = 0;
    for (; steps < 100 && state.precision.bits > double_bits; ++steps)
      state = lower_precision(Ladder({}, true), state, {.convergence = demand}, raises);
    return steps;
  };
  EXPECT_EQ(steps_to_fall(1e10L, 1), 3);
  EXPECT_EQ(steps_to_fall(1e10L, 3), 9);
  EXPECT_EQ(steps_to_fall(1e10L, 30), 17);
  EXPECT_EQ(steps_to_fall(1e15L, 1), 100);
}

TEST(StepDecision, NoiseALittleAboveItsEstimateDoesNotShrinkTheBasin) {
  Case c;
  refine(c);
  c.corrections = {6e-14, 4e-14, 4e-14, 5e-14};
  EXPECT_LE(c.assessed().omega, c.step.omega + 1);
  EXPECT_TRUE(c.decided().converged);
}

TEST(Step, ThatIsNotFiniteAndCannotBeCutGoesOnInMpfr) {
  const TrackerSettings settings;
  Homotopy homotopy;
  homotopy.fits_double = true;
  Track track{.homotopy = &homotopy, .t = {1e-20L, 0}, .fraction = 2e-14};
  PathJob job{.settings = &settings, .track = &track, .step = {.has_series = true, .series = {.radius = 1}}};
  const Corrections<double> corrections{NAN, NAN, NAN, NAN};
  Step<double> step;
  step.begin(job);
  step.observe(Case().measured, corrections);
  EXPECT_EQ(step.judge(corrections, 2), Verdict::reject);
  EXPECT_EQ(job.status, Status::moved);
  EXPECT_TRUE(track.precision.in_mpfr);
}

}  // namespace
}  // namespace rootpath
