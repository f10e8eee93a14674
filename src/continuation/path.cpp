#include "continuation/path.hpp"

#include <algorithm>

#include "continuation/given_point.hpp"
#include "endgame/ending.hpp"
#include "endgame/regular.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// A root is written as doubles if the tolerance is no finer than this.
constexpr Wide finest_double_tolerance = 1e-15L;
constexpr int spare_output_bits = 12;
// Above this, another root is so near that doubles might not tell the two apart.
constexpr Wide crowded_omega = 1e12L;
// Roundings of a root on its way out: the division, the stored number, and its 16 decimal digits.
constexpr Wide output_roundings = 10;
// A supplied point that moves further than this, relative to its size, was not at a root.
constexpr Wide start_tolerance = 1e-4L;
// A point given for sharpening that no certificate settles is taken to be this accurate.
constexpr Wide given_accuracy = 1e-7L;
// Rungs that a given point may climb to get a certificate.
constexpr int given_patience = 4;
// A path that was quick to the endgame boundary still needs a few steps to end.
constexpr double least_cost_to_boundary = 16;
// One that is already this large there, and growing at least like this power of t, is unlikely to end at a
// root. Its endgame gets a quarter of the share.
constexpr Wide escaping_norm = 10;
constexpr Wide escaping_valuation = 0.1L;
constexpr double escaping_share = 0.25;

bool seems_to_escape(const Trend& trend) {
  return std::ranges::any_of(trend.escapes, [](const Trend::Escape& escape) {
    return escape.size * escaping_norm < 1 && escape.valuation.re > escaping_valuation;
  });
}

Outcome outcome_of(Status failure) {
  if (failure == Status::out_of_budget) return Outcome::parked;
  if (failure == Status::too_many_steps) return Outcome::too_many_steps;
  return failure == Status::step_too_small ? Outcome::step_too_small : Outcome::precision_limit;
}

Point user_point(const Coordinates& coordinates, const Point& point) {
  return coordinates.to_user(point, {}, false, double_bits);
}

// Whether every equation of the target can vanish within the error of the result's point.
bool satisfies_target(const PathResult& result, const PathOrder& order) {
  const Family& family = order.family();
  const int bits = result.point.bits() + double_bits;
  std::vector<NodeId> symbols = family.coordinates.variables();
  std::vector<Ball> values;
  for (std::size_t j = 0; j < symbols.size(); ++j)
    values.push_back({ldexp(result.point.at(j, bits), -family.coordinates.scales()[j]), result.error});
  for (std::size_t k = 0; k < family.parameters.size(); ++k)
    values.push_back({order.constants().at(k, 2 * bits), 0});
  symbols.insert(symbols.end(), family.parameters.begin(), family.parameters.end());
  return std::ranges::all_of(enclose(*family.graph, family.equations, symbols, values, bits),
                             &Ball::contains_zero);
}

// `tolerance` says how many digits a regular root keeps. A singular one keeps all it has, for the
// local dimension test.
PathResult result_of(const Endpoint& end, const PathOrder& order, Wide tolerance) {
  const Coordinates& coordinates = order.family().coordinates;
  PathResult result;
  result.last_time = end.last_time;
  result.residual = end.residual;
  result.condition = end.condition;
  result.cycle = static_cast<std::uint16_t>(end.cycle);
  result.used_cauchy = end.used_cauchy;
  const bool regular = end.kind == Endpoint::Kind::regular;
  if (!regular && end.kind != Endpoint::Kind::singular) {
    result.outcome = end.kind == Endpoint::Kind::infinite  ? Outcome::infinite
                     : end.kind == Endpoint::Kind::sliding ? Outcome::set_aside
                     : end.kind == Endpoint::Kind::failed  ? outcome_of(end.failure)
                                                           : Outcome::no_limit_found;
    if (!end.point.empty()) result.point = user_point(coordinates, end.point);
    return result;
  }
  const Accuracy accuracy = coordinates.accuracy(end.point, end.radii);
  const bool as_doubles = regular && tolerance >= finest_double_tolerance;
  const int bits =
      as_doubles ? double_bits : std::max(end.point.bits(), -std::ilogb(tolerance) + spare_output_bits);
  result.point = coordinates.to_user(end.point, end.radii, end.real, bits);
  // A part that is set to zero moves by its error again.
  result.error = 3 * accuracy.scaled_error + output_roundings * accuracy.scaled_norm * unit_roundoff(bits);
  result.outcome = regular ? Outcome::regular : Outcome::singular;
  const bool square = order.family().square;
  result.reality = !end.real                      ? Reality::nonreal
                   : end.real_is_proved && square ? Reality::real
                                                  : Reality::real_not_proved;
  result.certified = end.certified && order.goal->proves && square;
  return result;
}

