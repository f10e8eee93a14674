// What a user may choose about tracking. The defaults need no tuning.
#pragma once

#include <optional>

#include "numeric/complex.hpp"

namespace rootpath {

// No number is ever longer: 2^-16000 is near the end of the range in which errors are kept.
inline constexpr int precision_limit_bits = 16000;
// The most digits that can be asked of a root. The rest of the limit above is for conditioning.
inline constexpr int digits_limit = 4000;

enum class PrecisionStrategy {
  adaptive,               // The rules decide at every step (the paper's figure 2).
  rerun_from_start,       // Fixed, and raised after a failure (its figure 1).
  rerun_from_last_point,  // The same, going on from the last good point.
  fixed,
};

enum class Predictor { pade, euler };

enum class InstructionSet { best, baseline, avx2, avx512 };

enum class StepControl {
  from_predictor,    // From the series' radius and from Newton's contraction.
  halve_and_double,  // The paper's: cut on failure, grow after a run of successes.
};

// Where Psi and Phi, the evaluation errors per unit roundoff, come from.
enum class ErrorBounds {
  automatic,     // Coefficient sums while they satisfy the rules, running bounds otherwise.
  running,       // Always through the straight-line program.
  coefficients,  // Always from coefficient sums and degrees.
};

struct TrackerSettings {
  PrecisionStrategy strategy = PrecisionStrategy::adaptive;
  int fixed_bits = 53;  // For the fixed strategy; 53 is hardware double.
  int most_bits = precision_limit_bits;
  int safety_digits_1 = 1;      // In rules A and B.
  int safety_digits_2 = 1;      // In rules C and C'.
  bool mixed_precision = true;  // Rule C': longer residuals beside a Jacobian in double.

  ErrorBounds error_bounds = ErrorBounds::automatic;
  // With ErrorBounds::coefficients, these replace the system's own sum and degree. They describe
  // the system as written, so its rows and coordinates are then not rescaled in the rules.
  std::optional<double> coefficient_bound;
  std::optional<double> degree_bound;

  // Relative error of a point on the path. Both tighten by themselves where paths come close.
  Wide tolerance_before_endgame = 1e-5L;
  Wide tolerance_during_endgame = 1e-6L;
  int newton_limit = 3;  // Corrector iterations in a step.

  Predictor predictor = Predictor::pade;
  StepControl step_control = StepControl::from_predictor;
  double largest_step = 1;
  Wide least_step_before_endgame = 0;  // Zero: as small as t can resolve.
  Wide least_step_during_endgame = 0;
  int most_steps = 50000;
  // For StepControl::halve_and_double.
  int successes_before_growth = 5;
  double growth_factor = 2;
  double cut_factor = 0.5;

  [[nodiscard]] bool is_adaptive() const { return strategy == PrecisionStrategy::adaptive; }
  [[nodiscard]] bool is_fixed() const { return strategy == PrecisionStrategy::fixed; }
  [[nodiscard]] bool follows_predictor() const { return step_control == StepControl::from_predictor; }
};

}  // namespace rootpath
