#include "tracker/step_decision.hpp"

#include <algorithm>
#include <cmath>

#include "tracker/step_length.hpp"

namespace rootpath {
namespace {

// A step fails if its second correction is above this share of its first, or its first is above the
// next: Newton's method might then be converging to another path.
constexpr double worst_contraction = 0.125;
constexpr double largest_correction = 0.3;
// Where a step shows no contraction of its own, it is taken to be this share of the wanted one.
constexpr double unknown_contraction = 0.125;

// The tolerance as a share of the radius of Newton's basin.
constexpr double basin_tolerance = 1e-3;
// The series comes from the last Jacobian, whose relative error is omega times the last correction.
constexpr double jacobian_tolerance = 1e-2;
// Rounding a point moves it by up to this many units in the weighted norm.
constexpr double point_roundings = 8;
// The noise is only estimated. In a step of no length all corrections may be noise a little above the
// estimate, and they would pass for a huge omega.
constexpr double refinement_noise_margin = 8;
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

// Omega is measured only along the corrections, and can miss a close path in another direction. A path
// that is tracked again takes it to be as large as it can be: the norm of the inverse times Phi.
template <class Real>
bool assumes_worst_omega(const StepContext<Real>& step) {
  return step.attempt > 0 && step.settings->follows_predictor();
}

template <class Real>
BasicDemand<Real> demand_of(const StepContext<Real>& step, const BasicConditioning<Real>& at, Real correction,
                            Real tolerance) {
  const TrackerSettings& settings = *step.settings;
  const auto safety_1 = power_of_ten<Real>(settings.safety_digits_1);
  const auto safety_2 = power_of_ten<Real>(settings.safety_digits_2);
  const bool iterating = correction > tolerance && settings.newton_limit > 1;
  Real convergence = iterating ? rule_b(at, safety_1, correction, tolerance, settings.newton_limit - 1)
                               : rule_a(at, safety_1);
  if (step.predicts() && settings.follows_predictor() && at.inverse_norm >= weak_inverse_norm)
    convergence = std::max<Real>(convergence, series_margin * at.inverse_norm * std::sqrt(at.inverse_norm));
  if (step.predicts() && assumes_worst_omega(step))
    convergence = std::max<Real>(convergence, series_margin * std::pow(at.inverse_norm * (at.phi + 1), 2));
  return {convergence, rule_c(at, safety_2, tolerance), rule_c_prime_point(at, safety_2, tolerance),
          rule_c_prime_residual(at, safety_2, tolerance)};
}

// Where the second correction is noise, it gives only an upper bound. Omega is then taken to have
// grown as the noise has: both follow the distance to the nearest other path.
template <class Real>
Real next_omega(const StepContext<Real>& step, const Corrections<Real>& corrections, Real noise,
                Real sensitivity) {
  const Real seen = 2 * std::max(corrections.second, noise) / corrections.first / corrections.first;
  const Real guess = std::min<Real>(std::max(step.omega / 2, seen), seen * omega_memory);
  if (corrections.second > noise) return guess;
  const Real growth = step.sensitivity > 0 && !step.is_refinement ? sensitivity / step.sensitivity : 1;
  return std::min({step.omega * growth, guess, std::max(step.omega, sensitivity)});
}

// What to do about a step that does not stand.
template <class Real>
Decision remedy(const StepContext<Real>& step, const Assessment<Real>& seen, bool converged) {
  const bool adaptive = step.settings->is_adaptive();
  const bool lacks_digits = seen.violated && adaptive;
  const Status too_short =
      seen.violated && seen.is_finite && !adaptive ? Status::precision_limit : Status::step_too_small;
  // Under every strategy, MPFR takes over from limbs whose magnitudes have left double's range.
  if (!seen.is_finite && step.precision.in_limbs() &&
      (step.is_refinement || (!step.ends_at_zero && step.rejections + 1 >= rejections_with_violation))) {
    return {Move::leave_double_range};
  }
  if (step.is_refinement) {
    if (lacks_digits && (seen.is_near || step.precision.is_packed())) return {Move::raise_precision};
    return {.move = Move::give_up,
            .failure = seen.violated ? Status::precision_limit : Status::no_convergence};
  }
  if (step.ends_at_zero)
    return {.move = Move::postpone_zero, .shortens = !seen.violated, .failure = too_short};
  if (figure_2(converged, false, !lacks_digits) == PaperMove::raise_precision) return {Move::raise_precision};
  // At a wild prediction the rules mean nothing.
  const bool is_evidence = seen.is_near || step.settings->follows_predictor();
  const int patience = seen.violated ? rejections_with_violation : rejections_without_violation;
  Move move = Move::cut;
  if (adaptive && is_evidence && step.rejections + 1 >= patience)
    move = seen.is_finite || step.precision.in_mpfr ? Move::raise_precision : Move::leave_double_range;
  return {.move = move, .shortens = true, .failure = too_short};
}

}  // namespace

template <class Real>
Assessment<Real> assess(const StepContext<Real>& step, const Measurement<Real>& measurement,
                        const Corrections<Real>& corrections) {
  Assessment<Real> seen;
  seen.at = measurement.by_coefficients;
  seen.omega = step.omega;
  seen.sensitivity = step.sensitivity;
  seen.tolerance = step.tolerance;
  seen.running_bounds = step.running_bounds;
  BasicConditioning<Real>& at = seen.at;
  if (step.running_bounds) {
    at.psi = measurement.running_psi;
    at.phi = measurement.running_phi;
  }
  const bool follows_predictor = step.settings->follows_predictor();
  const auto unit = unit_roundoff<Real>(step.precision.bits);
  const Real noise = at.inverse_norm * at.psi * unit_roundoff<Real>(step.precision.residual_bits) *
                         (step.is_refinement ? refinement_noise_margin : 1) +
                     point_roundings * at.point_norm * unit;
  seen.contraction =
      corrections.second == 0 ? 0 : static_cast<double>(corrections.second / corrections.first);

  const bool diverges = !(seen.contraction < 1) && corrections.second > noise;
  if (follows_predictor && !diverges && (!step.ends_at_zero || step.is_refinement)) {
    const Real sensitivity = at.inverse_norm * (step.running_bounds ? at.phi + 1 : 1);
    const Real omega = next_omega(step, corrections, noise, sensitivity);
    if (std::isfinite(omega) && std::isfinite(sensitivity)) {
      seen.omega = std::max<Real>(omega, least_omega);
      seen.sensitivity = sensitivity;
    }
  }
  if (follows_predictor) seen.tolerance = std::min<Real>(seen.tolerance, basin_tolerance / seen.omega);
  seen.floor = std::min(noise, seen.tolerance);
  seen.sharpness = sharp_enough / (at.inverse_norm * at.inverse_norm);
  if (assumes_worst_omega(step))
    seen.sharpness = std::min<Real>(seen.sharpness, basin_tolerance / (at.inverse_norm * (at.phi + 1)));
  seen.solve_error = rule_a(at, 1) * unit;
  // A step whose corrections are all noise says nothing against a longer one.
  if (corrections.second <= seen.floor)
    seen.contraction = std::min(seen.contraction, wanted_contraction(step.attempt) * unknown_contraction);

  seen.demand = demand_of(step, at, corrections.first, seen.tolerance);
  seen.singular = pivot_fails(at, measurement.least_pivot, unit);
  seen.violated = seen.singular || !seen.demand.met_by(step.precision);
  seen.is_near =
      (corrections.first <= largest_correction && seen.contraction < 1) || corrections.second <= noise;
  seen.is_finite = std::isfinite(corrections.latest);
  seen.contracts = (seen.contraction <= worst_contraction && corrections.first <= largest_correction) ||
                   !follows_predictor || step.is_refinement;
  if (step.may_switch_bounds) {
    const BasicDemand<Real> by_sums =
        step.running_bounds ? demand_of(step, measurement.by_coefficients, corrections.first, seen.tolerance)
                            : seen.demand;
    seen.running_bounds = !by_sums.met_by({}, spare_for_sums);
    if (seen.running_bounds != step.running_bounds) seen.sensitivity = 0;
  }
  return seen;
}

template <class Real>
Decision decide(const StepContext<Real>& step, const Assessment<Real>& seen,
                const Corrections<Real>& corrections, int iteration) {
  const TrackerSettings& settings = *step.settings;
  if (seen.violated && seen.contracts && !step.running_bounds && seen.running_bounds) return {Move::repeat};
  if (!seen.contracts || !seen.is_finite) return remedy(step, seen, false);
  const bool cannot_refine =
      step.is_refinement &&
      (settings.is_adaptive() ? seen.violated : seen.tolerance < unit_roundoff<Real>(step.precision.bits));
  if (seen.singular || cannot_refine) return remedy(step, seen, seen.singular);

  const Real latest = corrections.latest;
  const bool follows_predictor = settings.follows_predictor();
  const bool contracts = latest <= seen.floor || latest <= corrections.previous / 2;
  // What is left after the latest correction: the quadratic term, and the solve's own error.
  const bool close = (!seen.violated || !step.is_refinement) && seen.omega * latest <= jacobian_tolerance &&
                     (seen.omega * latest + seen.solve_error) * latest <= seen.tolerance;
  const bool converged = follows_predictor && iteration > 1 ? contracts && (close || latest <= seen.tolerance)
                                                            : latest <= seen.tolerance;
  const PaperMove move =
      figure_2(converged, iteration < settings.newton_limit && (contracts || !follows_predictor),
               !(seen.violated && settings.is_adaptive()));
  if (move == PaperMove::iterate) return {Move::iterate};
  if (move == PaperMove::accept) {
    const bool is_sharp = latest <= seen.floor || latest <= seen.sharpness;
    const bool sharpens = !is_sharp && follows_predictor && step.wants_series() &&
                          iteration < settings.newton_limit + most_sharpening_iterations;
    return {sharpens ? Move::iterate : Move::accept, true};
  }
  // A refinement keeps what it has gained, and another follows.
  if (step.is_refinement && std::isfinite(latest) && step.refinements < most_refinements)
    return {Move::accept};
  return remedy(step, seen, converged);
}

template Assessment<double> assess(const StepContext<double>&, const Measurement<double>&,
                                   const Corrections<double>&);
template Assessment<Wide> assess(const StepContext<Wide>&, const Measurement<Wide>&,
                                 const Corrections<Wide>&);
template Decision decide(const StepContext<double>&, const Assessment<double>&, const Corrections<double>&,
                         int);
template Decision decide(const StepContext<Wide>&, const Assessment<Wide>&, const Corrections<Wide>&, int);

}  // namespace rootpath
