#include "tracker/step_control.hpp"

#include <algorithm>

#include "tracker/precision_control.hpp"
#include "tracker/step_length.hpp"

namespace rootpath {
namespace {

// A step fails if its second correction is above this share of its first, or its first is above the
// next: Newton's method might then be converging to another path.
constexpr double worst_contraction = 0.125;
constexpr double largest_correction = 0.3;
// Where a step shows no contraction of its own, it is taken to be this share of the wanted one.
constexpr double unknown_contraction = 0.125;
// The most steps between attempts at t = 0.
constexpr int longest_landing_wait = 4;

// The tolerance as a share of the radius of Newton's basin.
constexpr double basin_tolerance = 1e-3;
// The series comes from the last Jacobian, whose relative error is omega times the last correction.
constexpr double jacobian_tolerance = 1e-2;
// Rounding a point moves it by up to this many units in the weighted norm.
constexpr double point_roundings = 8;
// One step may miss the worst direction, so omega halves at most, unless it is this far above what is seen.
constexpr double omega_memory = 1e3;
constexpr double least_omega = 0.5;

// Beyond the paper's rules. The series' noise lies along the Jacobian's weak direction; its square
// leaves that valley, and must stay below the least singular value or the steps collapse. So above this
// norm of the inverse, precision must exceed its power 3/2 by a margin.
constexpr double weak_inverse_norm = 1e5;
constexpr double series_margin = 10;
// For the same reason a converged point gets up to a few more iterations, until its last correction
// times the square of that norm is below this.
constexpr double sharp_enough = 1e3;
constexpr int most_sharpening_iterations = 3;

// Rejections in a row after which precision rises: with a rule broken, and with none.
constexpr int rejections_with_violation = 3;
constexpr int rejections_without_violation = 12;
// Coefficient sums give way to running bounds when they come this close to breaking a rule.
constexpr double spare_for_sums = 4;
// Steps of no length, of two or more Newton iterations each, before a point is given up.
constexpr int most_refinements = 16;

template <class Real>
Real power_of_ten(int digits) {
  return digits == 1 ? 10 : std::pow(Real{10}, static_cast<Real>(digits));
}

bool is_adaptive(const PathJob& job) { return job.settings->strategy == PrecisionStrategy::adaptive; }

void check_step_count(PathJob& job) {
  const bool going_on = job.status == Status::running || job.status == Status::moved;
  const std::uint32_t steps = job.log.steps - job.log.steps_before_attempt;
  if (going_on && steps >= static_cast<std::uint32_t>(job.settings->most_steps))
    fail(job, Status::too_many_steps);
}

}  // namespace

template <class Real>
void StepJudge<Real>::begin(PathJob& job) {
  Track& track = *job.track;
  job_ = &job;
  job.log.most_bits = std::max(job.log.most_bits, track.precision.residual_bits);
  ++job.log.steps;
  plan_step(job);
  is_refinement_ = job.step.reach == 0;
  arrives_ = job.step.t == job.segment.target;
  is_landing_ = job.step.t == Cwide{};
  predicts_ = !(is_refinement_ && arrives_);
  const ErrorBounds bounds = job.settings->error_bounds;
  if (bounds != ErrorBounds::automatic || !track.homotopy->bounds_hold)
    track.running_bounds = bounds != ErrorBounds::coefficients;
}

template <class Real>
BasicDemand<Real> StepJudge<Real>::demand_of(const BasicConditioning<Real>& at, Real correction) const {
  const TrackerSettings& settings = *job_->settings;
  const auto safety_1 = power_of_ten<Real>(settings.safety_digits_1);
  const auto safety_2 = power_of_ten<Real>(settings.safety_digits_2);
  const bool iterating = correction > tolerance_ && settings.newton_limit > 1;
  Real convergence = iterating ? rule_b(at, safety_1, correction, tolerance_, settings.newton_limit - 1)
                               : rule_a(at, safety_1);
  if (predicts_ && job_->follows_predictor() && at.inverse_norm >= weak_inverse_norm) {
    convergence = std::max<Real>(convergence, series_margin * at.inverse_norm * std::sqrt(at.inverse_norm));
  }
  if (predicts_ && is_wary())
    convergence = std::max<Real>(convergence, series_margin * std::pow(at.inverse_norm * (at.phi + 1), 2));
  return {convergence, rule_c(at, safety_2, tolerance_), rule_c_prime_point(at, safety_2, tolerance_),
          rule_c_prime_residual(at, safety_2, tolerance_)};
}

template <class Real>
Demand StepJudge<Real>::wide_demand() const {
  return {demand_.convergence, demand_.accuracy, demand_.point, demand_.residual};
}

template <class Real>
void StepJudge<Real>::record(const BasicConditioning<Real>& at, Real correction) const {
  const auto digits = [](Real demand) { return static_cast<double>(std::log10(demand)); };
  PathJob& job = *job_;
  StepRecord row;
  row.t = job.step.t;
  row.step = size_of(job.step.t - job.track->t);
  row.bits = job.track->precision.bits;
  row.residual_bits = job.track->precision.residual_bits;
  row.digits_a = digits(rule_a(at, power_of_ten<Real>(job.settings->safety_digits_1)));
  row.digits_b = correction > tolerance_ ? digits(demand_.convergence) : 0;
  row.digits_c = digits(demand_.accuracy);
  row.condition = job.log.condition;
  job.log.trace.push_back(std::move(row));
}

template <class Real>
void StepJudge<Real>::reject() {
  PathJob& job = *job_;
  Track& track = *job.track;
  ++job.log.rejected_steps;
  const int rejections = ++job.step.rejections;
  track.successes = 0;
  const bool wants_digits = violated_ && is_adaptive(job);
  const auto cut = [&] {
    if (!cut_step(job))
      fail(job,
           violated_ && is_finite_ && !is_adaptive(job) ? Status::precision_limit : Status::step_too_small);
  };
  if (is_landing_ && !is_refinement_) {
    // The Jacobian at t = 0 may be singular, and then no precision is enough.
    track.landing_wait = std::min(++track.failed_landings, longest_landing_wait);
    if (!violated_) cut();
  } else if (is_refinement_) {
    if (wants_digits && (is_near_ || track.precision.is_packed())) {
      raise_precision(job, wide_demand());
    } else {
      fail(job, violated_ ? Status::precision_limit : Status::no_convergence);
    }
  } else if (wants_digits && converged_) {
    raise_precision(job, wide_demand());
  } else {
    cut();
    // At a wild prediction the rules mean nothing.
    const bool is_evidence = is_near_ || job.follows_predictor();
    const int patience = violated_ ? rejections_with_violation : rejections_without_violation;
    if (is_adaptive(job) && job.status == Status::running && is_evidence && rejections >= patience) {
      is_finite_ || !track.precision.is_packed() ? raise_precision(job, wide_demand())
                                                 : leave_double_range(job);
    }
  }
  check_step_count(job);
}

// Where the second correction is noise, it gives only an upper bound. Omega is then taken to have
// grown as the noise has: both follow the distance to the nearest other path.
template <class Real>
void StepJudge<Real>::update_omega(const Corrections<Real>& corrections, Real noise, Real sensitivity) {
  Track& track = *job_->track;
  if (!(job_->step.contraction < 1) && corrections.second > noise) return;
  const Real seen = 2 * std::max(corrections.second, noise) / corrections.first / corrections.first;
  Real guess = std::min<Real>(std::max(omega_ / 2, seen), seen * omega_memory);
  if (!(corrections.second > noise)) {
    const Real growth =
        track.sensitivity > 0 && !is_refinement_ ? sensitivity / static_cast<Real>(track.sensitivity) : 1;
    guess = std::min({omega_ * growth, guess, std::max(omega_, sensitivity)});
  }
  if (!std::isfinite(guess) || !std::isfinite(sensitivity)) return;
  omega_ = std::max<Real>(guess, least_omega);
  track.omega = omega_;
  track.sensitivity = sensitivity;
}

template <class Real>
bool StepJudge<Real>::weigh(const Measurement<Real>& measurement, const Corrections<Real>& corrections) {
  PathJob& job = *job_;
  Track& track = *job.track;
  double& contraction = job.step.contraction;
  BasicConditioning<Real> at = measurement.by_coefficients;
  const bool used_running = track.running_bounds;
  if (used_running) {
    at.psi = measurement.running_psi;
    at.phi = measurement.running_phi;
  }
  const auto unit = unit_roundoff<Real>(track.precision.bits);
  const Real noise = at.inverse_norm * at.psi * unit_roundoff<Real>(track.precision.residual_bits) +
                     point_roundings * at.point_norm * unit;
  if (job.log.first_correction < 0) job.log.first_correction = static_cast<double>(corrections.first);
  job.log.condition = at.inverse_norm * at.jacobian_norm;
  contraction = corrections.second == 0 ? 0 : static_cast<double>(corrections.second / corrections.first);
  tolerance_ = static_cast<Real>(job.segment.tolerance);
  omega_ = static_cast<Real>(track.omega);
  if (job.follows_predictor()) {
    if (!is_landing_ || is_refinement_)
      update_omega(corrections, noise, at.inverse_norm * (used_running ? at.phi + 1 : 1));
    tolerance_ = std::min<Real>(tolerance_, basin_tolerance / omega_);
  }
  floor_ = std::min(noise, tolerance_);
  sharpness_ = sharp_enough / at.inverse_norm / at.inverse_norm;
  if (is_wary()) sharpness_ = std::min<Real>(sharpness_, basin_tolerance / (at.inverse_norm * (at.phi + 1)));
  solve_error_ = rule_a(at, 1) * unit;
  // A step whose corrections are all noise says nothing against a longer one.
  if (corrections.second <= floor_)
    contraction = std::min(contraction, wanted_contraction(job) * unknown_contraction);
  demand_ = demand_of(at, corrections.first);
  const bool singular = pivot_fails(at, measurement.least_pivot, unit);
  violated_ = singular || !demand_.met_by(track.precision);
  converged_ = false;
  is_near_ = (corrections.first <= largest_correction && contraction < 1) || corrections.second <= noise;
  is_finite_ = std::isfinite(corrections.latest);
  if (job.log.tracing) record(at, corrections.first);

  if (job.settings->error_bounds == ErrorBounds::automatic && track.homotopy->bounds_hold) {
    const BasicDemand<Real> by_sums =
        used_running ? demand_of(measurement.by_coefficients, corrections.first) : demand_;
    track.running_bounds = !by_sums.met_by({}, spare_for_sums);
    if (track.running_bounds != used_running) track.sensitivity = 0;
  }
  const bool contracts = (contraction <= worst_contraction && corrections.first <= largest_correction) ||
                         !job.follows_predictor() || is_refinement_;
  if (violated_ && contracts && !used_running && track.running_bounds) {
    ++job.log.rejected_steps;  // The same step is taken again, with the sharper bounds.
    return false;
  }
  const bool cannot_refine = is_refinement_ && (is_adaptive(job) ? violated_ : tolerance_ < unit);
  if (!singular && contracts && is_finite_ && !cannot_refine) return true;
  converged_ = singular && contracts && is_finite_;
  reject();
  return false;
}

template <class Real>
Verdict StepJudge<Real>::judge(const Corrections<Real>& corrections, int iteration) {
  const PathJob& job = *job_;
  const int limit = job.settings->newton_limit;
  const Real latest = corrections.latest;
  const bool contracts = latest <= floor_ || latest <= corrections.previous / 2;
  // What is left after the latest correction: the quadratic term, and the solve's own error.
  const bool close = (!violated_ || !is_refinement_) && omega_ * latest <= jacobian_tolerance &&
                     (omega_ * latest + solve_error_) * latest <= tolerance_;
  converged_ = job.follows_predictor() && iteration > 1 ? contracts && (close || latest <= tolerance_)
                                                        : latest <= tolerance_;
  if (!converged_ && iteration < limit && (contracts || !job.follows_predictor())) return Verdict::iterate;
  const bool lacks_digits = violated_ && is_adaptive(job);
  const bool is_sharp = latest <= floor_ || latest <= sharpness_;
  if (!is_sharp && job.follows_predictor() && needs_series() && !lacks_digits &&
      iteration < limit + most_sharpening_iterations) {
    return Verdict::iterate;
  }
  const bool stands = is_refinement_
                          ? converged_ || (std::isfinite(latest) && job.step.refinements < most_refinements)
                          : converged_ && !lacks_digits;
  if (!stands) reject();
  return stands ? Verdict::accept : Verdict::reject;
}

template <class Real>
void StepJudge<Real>::finish(double alpha, double radius) {
  PathJob& job = *job_;
  Track& track = *job.track;
  StepState& step = job.step;
  if (job.log.tracing) job.log.trace.back().accepted = true;
  step.has_series = needs_series();
  step.refinements = converged_ ? 0 : step.refinements + 1;
  if (!is_refinement_) {
    grow_step(job);
    track.landing_wait = std::max(track.landing_wait - 1, 0);
    track.t = step.t;
    step.rejections = 0;
    const bool is_lowest = track.precision == Precision{} && track.t.re > least_packed_time;
    if (is_adaptive(job) && !is_lowest) consider_lower_precision(job, wide_demand());
  }
  step.alpha = alpha;
  step.radius = radius;
  if (converged_ && arrives_) {
    job.status = Status::arrived;
  } else if (!is_refinement_ && size_of(track.t) < job.segment.pause_below) {
    job.status = Status::paused;
  }
  check_step_count(job);
}

template class StepJudge<double>;
template class StepJudge<Wide>;

}  // namespace rootpath
