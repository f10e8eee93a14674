#include "tracker/step_control.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <cstdlib>

namespace rootpath {
namespace {
double knob(const char* n, double d) {
  const char* v = getenv(n);
  return v ? atof(v) : d;
}
// Steps aim for this ratio of the second correction to the first, and fail above the next.
const double wanted_contraction = knob("WC", 0.03);
const double worst_contraction = knob("XC", 0.125);
// No step goes further than this share of the way to the nearest singularity in t.
const double largest_fraction = knob("LF", 0.7);
// Where a step shows no contraction of its own, it is taken to be this share of the wanted one.
constexpr double unknown_contraction = 0.125;
// Each level of care scales the steps by this.
constexpr double care_factor = 0.4;
constexpr double fastest_growth = 2.5;
constexpr double fastest_log_growth = 1.4;
constexpr double gentlest_cut = 0.6;
constexpr double deepest_cut = 0.15;
// Towards a singular end Newton's basin shrinks with t even where the series is exact, so a step also
// has a limit in log t, which follows the contraction between these bounds. The upper one keeps a
// change of regime from being overlooked.
constexpr double least_log_step = 0.5;
const double largest_log_step = knob("LR", 6);
// The most steps between attempts at t = 0.
constexpr int longest_landing_wait = 4;
// t has double's digits, and a step must change more than the last few.
constexpr double least_reach = 0x1p-46;

// The tolerance as a share of the radius of Newton's basin.
constexpr Wide basin_tolerance = 1e-3L;
// The series comes from the last Jacobian, whose relative error is omega times the last correction.
const Wide jacobian_tolerance = knob("JT", 1e-2);
// Rounding a point moves it by up to this many units in the weighted norm.
constexpr Wide point_roundings = 8;
// One step may miss the worst direction, so omega halves at most, unless it is this far above what is seen.
constexpr Wide omega_memory = 1e3L;
constexpr Wide least_omega = 0.5L;

// Rejections in a row after which precision rises: with a rule broken, and with none.
constexpr int rejections_with_violation = 3;
constexpr int rejections_without_violation = 12;
// Precision falls once a lower one has had this much to spare for some steps. The wait doubles with
// each rise, up to a limit, so that a path does not flap between two rungs.
constexpr Wide spare_to_descend = 30;
constexpr int most_wait_doublings = 4;
// Coefficient sums give way to running bounds when they come this close to breaking a rule.
constexpr Wide spare_for_sums = 4;
// Steps of no length, of two or more Newton iterations each, before a point is given up.
constexpr int most_refinements = 16;

Wide power_of_ten(int digits) { return digits == 1 ? 10 : std::pow(Wide{10}, static_cast<Wide>(digits)); }

bool follows_predictor(const PathJob& job) {
  return job.settings->step_control == StepControl::from_predictor;
}
bool is_adaptive(const PathJob& job) { return job.settings->strategy == PrecisionStrategy::adaptive; }
bool is_refinement(const PathJob& job) { return job.step.reach == 0; }
bool is_landing(const PathJob& job) { return !is_refinement(job) && job.step.t == Cwide{}; }
Wide size_of(const Cwide& t) { return t.im == 0 ? std::abs(t.re) : modulus(t); }

Ladder ladder_of(const PathJob& job) {
  const Wide t = size_of(job.track->t);
  return {*job.settings, job.track->homotopy->fits_double && (t == 0 || t > least_packed_time)};
}

double caution(const PathJob& job) { return job.care == 0 ? 1 : std::pow(care_factor, job.care); }

// By how much the step must change for the contraction to be the wanted one.
double step_factor(const PathJob& job) {
  const double root =
      std::sqrt(wanted_contraction * caution(job) / static_cast<double>(job.step.contraction));
  return job.settings->predictor == Predictor::euler ? root : std::sqrt(root);
}

void plan_along_axis(PathJob& job, double reach, Plan& plan) {
  const Track& track = *job.track;
  const double alpha = job.step.alpha;
  const auto to_series = [&](double ratio) {
    return alpha == 1 ? ratio - 1 : std::expm1(alpha * std::log(ratio)) / alpha;
  };
  const auto target_ratio = static_cast<double>(job.segment.target.re / track.t.re);
  const bool to_zero = job.segment.target.re == 0;
  const bool may_arrive = to_zero ? job.segment.may_land && alpha == 1 && track.landing_wait == 0
                                  : target_ratio >= track.least_ratio;
  const double distance = -to_series(may_arrive ? target_ratio : track.least_ratio);
  // Two equal steps are safer than a long one and a sliver.
  job.step.cut_short = reach >= (may_arrive && !to_zero ? distance / 2 : distance);
  if (may_arrive && reach >= distance) {
    plan = {job.segment.target, {-distance, 0}};
    return;
  }
  job.step.at_least_ratio = job.step.cut_short && !may_arrive;
  if (job.step.cut_short) reach = may_arrive ? distance / 2 : distance;
  const double ratio = alpha == 1 ? 1 - reach : std::exp(std::log1p(-alpha * reach) / alpha);
  plan = {{short_time(track.t.re * ratio), 0}, {-reach, 0}};
}

void plan_along_spiral(PathJob& job, double reach, Plan& plan) {
  const Cdouble ratio = narrow(job.segment.target / job.track->t);
  const std::complex<double> whole = std::log(std::complex(ratio.re, ratio.im));
  const double pieces = std::ceil(std::abs(whole) / reach);
  const std::complex<double> part = whole / pieces;
  const std::complex<double> turn = std::exp(part);
  const std::complex<double> s = (std::exp(job.step.alpha * part) - 1.0) / job.step.alpha;
  const Cwide t = job.track->t * Cwide{turn.real(), turn.imag()};
  job.step.cut_short = true;
  plan = {pieces == 1 ? job.segment.target : Cwide{short_time(t.re), short_time(t.im)}, {s.real(), s.imag()}};
}

// Beyond the paper's rules. The series' noise lies along the Jacobian's weak direction; its square
// leaves that valley, and must stay below the least singular value or the steps collapse.
const double SE = knob("SE", 1.5), SF = knob("SF", 10), PT = knob("PT", 1e3), D0 = knob("D0", 0.3);
Wide series_demand(const Conditioning& at) {
  return at.inverse_norm < 1e5 ? 0 : SF * std::pow(at.inverse_norm, (Wide)SE);
}

Demand demand_of(const PathJob& job, const Conditioning& at, Wide correction) {
  const TrackerSettings& settings = *job.settings;
  const Wide tolerance = job.step.tolerance;
  const Wide safety_1 = power_of_ten(settings.safety_digits_1);
  const Wide safety_2 = power_of_ten(settings.safety_digits_2);
  const bool iterating = correction > tolerance && settings.newton_limit > 1;
  const Wide convergence = iterating ? rule_b(at, safety_1, correction, tolerance, settings.newton_limit - 1)
                                     : rule_a(at, safety_1);
  const bool predicts = follows_predictor(job) && !(job.step.t == job.segment.target && is_refinement(job));
  return {predicts ? std::max(convergence, series_demand(at)) : convergence, rule_c(at, safety_2, tolerance),
          rule_c_prime_point(at, safety_2, tolerance), rule_c_prime_residual(at, safety_2, tolerance)};
}

void record(PathJob& job, const Conditioning& at, Wide correction) {
  const auto digits = [](Wide demand) { return static_cast<double>(std::log10(demand)); };
  StepRecord row;
  row.t = job.step.t;
  row.step = size_of(job.step.t - job.track->t);
  row.bits = job.track->precision.bits;
  row.residual_bits = job.track->precision.residual_bits;
  row.digits_a = digits(rule_a(at, power_of_ten(job.settings->safety_digits_1)));
  row.digits_b = correction > job.step.tolerance ? digits(job.step.demand.convergence) : 0;
  row.digits_c = digits(job.step.demand.accuracy);
  row.condition = job.log.condition;
  job.log.trace.push_back(std::move(row));
}

void move_to(PathJob& job, Precision precision) {
  if (job.log.first_increase_time == 0)
    job.log.first_increase_time = static_cast<double>(size_of(job.track->t));
  job.track->precision = precision;
  job.track->calm_steps = 0;
  job.track->sensitivity = 0;
  job.step.rejections = 0;
  job.status = Status::moved;
}

// At most doubles the bits: an estimate made with too few digits can be wild.
void raise_precision(PathJob& job) {
  Track& track = *job.track;
  const Ladder ladder = ladder_of(job);
  const std::optional<Precision> next = ladder.above(track.precision);
  if (!next) {
    job.status = Status::precision_limit;
    return;
  }
  ++track.raises;
  const int most_bits = 2 * track.precision.bits - 2;
  move_to(job, ladder.climb(std::max(*next, ladder.lowest()), job.step.demand, 1, most_bits));
}

void consider_lower_precision(PathJob& job) {
  Track& track = *job.track;
  if (track.precision == Precision{} && track.t.re > least_packed_time) return;
  const Ladder ladder = ladder_of(job);
  if (track.precision < ladder.lowest()) return move_to(job, ladder.lowest());
  const Precision enough =
      ladder.climb(ladder.lowest(), job.step.demand, spare_to_descend, track.precision.bits);
  const bool lower = enough < track.precision && job.step.demand.met_by(enough, spare_to_descend);
  track.calm_steps = lower ? track.calm_steps + 1 : 0;
  if (track.calm_steps > 1 << std::min(track.raises, most_wait_doublings)) move_to(job, enough);
}

void fail(PathJob& job, Status status) {
  job.status = status;
  if (job.settings->strategy != PrecisionStrategy::rerun_from_last_point) return;
  const std::optional<Precision> next = ladder_of(job).above(job.track->precision);
  if (!next) return;
  const Track fresh;
  job.track->fraction = fresh.fraction;
  job.track->length = fresh.length;
  job.step.refinements = 0;
  job.log.steps_before_attempt = job.log.steps;
  move_to(job, *next);
}

void check_step_count(PathJob& job) {
  const bool going_on = job.status == Status::running || job.status == Status::moved;
  if (going_on &&
      job.log.steps - job.log.steps_before_attempt >= static_cast<std::uint32_t>(job.settings->most_steps))
    fail(job, Status::too_many_steps);
}

void scale_log_step(Track& track, double factor) {
  track.least_ratio =
      std::exp(std::clamp(std::log(track.least_ratio) * factor, -largest_log_step, -least_log_step));
}

void cut_step(PathJob& job) {
  Track& track = *job.track;
  const TrackerSettings& settings = *job.settings;
  const double factor = step_factor(job);
  const double cut = !follows_predictor(job) ? settings.cut_factor
                     : factor > deepest_cut  ? std::min(factor, gentlest_cut)
                                             : deepest_cut;
  if (job.step.at_least_ratio && std::log(track.least_ratio) * cut < -least_log_step) {
    scale_log_step(track, cut);
  } else {
    track.fraction = job.step.reach / job.step.radius * cut;
  }
  track.length = job.step.reach * size_of(track.t) * cut;
  if (!(job.step.reach * cut > least_reach) || track.length < job.segment.least_step)
    fail(job, Status::step_too_small);
}

void reject_step(PathJob& job) {
  Track& track = *job.track;
  StepState& step = job.step;
  ++job.log.rejected_steps;
  ++step.rejections;
  track.successes = 0;
  const bool wants_digits = step.violated && is_adaptive(job);
  if (is_landing(job)) {
    // The Jacobian at t = 0 may be singular, and then no precision is enough.
    track.landing_wait = std::min(++track.failed_landings, longest_landing_wait);
    if (!step.violated) cut_step(job);
  } else if (is_refinement(job)) {
    if (wants_digits && (step.is_near || track.precision.is_packed())) {
      raise_precision(job);
    } else {
      fail(job, step.violated ? Status::precision_limit : Status::no_convergence);
    }
  } else if (wants_digits && step.converged) {
    raise_precision(job);
  } else {
    cut_step(job);
    // At a wild prediction the rules mean nothing.
    const bool is_evidence = step.violated && (follows_predictor(job) || step.is_near);
    const int patience = is_evidence ? rejections_with_violation : rejections_without_violation;
    if (is_adaptive(job) && job.status == Status::running && step.rejections >= patience &&
        (step.is_near || follows_predictor(job)))
      raise_precision(job);
  }
  check_step_count(job);
}

// Where the second correction is noise, it gives only an upper bound. Omega is then taken to have
// grown as the noise has: both follow the distance to the nearest other path.
void update_omega(PathJob& job, const Corrections& corrections, Wide noise, Wide sensitivity) {
  Track& track = *job.track;
  if (!(job.step.contraction < 1) && corrections.second > noise) return;
  const Wide seen = 2 * std::max(corrections.second, noise) / corrections.first / corrections.first;
  const Wide growth = track.sensitivity > 0 && !is_refinement(job) ? sensitivity / track.sensitivity : 1;
  const Wide eased = std::clamp(track.omega / 2, seen, seen * omega_memory);
  const Wide guess = corrections.second > noise
                         ? eased
                         : std::min({track.omega * growth, eased, std::max(track.omega, sensitivity)});
  if (!std::isfinite(guess) || !std::isfinite(sensitivity)) return;
  track.omega = std::max(guess, least_omega);
  track.sensitivity = sensitivity;
}

}  // namespace

Plan plan_step(PathJob& job) {
  Track& track = *job.track;
  StepState& step = job.step;
  Plan plan{track.t, {}};
  job.log.most_bits = std::max(job.log.most_bits, track.precision.residual_bits);
  ++job.log.steps;
  step.reach = 0;
  step.at_least_ratio = false;
  if (step.has_series && !(track.t == job.segment.target)) {
    const Wide t = size_of(track.t);
    const double largest = job.settings->largest_step;
    if (track.length == 0) track.length = largest;
    const Wide wanted = follows_predictor(job)
                            ? std::min(track.fraction, largest_fraction * caution(job)) * step.radius
                            : track.length / t;
    const auto reach = static_cast<double>(wanted * t > largest ? largest / t : wanted);
    if (track.t.im == 0 && job.segment.target.im == 0 && track.t.re > job.segment.target.re &&
        job.segment.target.re >= 0) {
      plan_along_axis(job, reach, plan);
    } else {
      plan_along_spiral(job, reach, plan);
    }
    step.reach = plan.s.im == 0 ? -plan.s.re : modulus(plan.s);
  }
  step.t = plan.t;
  const ErrorBounds bounds = job.settings->error_bounds;
  if (bounds != ErrorBounds::automatic || !track.homotopy->bounds_hold)
    track.running_bounds = bounds != ErrorBounds::coefficients;
  return plan;
}

bool weigh_step(PathJob& job, const Measurement& measurement, const Corrections& corrections) {
  Track& track = *job.track;
  StepState& step = job.step;
  Conditioning at = measurement.by_coefficients;
  const bool used_running = track.running_bounds;
  if (used_running) {
    at.psi = measurement.running_psi;
    at.phi = measurement.running_phi;
  }
  const Wide unit = unit_roundoff(track.precision.bits);
  const Wide noise = at.inverse_norm * at.psi * unit_roundoff(track.precision.residual_bits) +
                     point_roundings * at.point_norm * unit;
  if (job.log.first_correction < 0) job.log.first_correction = corrections.first;
  job.log.condition = at.inverse_norm * at.jacobian_norm;
  step.contraction = corrections.second == 0 ? 0 : corrections.second / corrections.first;
  step.tolerance = job.segment.tolerance;
  if (follows_predictor(job)) {
    if (!is_landing(job))
      update_omega(job, corrections, noise, at.inverse_norm * (used_running ? at.phi + 1 : 1));
    step.tolerance = std::min(step.tolerance, basin_tolerance / track.omega);
  }
  step.floor = std::min(noise, step.tolerance);
  step.inverse_norm = at.inverse_norm;
  step.solve_error = rule_a(at, 1) * unit;
  // A step whose corrections are all noise says nothing against a longer one.
  if (corrections.second <= step.floor) {
    step.contraction =
        std::min<Wide>(step.contraction, wanted_contraction * caution(job) * unknown_contraction);
  }
  step.demand = demand_of(job, at, corrections.first);
  const bool singular = pivot_fails(at, measurement.least_pivot, unit);
  step.violated = singular || !step.demand.met_by(track.precision);
  step.converged = false;
  step.is_near = (corrections.first <= D0 && step.contraction < 1) || corrections.second <= noise;
  if (job.log.tracing) record(job, at, corrections.first);

  if (job.settings->error_bounds == ErrorBounds::automatic && track.homotopy->bounds_hold) {
    const Demand by_sums =
        used_running ? demand_of(job, measurement.by_coefficients, corrections.first) : step.demand;
    track.running_bounds = !by_sums.met_by({}, spare_for_sums);
    if (track.running_bounds != used_running) track.sensitivity = 0;
  }
  const bool contracts = (step.contraction <= worst_contraction && corrections.first <= D0) ||
                         !follows_predictor(job) || is_refinement(job);
  if (step.violated && contracts && !used_running && track.running_bounds) {
    ++job.log.rejected_steps;  // The same step is taken again, with the sharper bounds.
    return false;
  }
  if (singular || !contracts || !std::isfinite(corrections.latest) ||
      (is_refinement(job) && (is_adaptive(job) ? step.violated : step.tolerance < unit))) {
    step.converged = singular && contracts && std::isfinite(corrections.latest);
    reject_step(job);
    return false;
  }
  return true;
}

Verdict judge_iteration(PathJob& job, const Corrections& corrections, int iteration) {
  StepState& step = job.step;
  const Wide latest = corrections.latest;
  const Wide omega = job.track->omega;
  const bool contracts = latest <= step.floor || latest <= corrections.previous / 2;
  // What is left after the latest correction: the quadratic term, and the solve's own error.
  const bool close = (!step.violated || !is_refinement(job)) && omega * latest <= jacobian_tolerance &&
                     (omega * latest + step.solve_error) * latest <= step.tolerance;
  step.converged = follows_predictor(job) && iteration > 1 ? contracts && (close || latest <= step.tolerance)
                                                           : latest <= step.tolerance;
  const bool may_go_on = iteration < job.settings->newton_limit && (contracts || !follows_predictor(job));
  if (!step.converged && may_go_on) return Verdict::iterate;
  const bool is_sharp = latest <= step.floor || latest * step.inverse_norm * step.inverse_norm <= PT;
  if (step.converged && !is_sharp && follows_predictor(job) && needs_series(job) &&
      !(step.violated && is_adaptive(job)) && iteration < job.settings->newton_limit + 3) {
    return Verdict::iterate;
  }
  const bool stands = is_refinement(job)
                          ? step.converged || (std::isfinite(latest) && step.refinements < most_refinements)
                          : step.converged && !(step.violated && is_adaptive(job));
  if (!stands) reject_step(job);
  return stands ? Verdict::accept : Verdict::reject;
}

bool needs_series(const PathJob& job) {
  const bool only_refining = is_refinement(job) && job.step.t == job.segment.target;
  return job.step.converged && !only_refining && !(job.step.t == Cwide{});
}

void finish_step(PathJob& job, double alpha, double radius) {
  Track& track = *job.track;
  StepState& step = job.step;
  const TrackerSettings& settings = *job.settings;
  if (job.log.tracing) job.log.trace.back().accepted = true;
  step.has_series = needs_series(job);
  step.refinements = step.converged ? 0 : step.refinements + 1;
  if (!is_refinement(job)) {
    const double used = step.reach / step.radius;
    const double growth = std::min(step_factor(job), step.rejections > 0 ? 1 : fastest_growth);
    const bool fraction_was_idle = step.cut_short && (growth >= 1 || step.at_least_ratio);
    track.fraction = fraction_was_idle ? std::max(track.fraction, used * growth) : used * growth;
    if (step.at_least_ratio) scale_log_step(track, std::min(growth, fastest_log_growth));
    if (!follows_predictor(job) && ++track.successes >= settings.successes_before_growth) {
      track.successes = 0;
      track.length =
          std::min({track.length * settings.growth_factor, Wide{settings.largest_step}, size_of(track.t)});
    }
    track.landing_wait = std::max(track.landing_wait - 1, 0);
    track.t = step.t;
    step.rejections = 0;
  }
  step.alpha = alpha;
  step.radius = radius;
  if (step.converged && is_adaptive(job) && !is_refinement(job)) consider_lower_precision(job);
  if (step.converged && track.t == job.segment.target) {
    job.status = Status::arrived;
  } else if (!is_refinement(job) && size_of(track.t) < job.segment.pause_below) {
    job.status = Status::paused;
  }
  check_step_count(job);
}

}  // namespace rootpath
