#include "endgame/ending.hpp"

#include <algorithm>

#include "endgame/cauchy.hpp"
#include "endgame/power_series.hpp"
#include "endgame/regular.hpp"
#include "endgame/slide_watch.hpp"
#include "endgame/trend_watch.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// An endgame costs a hundred times what a step does, and nearly all regular roots are reached
// before this t. A fixed precision must start sooner, while its digits still suffice.
constexpr Wide endgame_time = 1e-6L;
constexpr Wide fixed_endgame_time = 1e-2L;
// After an endgame or a step to zero comes to nothing, t falls by this before the next.
constexpr Wide retry_ratio = 1e-3L;
// Where every root is known to be simple, only a lack of digits can fail this many certificates.
constexpr int most_failed_certificates = 4;
// Rungs that a point at t = 0 may climb to get a certificate.
constexpr int certificate_patience = 2;
// A limit's radius, as a multiple of the accuracy that its last estimates showed. A fixed precision has
// no digits to spare for it.
constexpr Wide radius_margin = 100;
// A limit is this much sharper than the tolerance, so that its radius stays inside it.
constexpr Wide tolerance_margin = 1e-4L;
// Over less of a fall in t than this, a change in the Jacobian shows nothing.
constexpr Wide least_telling_fall = 50;
constexpr int residual_guard_bits = 64;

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

Routine<Limit> find_limit(PathTracker tracker, Track& track, const Goal& goal, Wide valuation, Wide accuracy,
                          bool& used_cauchy) {
  const EndgameSettings& settings = *goal.settings;
  // A path that moves like t^v has a cycle number of at least 1 / v.
  if (settings.kind == EndgameKind::power_series && valuation * (settings.most_series_cycle + 1) > 1) {
    Limit limit = co_await power_series_endgame(tracker, track, settings, accuracy);
    if (limit.kind != Limit::Kind::not_found) co_return limit;
  }
  used_cauchy = true;
  co_return co_await cauchy_endgame(tracker, track, accuracy);
}

// A series in t itself has no branch point near its samples, so towards a regular root the Jacobian is almost
// constant there. Towards a curve its inverse and omega grow like 1 / t, and a certificate would fail at
// great cost.
bool jacobian_degenerates(const Track& first, const Track& last) {
  const Wide fall = first.t.re / last.t.re;
  return fall > least_telling_fall && first.sensitivity > 0 &&
         last.sensitivity > std::sqrt(fall) * first.sensitivity && last.omega > std::sqrt(fall) * first.omega;
}

// Undecided where no endgame gives a limit that stands.
// `next_try` is then the t below which another may.
Routine<Endpoint> run_endgame(PathTracker tracker, Track& track, const Goal& goal, Wide valuation,
                              Wide& next_try) {
  Wide accuracy = tracker.settings().is_fixed()
                      ? goal.tolerance
                      : std::min(goal.depths.limit, goal.tolerance * tolerance_margin);
  Endpoint end;
  const Track first = track;
  while (true) {
    const Limit limit = co_await find_limit(tracker, track, goal, valuation, accuracy, end.used_cauchy);
    if (limit.kind == Limit::Kind::failed) co_return unfinished(Endpoint::Kind::failed, track, limit.failure);
    next_try = std::min(track.t.re * retry_ratio, limit.branch_time);
    const Wide radius = tracker.settings().is_fixed() ? accuracy : accuracy * radius_margin;
    if (limit.kind == Limit::Kind::not_found || !explains_residual(track, limit.point, radius, end.residual))
      co_return Endpoint{};
    end.point = Point(limit.point);
    end.radii.assign(limit.point.size(), radius);
    end.cycle = limit.cycle;
    const Accuracy seen = goal.coordinates->accuracy(end.point, end.radii);
    if (!seen.finite) co_return unfinished(Endpoint::Kind::infinite, track);
    const Wide shortfall =
        std::max(seen.user_error / (seen.user_norm > 0 ? seen.user_norm : 1), seen.relative_error) /
        goal.tolerance;
    if (shortfall <= 1 || tracker.settings().is_fixed()) break;
    accuracy *= tolerance_margin / shortfall;
  }
  // A path of a longer cycle or a degenerating Jacobian ends at no simple root, so that is asked only of one
  // that was in doubt before.
  const bool degenerates = !end.used_cauchy && jacobian_degenerates(first, track);
  const bool was_in_doubt = goal.depths.limit <= goal.depths.zero;
  if ((end.cycle == 1 && !degenerates) || was_in_doubt) {
    Track at_zero = track;
    at_zero.point = end.point;
    const Ladder ladder(tracker.settings(), track.homotopy->fits_double);
    at_zero.precision = ladder.climb(track.precision, {.accuracy = 1 / accuracy, .point = 1 / accuracy}, 1,
                                     precision_limit_bits);
    Goal with_proof = goal;
    with_proof.proves = true;
    Endpoint regular =
        co_await settle_regular(tracker, at_zero, with_proof, was_in_doubt ? certificate_patience : 0);
    if (regular.kind == Endpoint::Kind::regular && end.cycle > 1) {
      // It is the centre of a cluster, as in x^3 = 1e-80 x. The paths part far below this t.
      next_try = track.t.re * track.t.re;
      co_return Endpoint{};
    }
    if (regular.kind != Endpoint::Kind::undecided && end.cycle == 1) co_return regular;
  }
  end.kind = Endpoint::Kind::singular;
  end.real = true;
  for (std::size_t j = 0; j < end.radii.size(); ++j)
    end.real = end.real && std::abs(end.point.approximate(j).im) <= end.radii[j];
  // The Jacobian is singular at the limit; this is what the limit's digits can show of that.
  end.condition = std::max(tracker.log().condition, 1 / accuracy);
  co_return end;
}

