#include "endgame/ending.hpp"

#include <algorithm>

#include "endgame/cauchy.hpp"
#include "endgame/power_series.hpp"
#include "endgame/regular.hpp"
#include "endgame/trend_watch.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// An endgame costs a hundred times what a step does, and nearly all regular roots are reached
// before this t. A fixed precision must start sooner, while its digits still suffice.
constexpr Wide endgame_time = 1e-6L;
constexpr Wide fixed_endgame_time = 1e-2L;
// After an endgame or a landing comes to nothing, t falls by this before the next.
constexpr Wide retry_ratio = 1e-3L;
// Where every root is known to be simple, only a lack of digits can fail this many certificates.
constexpr int most_failed_landings = 4;
// Rungs that a landed point may climb to get a certificate.
constexpr int landing_patience = 2;
// A limit's radius, as a multiple of the accuracy that its last estimates showed. A fixed precision has
// no digits to spare for it.
constexpr Wide radius_margin = 100;
// A limit is this much sharper than the tolerance, so that its radius stays inside it.
constexpr Wide tolerance_margin = 1e-4L;
constexpr int residual_guard_bits = 64;

bool is_fixed(const PathJob& job) { return job.settings->strategy == PrecisionStrategy::fixed; }

Endpoint unfinished(Endpoint::Kind kind, const Track& track, Status failure = Status::running) {
  Endpoint end;
  end.kind = kind;
  end.failure = failure;
  end.point = track.point;
  return end;
}

// Whether the target system can vanish within the radius of the point. Close simple roots that pass
// for one multiple root fail this.
bool explains_residual(const Track& track, const Sample& point, Wide radius, Wide& residual) {
  const Homotopy& homotopy = *track.homotopy;
  const int bits = point[0].re.bits() + residual_guard_bits;
  std::vector<NodeId> symbols = homotopy.inputs.coordinates;
  std::vector<Ball> values;
  for (const Cmp& z : point) values.push_back({z, radius});
  symbols.push_back(homotopy.inputs.time);
  values.emplace_back();
  for (std::size_t k = 0; k < homotopy.inputs.path_constants.size(); ++k) {
    symbols.push_back(homotopy.inputs.path_constants[k]);
    values.push_back({track.constants->at(k, bits + residual_guard_bits), 0});
  }
  const std::vector<Ball> balls = enclose(*homotopy.program.graph, homotopy.equations, symbols, values, bits);
  for (const Ball& ball : balls) residual = std::max(residual, modulus(ball.centre));
  return std::ranges::all_of(balls, [](const Ball& ball) { return ball.contains_zero(); });
}

Routine<Limit> find_limit(PathJob& job, Track& track, const Goal& goal, Wide valuation, Wide accuracy,
                          bool& used_cauchy) {
  const EndgameSettings& settings = *goal.settings;
  // A path that moves like t^v has a cycle number of at least 1 / v.
  if (settings.kind == EndgameKind::power_series && valuation * (settings.most_series_cycle + 1) > 1) {
    Limit limit = co_await power_series_endgame(job, track, settings, accuracy);
    if (limit.kind != Limit::Kind::not_found) co_return limit;
  }
  used_cauchy = true;
  co_return co_await cauchy_endgame(job, track, accuracy);
}

// Undecided where no endgame gives a limit that stands.
// `next_try` is then the t below which another may.
Routine<Endpoint> run_endgame(PathJob& job, Track& track, const Goal& goal, Wide valuation, Wide& next_try) {
  Wide accuracy =
      is_fixed(job) ? goal.tolerance : std::min(goal.depths.limit, goal.tolerance * tolerance_margin);
  Endpoint end;
  while (true) {
    const Limit limit = co_await find_limit(job, track, goal, valuation, accuracy, end.used_cauchy);
    if (limit.kind == Limit::Kind::failed) co_return unfinished(Endpoint::Kind::failed, track, limit.failure);
    next_try = std::min(track.t.re * retry_ratio, limit.branch_time);
    const Wide radius = is_fixed(job) ? accuracy : accuracy * radius_margin;
    if (limit.kind == Limit::Kind::not_found || !explains_residual(track, limit.point, radius, end.residual))
      co_return Endpoint{};
    end.point = Point(limit.point);
    end.radii.assign(limit.point.size(), radius);
    end.cycle = limit.cycle;
    const Accuracy seen = goal.coordinates->accuracy(end.point, end.radii);
    if (!seen.finite) co_return unfinished(Endpoint::Kind::infinite, track);
    const Wide shortfall = seen.user_error / (goal.tolerance * (seen.user_norm > 0 ? seen.user_norm : 1));
    if (shortfall <= 1 || is_fixed(job)) break;
    accuracy *= tolerance_margin / shortfall;
  }
  if (end.cycle == 1) {
    Track landed = track;
    landed.point = end.point;
    const Ladder ladder(*job.settings, track.homotopy->fits_double);
    landed.precision = ladder.climb(track.precision, {.accuracy = 1 / accuracy, .point = 1 / accuracy}, 1,
                                    precision_limit_bits);
    Goal with_proof = goal;
    with_proof.proves = true;
    Endpoint regular = co_await settle_regular(job, landed, with_proof, 0);
    if (regular.kind != Endpoint::Kind::undecided) co_return regular;
  }
  end.kind = Endpoint::Kind::singular;
  end.real = true;
  for (std::size_t j = 0; j < end.radii.size(); ++j)
    end.real = end.real && std::abs(end.point.approximate(j).im) <= end.radii[j];
  // The Jacobian is singular at the limit; this is what the limit's digits can show of that.
  end.condition = std::max(job.log.condition, 1 / accuracy);
  co_return end;
}

