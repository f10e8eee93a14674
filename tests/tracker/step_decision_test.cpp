// The decisions on a step and on its precision, case by case.
#include "tracker/step_decision.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "tracker/precision_control.hpp"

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
      {"the same, fixed", Move::give_up, {refine, fixed, [](Case& c) { c.step.tolerance = 1e-20; }}},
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

TEST(StepDecision, ALaterAttemptAsksForMoreDigits) {
  Case weak;
  weak.measured.by_coefficients.inverse_norm = 1e7;
  EXPECT_FALSE(weak.assessed().violated);
  weak.step.attempt = 1;
  EXPECT_TRUE(weak.assessed().violated);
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

}  // namespace
}  // namespace rootpath