// A root of the squared-up system is the target's if the surplus equations vanish to the full depth.
Routine<PathResult> conclude(PathTracker tracker, Track& track, const Endpoint& end, const PathOrder& order) {
  const Wide tolerance = order.goal->tolerance;
  PathResult result =
      result_of(end, order,
                track.omega > crowded_omega && end.kind == Endpoint::Kind::regular && !end.point.is_double()
                    ? std::min(tolerance, 1 / (track.omega * crowded_omega))
                    : tolerance);
  if (order.family().square || !is_at_root(result.outcome)) co_return result;
  bool is_root = satisfies_target(result, order);
  if (is_root && result.outcome == Outcome::regular) {
    Goal deep = *order.goal;
    deep.tolerance = std::min(deep.tolerance, deep.depths.zero);
    track.point = end.point;
    const Endpoint sharp = co_await settle_regular(tracker, track, deep, 0);
    if (sharp.kind == Endpoint::Kind::regular)
      is_root = satisfies_target(result_of(sharp, order, deep.tolerance), order);
  }
  if (!is_root) result.outcome = Outcome::not_a_root;
  co_return result;
}

PathResult stopped(const Track& track, Outcome outcome, const PathOrder& order) {
  PathResult result;
  result.outcome = outcome;
  result.last_time = track.t.re;
  result.point = user_point(order.family().coordinates, track.point);
  return result;
}

Routine<PathResult> reach_generic_end(PathTracker tracker, Track& track, Segment segment,
                                      const PathOrder& order) {
  segment.pause_below = order.goal->depths.infinity;
  const Status status = co_await tracker.follow(track, segment);
  if (status != Status::arrived)
    co_return stopped(track, status == Status::paused ? Outcome::no_limit_found : outcome_of(status), order);
  const Endpoint end = co_await settle_regular(tracker, track, *order.goal, given_patience);
  co_return co_await conclude(tracker, track, end, order);
}

Routine<PathResult> reach_any_end(PathTracker tracker, Track& track, Segment segment, PathOrder& order) {
  const Coordinates& coordinates = order.family().coordinates;
  segment.target = {order.goal->settings->boundary, 0};
  const Status status = co_await tracker.follow(track, segment);
  if (order.call->inspector.take) order.details.boundary_point = user_point(coordinates, track.point);
  if (status != Status::arrived) co_return stopped(track, outcome_of(status), order);

  const CrossingKey key = coordinates.fingerprint(track.point);
  const double spent = tracker.log().cost;
  const double share =
      order.call->effort.endgame_share * (seems_to_escape(tracker.trend()) ? escaping_share : 1);
  tracker.limit_cost(spent + share * std::max(spent, least_cost_to_boundary));
  const Endpoint end = co_await end_path(tracker, track, *order.goal);
  PathResult result = co_await conclude(tracker, track, end, order);
  // An endgame that is cut short may have settled for less than it wanted.
  if (tracker.is_over_budget() && !result.certified && result.outcome != Outcome::infinite)
    result.outcome = Outcome::parked;
  result.crossing_key = key;
  result.reached_boundary = true;
  co_return result;
}

Routine<PathResult> track_once(PathTracker tracker, PathOrder& order, Precision precision) {
  const Call& call = *order.call;
  const TrackerSettings& settings = tracker.settings();
  const Segment whole{
      .tolerance = settings.tolerance_before_endgame * boundary_tightening(call.effort.attempt),
      .least_step = settings.least_step_before_endgame};
  Track track{.point = order.start.point};
  // A trace has one column for t, so it shows the last leg alone.
  const bool tracing = tracker.set_tracing(false);
  for (const Leg& leg : call.route.legs) {
    const bool is_first = &leg == call.route.legs.data();
    const bool is_last = &leg == &call.route.legs.back();
    track = Track{.homotopy = &leg.family->homotopy,
                  .constants = is_first && !order.start.constants.words.empty() ? &order.start.constants
                                                                                : &leg.constants,
                  .point = std::move(track.point),
                  .t = {1, 0},
                  .precision = precision};
    if (is_last) tracker.set_tracing(tracing);
    if (is_last && call.inspector.take)
      order.details.start_point = user_point(leg.family->coordinates, track.point);
    if (is_first && call.aim == Aim::checked_end) {
      Segment in_place = whole;
      in_place.target = track.t;
      if (co_await tracker.follow(track, in_place) != Status::arrived)
        co_return stopped(track, Outcome::bad_start, order);
    }
    if (is_last) break;
    const Status status = co_await tracker.follow(track, whole);
    if (status != Status::arrived) {
      tracker.set_tracing(tracing);
      co_return stopped(track, outcome_of(status), order);
    }
  }
  Routine<PathResult> last_leg = call.aim == Aim::generic_end
                                     ? reach_generic_end(tracker, track, whole, order)
                                     : reach_any_end(tracker, track, whole, order);
  co_return co_await last_leg;
}