// A certificate can take twice the digits that the root does. Under a ceiling, a root without one is
// better than none.
Routine<Endpoint> settle_landing(PathJob& job, Track& track, const Goal& goal) {
  Endpoint end = co_await settle_regular(job, track, goal, landing_patience);
  const bool may_climb =
      Ladder(*job.settings, track.homotopy->fits_double).above(track.precision).has_value();
  if (end.kind != Endpoint::Kind::undecided || !goal.proves || may_climb) co_return end;
  Goal unproved = goal;
  unproved.proves = false;
  co_return co_await settle_regular(job, track, unproved, 0);
}

bool is_truncated(const Track& track, const Goal& goal) {
  if (!goal.truncation_norm) return false;
  const std::vector<Wide> exact(track.point.size());
  const Accuracy seen = goal.coordinates->accuracy(track.point, exact);
  return !seen.finite || seen.user_norm > *goal.truncation_norm;
}

Routine<Endpoint> approach(PathJob& job, Track& track, const Goal& goal, Wide& last_time) {
  const EndgameSettings& settings = *goal.settings;
  const bool has_endgame = settings.kind != EndgameKind::none && !goal.only_regular_roots;
  // A fixed precision cannot look deeper than its tolerance.
  TrendWatch watch(is_fixed(job) ? goal.tolerance : goal.depths.infinity);
  Wide next_endgame = is_fixed(job) ? fixed_endgame_time : endgame_time;
  Wide next_landing = HUGE_VALL;
  int failed_landings = 0;
  Track before;
  while (true) {
    before = track;
    last_time = track.t.re;
    Segment segment = endgame_segment(job, {});
    segment.pause_below = track.t.re * settings.sample_ratio;
    segment.may_land = track.t.re < next_landing && !watch.escapes();
    const Status status = co_await follow(job, track, segment);
    if (status == Status::arrived) {
      Endpoint end = co_await settle_landing(job, track, goal);
      if (end.kind != Endpoint::Kind::undecided) co_return end;
      track = before;
      if (goal.only_regular_roots && ++failed_landings == most_failed_landings)
        co_return unfinished(Endpoint::Kind::failed, track, Status::precision_limit);
      next_landing = track.t.re * retry_ratio;
      continue;
    }
    last_time = track.t.re;
    if (status != Status::paused) co_return unfinished(Endpoint::Kind::failed, track, status);
    watch.observe(track.t.re, job.trend);
    const bool is_last = track.t.re < settings.least_time.value_or(goal.depths.patience);
    const Wide norm_depth = is_last || is_fixed(job)      ? 1
                            : track.precision.is_packed() ? goal.depths.wished_norm
                                                          : goal.depths.norm;
    if ((watch.divergence() < norm_depth && !goal.only_regular_roots) || is_truncated(track, goal))
      co_return unfinished(Endpoint::Kind::infinite, track);
    if (is_last) co_return unfinished(Endpoint::Kind::undecided, track);
    if (has_endgame && track.t.re < next_endgame && watch.settles()) {
      Endpoint end = co_await run_endgame(job, track, goal, watch.valuation(), next_endgame);
      last_time = track.t.re;
      if (end.kind != Endpoint::Kind::undecided) co_return end;
    }
  }
}

}  // namespace

Routine<Endpoint> end_path(PathJob& job, Track& track, const Goal& goal) {
  Wide last_time = 0;
  Endpoint end = co_await approach(job, track, goal, last_time);
  end.last_time = last_time;
  co_return end;
}

}  // namespace rootpath
