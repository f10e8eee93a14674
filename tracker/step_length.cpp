#include "tracker/step_length.hpp"

#include <algorithm>
#include <complex>

namespace rootpath {
namespace {

// A higher aim saves steps, and loses as many again to rejections and third iterations.
constexpr double usual_contraction = 0.03;
// No step goes further than this share of the way to the nearest singularity in t.
constexpr double largest_fraction = 0.7;
// A prediction misses by about the series' last term times the fourth power of the step's share, and the
// contraction is half of omega times that. So the share is foreseen as this over the fourth root of both.
constexpr double foreseen_scale = 0.39;
// It is larger by up to this where one singularity rules the series, since the pole then mimics it.
constexpr double single_pole_gain = 0.6;
// It and its limit are divided by 1 plus this for a pole dead ahead, and by 1 minus this for one behind.
constexpr double pole_ahead_loss = 0.43;
// Foresight is set aside where the last step should have been shorter than this share of what it suggested.
constexpr double least_trust = 0.4;
// Each further attempt scales the steps by this.
constexpr double retry_step_factor = 0.4;
// One contraction is weak evidence, so it changes the step only within these bounds.
constexpr double fastest_growth = 2;
constexpr double fastest_log_growth = 1.4;
constexpr double gentlest_cut = 0.6;
constexpr double deepest_cut = 0.15;
// Towards a singular end Newton's basin shrinks with t even where the series is exact, so a step also
// has a limit in log t, which follows the contraction between these bounds. The upper one keeps a
// change of regime from being overlooked.
constexpr double least_log_step = 0.5;
constexpr double largest_log_step = 6;
// t has double's digits, and a step must change more than the last few.
constexpr double least_reach = 0x1p-46;

// A long series pays for itself once steps are below this share of the short one's radius,
constexpr double crawling_fraction = 0.02;
// provided that the cause is a thin basin: the path moves this many times its radius as t falls by e.
constexpr Wide crawling_speed = 1e4;
// A precision resolves distances down to the root of its unit roundoff, and at this rate a step then
// covers a sixteenth of the radius of convergence.
constexpr int bits_per_order = 8;
constexpr int least_order = 12;
constexpr int greatest_order = 64;
// As in tracker/predictor.hpp, this power of t stands in for its logarithm.
constexpr double logarithmic_alpha = 0x1p-12;

double caution(int attempt) { return attempt == 0 ? 1 : std::pow(retry_step_factor, attempt); }

// By how much the step must change for the contraction to be the wanted one.
double step_factor(const PathJob& job) {
  const double root = std::sqrt(wanted_contraction(job.attempt) / job.step.contraction);
  return job.settings->predictor == Predictor::euler ? root : std::sqrt(root);
}

// Later attempts, and paths that must not change places unnoticed, go by what they have seen.
bool may_foresee(const PathJob& job) {
  return job.attempt == 0 && job.settings->follows_predictor() &&
         job.settings->predictor == Predictor::pade && !job.track->homotopy->order_matters &&
         !job.track->crawls;
}

// Steps go towards negative s.
double clearance(const Outlook& series) {
  return 1 / (1 - pole_ahead_loss * std::clamp(series.pole.re, -1.0, 1.0));
}

void plan_along_axis(PathJob& job, double reach) {
  const Track& track = *job.track;
  StepState& step = job.step;
  const double alpha = step.series.alpha;
  const bool to_zero = job.segment.target.re == 0;
  const double target_ratio = to_zero ? 0 : static_cast<double>(job.segment.target.re / track.t.re);
  const bool may_arrive = to_zero ? job.segment.may_reach_zero && alpha == 1 && track.zero_wait == 0
                                  : target_ratio >= track.least_ratio;
  const double end_ratio = may_arrive ? target_ratio : track.least_ratio;
  const double distance = alpha == 1 ? 1 - end_ratio : -std::expm1(alpha * std::log(end_ratio)) / alpha;
  // Two equal steps are safer than a long one and a sliver.
  step.cut_short = reach >= (may_arrive && !to_zero ? distance / 2 : distance);
  if (may_arrive && reach >= distance) {
    reach = distance;
    step.t = job.segment.target;
  } else {
    step.at_least_ratio = step.cut_short && !may_arrive;
    if (step.cut_short) reach = may_arrive ? distance / 2 : distance;
    const double ratio = alpha == 1 ? 1 - reach : std::exp(std::log1p(-alpha * reach) / alpha);
    step.t.re = short_time(track.t.re * ratio);
  }
  step.s = {-reach, 0};
  step.reach = reach;
}

void plan_along_spiral(PathJob& job, double reach) {
  StepState& step = job.step;
  const Cdouble ratio = narrow(job.segment.target / job.track->t);
  const std::complex<double> whole = std::log(std::complex(ratio.re, ratio.im));
  const double pieces = std::ceil(std::abs(whole) / reach);
  const std::complex<double> part = whole / pieces;
  const std::complex<double> turn = std::exp(part);
  const std::complex<double> s = (std::exp(step.series.alpha * part) - 1.0) / step.series.alpha;
  const Cwide t = job.track->t * Cwide{turn.real(), turn.imag()};
  step.cut_short = true;
  step.t = pieces == 1 ? job.segment.target : Cwide{short_time(t.re), short_time(t.im)};
  step.s = {s.real(), s.imag()};
  step.reach = modulus(step.s);
}

void scale_log_step(Track& track, double factor) {
  track.least_ratio =
      std::exp(std::clamp(std::log(track.least_ratio) * factor, -largest_log_step, -least_log_step));
}

}  // namespace

double wanted_contraction(int attempt) { return usual_contraction * caution(attempt); }

// Where the radius is huge, even a small share of it is not much less than any step can be.
bool may_crawl(const PathJob& job) {
  const double reach = job.step.reach;
  const bool is_slow =
      reach > 0 && std::max(job.track->fraction, reach / largest_log_step) < crawling_fraction;
  return job.settings->follows_predictor() && (job.track->crawls || is_slow);
}

bool crawls(const Track& track, const Trend& trend) { return track.omega * trend.speed > crawling_speed; }

int long_series_order(int bits) { return std::clamp(bits / bits_per_order, least_order, greatest_order); }

// Later attempts are cautious here and not in the step, which a high order makes far too strong a lever.
Wide long_series_error(const PathJob& job) { return wanted_contraction(job.attempt) / job.track->omega; }

void switch_series(PathJob& job) {
  Track& track = *job.track;
  track.crawls = !track.crawls;
  track.fraction = track.crawls ? largest_fraction : crawling_fraction;
  if (job.status == Status::running) job.status = Status::moved;
}

void use_long_series(PathJob& job, double reach) {
  job.step.series.alpha = logarithmic_alpha;
  job.step.series.radius = reach > 0 ? std::min(reach, largest_log_step) / largest_fraction : least_reach;
}

Point log_step(const PathJob& job, int bits) {
  const int longer = bits + double_bits;
  return Point(
      std::vector{apply(Function::log, rounded(job.step.t, longer) / rounded(job.track->t, longer))});
}

void plan_step(PathJob& job) {
  Track& track = *job.track;
  StepState& step = job.step;
  step.t = track.t;
  step.s = {};
  step.reach = 0;
  step.at_least_ratio = false;
  if (!step.has_series || track.t == job.segment.target) return;
  const Cwide& target = job.segment.target;
  const Wide t = size_of(track.t);
  const double largest = job.settings->largest_step;
  if (track.length == 0) track.length = largest;
  const bool along_axis = track.t.im == 0 && target.im == 0 && track.t.re > target.re && target.re >= 0;
  const double limit = largest_fraction * (track.crawls ? 1 : caution(job.attempt));
  const double fraction =
      along_axis && track.fraction == track.foreseen ? track.fraction : std::min(track.fraction, limit);
  double reach = job.settings->follows_predictor() ? fraction * step.series.radius
                                                   : static_cast<double>(track.length / t);
  if (reach * t > largest) reach = static_cast<double>(largest / t);
  if (along_axis) {
    plan_along_axis(job, reach);
  } else {
    plan_along_spiral(job, reach);
  }
}

bool cut_step(PathJob& job) {
  Track& track = *job.track;
  const double factor = step_factor(job);
  const double cut = !job.settings->follows_predictor() ? job.settings->cut_factor
                     : factor > deepest_cut             ? std::min(factor, gentlest_cut)
                                                        : deepest_cut;
  if (job.step.at_least_ratio && std::log(track.least_ratio) * cut < -least_log_step) {
    scale_log_step(track, cut);
  } else {
    track.fraction = job.step.reach / job.step.series.radius * cut;
  }
  track.length = job.step.reach * size_of(track.t) * cut;
  return job.step.reach * cut > least_reach && track.length >= job.segment.least_step;
}

void grow_step(PathJob& job) {
  Track& track = *job.track;
  StepState& step = job.step;
  const TrackerSettings& settings = *job.settings;
  const double used = step.reach / step.series.radius;
  const double factor = step_factor(job);
  step.doubts_foresight = !(track.foreseen > 0 && used * factor > track.foreseen * least_trust);
  const double growth = std::min(factor, step.rejections > 0 ? 1 : fastest_growth);
  const bool fraction_was_idle = step.cut_short && (growth >= 1 || step.at_least_ratio);
  track.fraction = fraction_was_idle ? std::max(track.fraction, used * growth) : used * growth;
  if (step.at_least_ratio) scale_log_step(track, std::min(growth, fastest_log_growth));
  if (!job.settings->follows_predictor() && ++track.successes >= settings.successes_before_growth) {
    track.successes = 0;
    track.length =
        std::min({track.length * settings.growth_factor, Wide{settings.largest_step}, size_of(track.t)});
  }
}

void foresee_step(PathJob& job, double omega) {
  Track& track = *job.track;
  const Outlook& series = job.step.series;
  const bool is_trusted = job.step.reach > 0 ? !job.step.doubts_foresight : track.foreseen == 0;
  if (job.step.reach == 0 && !is_trusted) return;
  track.foreseen = 0;
  if (!may_foresee(job) || !(series.last_term > 0) || job.segment.target.im != 0 || track.t.im != 0) return;
  const double share = foreseen_scale * (1 + single_pole_gain * std::sqrt(norm(series.pole))) /
                       std::sqrt(std::sqrt(series.last_term * omega));
  track.foreseen = std::min(share, largest_fraction) * clearance(series);
  if (is_trusted) track.fraction = track.foreseen;
}

}  // namespace rootpath
