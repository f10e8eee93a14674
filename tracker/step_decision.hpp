// Whether a step stands, as functions from measurements to a decision. They change nothing.
//
// The paper's rules and its figure 2 are in tracker/rules.hpp. Its three open problems are answered
// here. Precision cannot run away, because a step that Newton's method does not contract is cut before
// any rule is heard. The tolerance follows omega, which measures the distance to the nearest other
// path. And the step follows from the predictor: see tracker/step_length.hpp.
//
// `Real` is double beside packed numbers, where Wide would take a fifth of the time of a small
// system, and Wide beside MPFR.
#pragma once

#include "tracker/job.hpp"
#include "tracker/rules.hpp"

namespace rootpath {

// What is known of a step before it is taken.
template <class Real>
struct StepContext {
  const TrackerSettings* settings = nullptr;
  int attempt = 0;
  Precision precision;
  Real tolerance = 0;
  // The path so far: see Track and StepState.
  Real omega = 1;
  Real sensitivity = 0;
  int rejections = 0;
  int refinements = 0;
  bool running_bounds = false;
  bool may_switch_bounds = false;

  bool is_refinement = false;  // The step has no length.
  bool ends_at_zero = false;
  bool arrives = false;  // It ends the segment.

  // More is wanted of it than a sharper point.
  [[nodiscard]] bool predicts() const { return !(is_refinement && arrives); }
  [[nodiscard]] bool wants_series() const { return predicts() && !ends_at_zero; }
};

// Sizes of the corrections, in the weighted norm.
template <class Real>
struct Corrections {
  Real first = 0;
  Real second = 0;
  Real previous = 0;
  Real latest = 0;
};

// Taken once in a step, with the first iteration that is judged.
template <class Real>
struct Measurement {
  BasicConditioning<Real> by_coefficients;
  Real running_psi = 0;  // Where the track asked for running bounds.
  Real running_phi = 0;
  Real least_pivot = 0;
};

// What a measurement means.
template <class Real>
struct Assessment {
  BasicConditioning<Real> at;
  BasicDemand<Real> demand;
  Real omega = 0;
  Real sensitivity = 0;
  Real tolerance = 0;
  Real floor = 0;  // Corrections below this are noise, and harmless.
  Real solve_error = 0;
  Real sharpness = 0;  // The last correction that the series would like.
  double contraction = 0;
  bool contracts = true;
  bool singular = false;  // By the pivot test.
  bool violated = false;  // That, or a rule is broken.
  bool is_near = true;    // The point was close to the path, or its correction was noise.
  bool is_finite = true;
  bool running_bounds = false;  // For the next step.
};

enum class Move {
  iterate,
  accept,
  repeat,  // The same step again, with sharper bounds on rounding.
  cut,
  postpone_zero,  // The Jacobian at t = 0 may be singular, and then no precision is enough.
  raise_precision,
  leave_double_range,
  give_up,
};

struct Decision {
  Move move = Move::iterate;
  bool converged = false;
  bool shortens = false;             // The step is cut before the move.
  Status failure = Status::running;  // On giving up, or where the step cannot be cut further.
};

template <class Real>
[[nodiscard]] Assessment<Real> assess(const StepContext<Real>& step, const Measurement<Real>& measurement,
                                      const Corrections<Real>& corrections);

template <class Real>
[[nodiscard]] Decision decide(const StepContext<Real>& step, const Assessment<Real>& seen,
                              const Corrections<Real>& corrections, int iteration);

}  // namespace rootpath
