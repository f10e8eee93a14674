#include "tracker/step_control.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include "tracker/precision_control.hpp"
#include "tracker/step_length.hpp"

namespace rootpath {
namespace {

// The most steps between attempts at t = 0.
constexpr int longest_zero_wait = 4;

// In other steps. Each of its products is a convolution.
double long_series_cost(Precision precision) {
  constexpr double squared_order_per_step = 25;
  return std::pow(long_series_order(precision.bits), 2) / squared_order_per_step;
}

// Roughly, in steps in double. It is the unit of budgets, so it does not follow the machine.
double step_cost(Precision precision) {
  constexpr double mixed_cost = 3;
  const double words = precision.bits / 52.0;
  const double plain = precision.bits == double_bits ? 1 : mixed_cost * words * words;
  return precision.is_mixed() ? mixed_cost * plain : plain;
}

// Steps collapse near the ends of double's range. Numbers in limbs lose terms there without becoming
// infinite. In the others a path can creep up to the end, with too few rejections in a row to leave.
bool may_have_underflowed(const PathJob& job, bool is_finite) {
  const Precision precision = job.track->precision;
  return job.settings->is_adaptive() && (precision.in_limbs() || (!is_finite && !precision.in_mpfr)) &&
         job.segment.least_step == 0;
}

void check_limits(PathJob& job) {
  if (job.status == Status::paused && job.log.cost > job.budget) job.status = Status::out_of_budget;
  if (job.status != Status::running && job.status != Status::moved) return;
  const std::uint32_t steps = job.log.steps - job.log.steps_before_attempt;
  if (steps >= static_cast<std::uint32_t>(job.settings->most_steps)) fail(job, Status::too_many_steps);
  if (job.log.cost > job.budget) job.status = Status::out_of_budget;
}

}  // namespace

template <class Real>
void Step<Real>::begin(PathJob& job) {
  Track& track = *job.track;
  job_ = &job;
  job.log.most_bits = std::max(job.log.most_bits, track.precision.residual_bits);
  job.log.cost += step_cost(track.precision) * (track.crawls ? long_series_cost(track.precision) : 1);
  ++job.log.steps;
  plan_step(job);
  const ErrorBounds bounds = job.settings->error_bounds;
  const bool may_switch = bounds == ErrorBounds::automatic && track.homotopy->bounds_hold;
  if (!may_switch) track.running_bounds = bounds != ErrorBounds::coefficients;
  // In place: a copy would stall on the many small stores that make it.
  new (&context_) StepContext<Real>{.settings = job.settings,
                                    .attempt = job.attempt,
                                    .precision = track.precision,
                                    .tolerance = static_cast<Real>(job.segment.tolerance),
                                    .omega = static_cast<Real>(track.omega),
                                    .sensitivity = static_cast<Real>(track.sensitivity),
                                    .rejections = job.step.rejections,
                                    .refinements = job.step.refinements,
                                    .running_bounds = track.running_bounds,
                                    .may_switch_bounds = may_switch,
                                    .is_refinement = job.step.reach == 0,
                                    .ends_at_zero = job.step.t == Cwide{},
                                    .arrives = job.step.t == job.segment.target};
}

template <class Real>
void Step<Real>::observe(const Measurement<Real>& measurement, const Corrections<Real>& corrections) {
  PathJob& job = *job_;
  new (&seen_) Assessment<Real>(assess(context_, measurement, corrections));
  if (seen_.omega != context_.omega) job.track->omega = seen_.omega;
  job.track->sensitivity = seen_.sensitivity;
  job.track->running_bounds = seen_.running_bounds;
  job.step.contraction = seen_.contraction;
  if (job.log.first_correction < 0) job.log.first_correction = static_cast<double>(corrections.first);
  job.log.condition = seen_.at.inverse_norm * seen_.at.jacobian_norm;
  if (job.log.tracing) record(corrections.first);
}

template <class Real>
Verdict Step<Real>::judge(const Corrections<Real>& corrections, int iteration) {
  decision_ = decide(context_, seen_, corrections, iteration);
  if (decision_.move == Move::iterate) return Verdict::iterate;
  if (decision_.move == Move::accept) return Verdict::accept;
  ++job_->log.rejected_steps;
  if (decision_.move != Move::repeat) reject();
  return Verdict::reject;
}

template <class Real>
void Step<Real>::reject() {
  PathJob& job = *job_;
  Track& track = *job.track;
  const Move move = decision_.move;
  ++job.step.rejections;
  track.successes = 0;
  if (move == Move::postpone_zero) track.zero_wait = std::min(++track.failures_at_zero, longest_zero_wait);
  if (move == Move::give_up || (decision_.shortens && !cut_step(job))) {
    if (!may_have_underflowed(job, seen_.is_finite)) return fail(job, decision_.failure);
    track.fraction = Track{}.fraction;
    leave_double_range(job);
  } else if (move == Move::raise_precision) {
    raise_precision(job, demand());
  } else if (move == Move::leave_double_range) {
    leave_double_range(job);
  }
  check_limits(job);
}

template <class Real>
void Step<Real>::advance() {
  PathJob& job = *job_;
  Track& track = *job.track;
  StepState& step = job.step;
  if (job.log.tracing) job.log.trace.back().accepted = true;
  step.has_series = needs_series();
  step.refinements = decision_.converged ? 0 : step.refinements + 1;
  if (!context_.is_refinement) {
    grow_step(job);
    track.zero_wait = std::max(track.zero_wait - 1, 0);
    track.t = step.t;
    step.rejections = 0;
    const bool is_lowest = track.precision == Precision{} && track.t.re > least_packed_time;
    if (track.precision.in_limbs() && track.t != Cwide{} && size_of(track.t) <= least_packed_time) {
      leave_double_range(job);
    } else if (job.settings->is_adaptive() && !is_lowest) {
      consider_lower_precision(job, demand());
    }
  }
}

template <class Real>
void Step<Real>::finish() {
  PathJob& job = *job_;
  const Track& track = *job.track;
  if (job.step.has_series) foresee_step(job, static_cast<double>(seen_.omega));
  if (decision_.converged && context_.arrives) {
    job.status = Status::arrived;
  } else if (!context_.is_refinement && size_of(track.t) < job.segment.pause_below) {
    job.status = Status::paused;
  }
  check_limits(job);
}

template <class Real>
Demand Step<Real>::demand() const {
  return {seen_.demand.convergence, seen_.demand.accuracy, seen_.demand.point, seen_.demand.residual};
}

template <class Real>
void Step<Real>::record(Real correction) const {
  const auto digits = [](Real demand) { return static_cast<double>(std::log10(demand)); };
  PathJob& job = *job_;
  job.log.trace.push_back({.t = job.step.t,
                           .step = size_of(job.step.t - job.track->t),
                           .bits = context_.precision.bits,
                           .residual_bits = context_.precision.residual_bits,
                           .digits_a = digits(rule_a(seen_.at, 1)) + job.settings->safety_digits_1,
                           .digits_b = correction > seen_.tolerance ? digits(seen_.demand.convergence) : 0,
                           .digits_c = digits(seen_.demand.accuracy),
                           .condition = job.log.condition});
}

template class Step<double>;
template class Step<Wide>;

}  // namespace rootpath