// A certificate can take twice the digits that the root does. Under a ceiling, a root without one is
// better than none.
Routine<Endpoint> settle_at_zero(PathTracker tracker, Track& track, const Goal& goal) {
  Endpoint end = co_await settle_regular(tracker, track, goal, certificate_patience);
  const bool may_climb =
      Ladder(tracker.settings(), track.homotopy->fits_double).above(track.precision).has_value();
  if (end.kind != Endpoint::Kind::undecided || !goal.proves || may_climb) co_return end;
  Goal unproved = goal;
  unproved.proves = false;
  co_return co_await settle_regular(tracker, track, unproved, 0);
}

bool is_truncated(const Track& track, const Goal& goal) {
  if (!goal.truncation_norm) return false;
  const std::vector<Wide> exact(track.point.size());
  const Accuracy seen = goal.coordinates->accuracy(track.point, exact);
  return !seen.finite || seen.user_norm > *goal.truncation_norm;
}

Routine<Endpoint> approach(PathTracker tracker, Track& track, const Goal& goal, Wide& last_time) {
  const EndgameSettings& settings = *goal.settings;
  // A fixed precision cannot look deeper than its tolerance.
  TrendWatch watch(tracker.settings().is_fixed() ? goal.tolerance : goal.depths.infinity);
  SlideWatch slides;
  Wide next_endgame = tracker.settings().is_fixed() ? fixed_endgame_time : endgame_time;
  Wide next_zero = HUGE_VALL;
  int failed_certificates = 0;
  Track before;
  while (true) {
    before = track;
    last_time = track.t.re;
    Segment segment = endgame_segment(tracker, {});
    segment.pause_below = track.t.re * settings.sample_ratio;
    segment.may_reach_zero = track.t.re < next_zero && !watch.escapes() && !slides.is_sliding();
    segment.measures_slide = goal.sets_aside;
    const Status status = co_await tracker.follow(track, segment);
    if (status == Status::arrived) {
      Endpoint end = co_await settle_at_zero(tracker, track, goal);
      if (end.kind != Endpoint::Kind::undecided) co_return end;
      track = before;
      if (goal.only_plain_ends) co_return unfinished(Endpoint::Kind::undecided, track);
      if (goal.only_regular_roots && ++failed_certificates == most_failed_certificates)
        co_return unfinished(Endpoint::Kind::failed, track, Status::precision_limit);
      next_zero = track.t.re * retry_ratio;
      continue;
    }
    last_time = track.t.re;
    if (status != Status::paused) co_return unfinished(Endpoint::Kind::failed, track, status);
    watch.observe(track.t.re, tracker.trend());
    if (goal.sets_aside) slides.observe(track.t.re, tracker.trend().slide);
    const EndMove move = decide_ending({.t = track.t.re,
                                        .divergence = watch.divergence(),
                                        .settles = watch.settles(),
                                        .is_sliding = slides.is_sliding(),
                                        .slide_depth = slides.depth(),
                                        .truncated = is_truncated(track, goal),
                                        .precision = track.precision,
                                        .next_endgame = next_endgame},
                                       goal, tracker.settings().is_fixed());
    if (move == EndMove::call_infinite) co_return unfinished(Endpoint::Kind::infinite, track);
    if (move == EndMove::set_aside)
      co_return unfinished(watch.escapes() ? Endpoint::Kind::infinite : Endpoint::Kind::sliding, track);
    if (move == EndMove::give_up) co_return unfinished(Endpoint::Kind::undecided, track);
    if (move == EndMove::start_endgame) {
      Endpoint end = co_await run_endgame(tracker, track, goal, watch.valuation(), next_endgame);
      last_time = track.t.re;
      if (end.kind != Endpoint::Kind::undecided) co_return end;
    }
  }
}

}  // namespace

EndMove decide_ending(const Sighting& seen, const Goal& goal, bool fixed_precision) {
  const bool is_last = seen.t < goal.settings->least_time.value_or(goal.depths.patience);
  const Wide depth = is_last || fixed_precision   ? 1
                     : seen.precision.is_packed() ? goal.depths.wished_norm
                                                  : goal.depths.norm;
  if (seen.truncated || (seen.divergence < depth && !goal.only_regular_roots)) return EndMove::call_infinite;
  if (seen.slide_depth < goal.depths.infinity) return EndMove::set_aside;
  if (is_last) return EndMove::give_up;
  if (seen.is_sliding) return EndMove::go_on;
  const bool has_endgame = goal.settings->kind != EndgameKind::none && !goal.only_regular_roots;
  if (!has_endgame || seen.t >= seen.next_endgame || !seen.settles) return EndMove::go_on;
  return goal.only_plain_ends ? EndMove::give_up : EndMove::start_endgame;
}

Routine<Endpoint> end_path(PathTracker tracker, Track& track, const Goal& goal) {
  Wide last_time = 0;
  Endpoint end = co_await approach(tracker, track, goal, last_time);
  end.last_time = last_time;
  co_return end;
}

}  // namespace rootpath