// The paper's figure 1 is this loop; under any other strategy it runs once.
Routine<PathResult> track_path(PathTracker tracker, PathOrder& order) {
  const Ladder ladder(tracker.settings(), order.family().homotopy.fits_double);
  const PrecisionStrategy strategy = tracker.settings().strategy;
  const bool reruns =
      strategy == PrecisionStrategy::rerun_from_start || strategy == PrecisionStrategy::rerun_from_last_point;
  Precision precision = ladder.lowest();
  // Without the rules, a path that went astray unnoticed may have lacked digits.
  for (int k = 0; reruns && k < order.call->effort.attempt; ++k)
    precision = ladder.above(precision).value_or(precision);
  while (true) {
    PathResult result = co_await track_once(tracker, order, precision);
    result.start_repaired = order.call->aim == Aim::checked_end && result.outcome != Outcome::bad_start &&
                            tracker.log().first_correction > start_tolerance;
    const std::optional<Precision> next = ladder.above(precision);
    // More digits do not change how small t may become.
    const bool failed = is_unresolved(result.outcome) && result.outcome != Outcome::no_limit_found &&
                        result.outcome != Outcome::parked;
    if (strategy != PrecisionStrategy::rerun_from_start || !failed || !next) co_return result;
    precision = *next;
    tracker.renew_step_limit();
  }
}

// Newton's method starts from the point as it was given: fewer digits might stand for another root.
Precision precision_for(const Point& point, const Ladder& ladder) {
  Precision precision = ladder.lowest();
  while (precision.bits < point.bits() && ladder.above(precision))
    precision = ladder.above(precision).value_or(precision);
  return precision;
}

Routine<PathResult> settle_given_point(PathTracker tracker, PathOrder& order) {
  const Family& family = order.family();
  const Track given{
      .homotopy = &family.homotopy,
      .constants = &order.constants(),
      .point = order.start.point,
      .t = {},
      .precision = precision_for(order.start.point, Ladder(tracker.settings(), family.homotopy.fits_double))};
  Track track = given;
  Endpoint end = co_await settle_given(tracker, track, *order.goal, given_patience);
  PathResult result = co_await conclude(tracker, track, end, order);
  if (result.outcome == Outcome::regular && order.call->aim == Aim::certify &&
      !offset_between(user_point(family.coordinates, given.point), result.point, family.coordinates.groups())
           .is_close) {
    // The root stays in the result, to show how far off the point was.
    result.outcome = Outcome::bad_start;
    co_return result;
  }
  if (result.outcome == Outcome::regular || result.outcome == Outcome::not_a_root) co_return result;
  result = stopped(given, Outcome::bad_start, order);
  if (order.call->aim == Aim::certify) co_return result;
  // A singular root cannot be sharpened by Newton's method, and is kept as it was given.
  end = {.kind = Endpoint::Kind::singular,
         .point = given.point,
         .radii = std::vector<Wide>(given.point.size(), given_accuracy / 64),
         .real = true};
  for (std::size_t j = 0; j < given.point.size(); ++j)
    end.real = end.real && std::abs(given.point.approximate(j).im) <= end.radii[j];
  if (!family.coordinates.accuracy(end.point, end.radii).finite) co_return result;
  PathResult singular = result_of(end, order, given_accuracy);
  co_return satisfies_target(singular, order) ? singular : result;
}

}  // namespace

Goal goal_for(const Call& call, const ContinuationSettings& settings) {
  const Family& family = call.route.last_family();
  return {.settings = &settings.endgame,
          .coordinates = &family.coordinates,
          .depths = call.effort.depths,
          .tolerance = call.effort.tolerance,
          .truncation_norm = settings.truncation_norm,
          .real_system = call.route.ends_real,
          .proves = call.effort.proves,
          .only_regular_roots = family.only_regular_roots,
          .only_plain_ends = call.aim == Aim::plain_end,
          .sets_aside = call.effort.sets_aside};
}

Routine<PathResult> run_path(PathTracker tracker, PathOrder& order) {
  const bool given = order.call->aim == Aim::sharpen || order.call->aim == Aim::certify;
  Routine<PathResult> work = given ? settle_given_point(tracker, order) : track_path(tracker, order);
  PathResult result = co_await work;
  result.steps = tracker.log().steps;
  result.rejected_steps = tracker.log().rejected_steps;
  result.most_bits = static_cast<std::uint16_t>(tracker.log().most_bits);
  result.first_increase_time = tracker.log().first_increase_time;
  if (result.condition == 0) result.condition = tracker.log().condition;
  co_return result;
}

}  // namespace rootpath
