#include "solver/path.hpp"

#include <algorithm>

#include "endgame/ending.hpp"
#include "endgame/regular.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// The depths, in digits beyond the system's delicacy. docs/accuracy.md explains them.
constexpr double infinity_digits = 7;
constexpr double least_infinity_digits = 14;
// A path that grows slowly pays for each digit of norm with several of precision. So long coefficients
// count only this far, and later rounds, which a missing root calls for, make up for it.
constexpr double norm_digits = 6;
constexpr double most_length_for_norm = 8;
constexpr double norm_deepening = 3;
// A root can be as large as the spread to the power of the degree, as in x - y = 100, (x - y)^6 = x.
constexpr double wished_norm_digits = 3;
constexpr double most_wished_norm_digits = 20;
constexpr double limit_digits = 20;
// A limit in round 0 only has to tell a curve from a point, so its depth is capped.
constexpr double most_first_limit_digits = 40;
// The closest that two roots can be grows with the degree times the delicacy. Deep verdicts follow
// that up to a cap, which itself grows with coefficients that are longer still.
constexpr double deep_digits = 30;
constexpr double most_deep_digits = 200;
constexpr double most_deep_per_digit = 3;
// Each later round looks this much deeper again.
constexpr double deepening_per_round = 0.5;
// A path may go this many times as deep as any verdict before it is given up.
constexpr double patience_factor = 8;
constexpr double most_digits = 4400;
// In later rounds a root has at least this many digits for each round, to tell it from a close one.
constexpr double digits_per_round = 25;

// A root is written as doubles if the tolerance is no finer than this.
constexpr Wide finest_double_tolerance = 1e-15L;
constexpr int spare_output_bits = 12;
// Above this, another root is so near that doubles might not tell the two apart.
constexpr Wide crowded_omega = 1e12L;
// A supplied point that moves further than this, relative to its size, was not at a root.
constexpr Wide start_tolerance = 1e-4L;
// A point given for sharpening that no certificate settles is taken to be this accurate.
constexpr Wide given_accuracy = 1e-7L;
// Rungs that a given point may climb to get a certificate.
constexpr int given_patience = 4;

Wide from_digits(double digits) {
  return std::pow(Wide{10}, static_cast<Wide>(-std::min(digits, most_digits)));
}

Outcome outcome_of(Status failure) {
  if (failure == Status::too_many_steps) return Outcome::too_many_steps;
  return failure == Status::step_too_small ? Outcome::step_too_small : Outcome::precision_limit;
}

Point user_point(const Coordinates& coordinates, const Point& point) {
  return coordinates.to_user(point, {}, false, double_bits);
}

// Whether every equation of the target can vanish within the error of the result's point.
bool satisfies_target(const PathResult& result, const PathOrder& order) {
  const JudgedSystem& target = order.setup->target;
  const int bits = result.point.bits() + double_bits;
  std::vector<NodeId> symbols = target.variables;
  std::vector<Ball> values;
  for (std::size_t j = 0; j < symbols.size(); ++j)
    values.push_back({ldexp(result.point.at(j, bits), -target.scales[j]), result.error});
  for (const NodeId parameter : order.setup->target_parameters) {
    values.push_back({order.constants->at(symbols.size() - target.variables.size(), 2 * bits), 0});
    symbols.push_back(parameter);
  }
  return std::ranges::all_of(enclose(*target.graph, target.equations, symbols, values, bits),
                             &Ball::contains_zero);
}

// `tolerance` says how many digits a regular root keeps. A singular one keeps all it has, for the
// local dimension test.
PathResult result_of(const Endpoint& end, const PathOrder& order, Wide tolerance) {
  const Coordinates& coordinates = order.setup->coordinates;
  PathResult result;
  result.last_time = end.last_time;
  result.residual = end.residual;
  result.condition = end.condition;
  result.cycle = static_cast<std::uint16_t>(end.cycle);
  result.used_cauchy = end.used_cauchy;
  const bool regular = end.kind == Endpoint::Kind::regular;
  if (!regular && end.kind != Endpoint::Kind::singular) {
    result.outcome = end.kind == Endpoint::Kind::infinite ? Outcome::infinite
                     : end.kind == Endpoint::Kind::failed ? outcome_of(end.failure)
                                                          : Outcome::no_limit_found;
    if (!end.point.empty()) result.point = user_point(coordinates, end.point);
    return result;
  }
  const Accuracy accuracy = coordinates.accuracy(end.point, end.radii);
  const bool as_doubles = regular && tolerance >= finest_double_tolerance;
  const int bits =
      as_doubles ? double_bits : std::max(end.point.bits(), -std::ilogb(tolerance) + spare_output_bits);
  result.point = coordinates.to_user(end.point, end.radii, end.real, bits);
  // A part that is set to zero moves by its error again, and the division and the output round.
  result.error = 3 * accuracy.scaled_error + 4 * accuracy.scaled_norm * unit_roundoff(bits);
  result.outcome = regular ? Outcome::regular : Outcome::singular;
  const bool square = order.setup->target.square;
  result.reality = !end.real                      ? Reality::nonreal
                   : end.real_is_proved && square ? Reality::real
                                                  : Reality::real_not_proved;
  result.certified = end.certified && order.goal->proves && square;
  return result;
}

// A root of the squared-up system is the target's if the surplus equations vanish to the full depth.
Routine<PathResult> conclude(PathJob& job, Track& track, const Endpoint& end, const PathOrder& order) {
  const Wide tolerance = order.goal->tolerance;
  PathResult result =
      result_of(end, order,
                track.omega > crowded_omega && end.kind == Endpoint::Kind::regular && !end.point.is_double()
                    ? std::min(tolerance, 1 / (track.omega * crowded_omega))
                    : tolerance);
  const bool at_root = result.outcome == Outcome::regular || result.outcome == Outcome::singular;
  if (order.setup->target.square || !at_root) co_return result;
  bool is_root = satisfies_target(result, order);
  if (is_root && result.outcome == Outcome::regular) {
    Goal deep = *order.goal;
    deep.tolerance = std::min(deep.tolerance, deep.depths.zero);
    track.point = end.point;
    const Endpoint sharp = co_await settle_regular(job, track, deep, 0);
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
  result.point = user_point(order.setup->coordinates, track.point);
  return result;
}

Routine<PathResult> track_once(PathJob& job, PathOrder& order, Precision precision) {
  const Setup& setup = *order.setup;
  const TrackerSettings& settings = *job.settings;
  const Segment whole{.tolerance = settings.tolerance_before_endgame * boundary_sharpening(order.round),
                      .least_step = settings.least_step_before_endgame};
  Track track{.homotopy = &setup.homotopy,
              .constants = order.constants,
              .point = order.start.point,
              .t = {1, 0},
              .precision = precision};
  if (setup.start && setup.start->prelude()) {
    Track prelude = track;
    prelude.homotopy = &*setup.start->prelude();
    prelude.constants = &order.start.constants;
    const bool tracing = std::exchange(job.log.tracing, false);
    const Status status = co_await follow(job, prelude, whole);
    job.log.tracing = tracing;
    if (status != Status::arrived) co_return stopped(prelude, outcome_of(status), order);
    track.point = std::move(prelude.point);
  }
  if (order.keeps_points) order.start_point = user_point(setup.coordinates, track.point);
  Segment segment = whole;
  if (order.mode != Mode::solve) {
    segment.target = track.t;
    if (co_await follow(job, track, segment) != Status::arrived)
      co_return stopped(track, Outcome::bad_start, order);
  }
  segment.target = {order.goal->settings->boundary, 0};
  const Status status = co_await follow(job, track, segment);
  if (order.keeps_points) order.boundary_point = user_point(setup.coordinates, track.point);
  if (status != Status::arrived) co_return stopped(track, outcome_of(status), order);
  const CrossingKey key = setup.coordinates.fingerprint(track.point);
  const Endpoint end = co_await end_path(job, track, *order.goal);
  PathResult result = co_await conclude(job, track, end, order);
  result.crossing_key = key;
  result.reached_boundary = true;
  co_return result;
}

// The paper's figure 1 is this loop; under any other strategy it runs once.
Routine<PathResult> track_path(PathJob& job, PathOrder& order) {
  const Ladder ladder(*job.settings, order.setup->homotopy.fits_double);
  const PrecisionStrategy strategy = job.settings->strategy;
  const bool reruns =
      strategy == PrecisionStrategy::rerun_from_start || strategy == PrecisionStrategy::rerun_from_last_point;
  Precision precision = ladder.lowest();
  // Without the rules, a path that went astray unnoticed may have lacked digits.
  for (int k = 0; reruns && k < order.round; ++k) precision = ladder.above(precision).value_or(precision);
  while (true) {
    PathResult result = co_await track_once(job, order, precision);
    result.start_repaired = order.mode != Mode::solve && result.outcome != Outcome::bad_start &&
                            job.log.first_correction > start_tolerance;
    const std::optional<Precision> next = ladder.above(precision);
    // More digits do not change how small t may become.
    const bool failed = is_unresolved(result.outcome) && result.outcome != Outcome::no_limit_found;
    if (strategy != PrecisionStrategy::rerun_from_start || !failed || !next) co_return result;
    precision = *next;
    job.log.steps_before_attempt = job.log.steps;
  }
}

// Whether the root is where the given point was, to the tolerance for supplied points.
bool stayed_close(const Point& given, const Point& root, const Coordinates& coordinates) {
  const Point before = user_point(coordinates, given);
  Wide moved = 0;
  Wide size = 0;
  for (std::size_t j = 0; j < root.size(); ++j) {
    moved = std::max(moved, modulus(root.approximate(j) - before.approximate(j)));
    size = std::max(size, modulus(root.approximate(j)));
  }
  return moved <= start_tolerance * (size > 0 ? size : 1);
}

Routine<PathResult> settle_given_point(PathJob& job, PathOrder& order) {
  const Setup& setup = *order.setup;
  const Track given{.homotopy = &setup.homotopy,
                    .constants = order.constants,
                    .point = order.start.point,
                    .t = {},
                    .precision = Ladder(*job.settings, setup.homotopy.fits_double).lowest()};
  Track track = given;
  Endpoint end = co_await settle_regular(job, track, *order.goal, given_patience);
  PathResult result = co_await conclude(job, track, end, order);
  const bool at_root = result.outcome == Outcome::regular;
  if (at_root && (order.mode == Mode::sharpen || stayed_close(given.point, result.point, setup.coordinates)))
    co_return result;
  if (result.outcome == Outcome::not_a_root) co_return result;
  result = stopped(given, Outcome::bad_start, order);
  if (order.mode == Mode::certify) co_return result;
  // A singular root cannot be sharpened by Newton's method, and is kept as it was given.
  end = {.kind = Endpoint::Kind::singular,
         .point = given.point,
         .radii = std::vector<Wide>(given.point.size(), given_accuracy / 64),
         .real = true};
  for (std::size_t j = 0; j < given.point.size(); ++j)
    end.real = end.real && std::abs(given.point.approximate(j).im) <= end.radii[j];
  if (!setup.coordinates.accuracy(end.point, end.radii).finite) co_return result;
  PathResult singular = result_of(end, order, given_accuracy);
  co_return satisfies_target(singular, order) ? singular : result;
}

}  // namespace

Goal goal_for(const Setup& setup, const Options& options, Delicacy delicacy, int round) {
  const double deepening = 1 + deepening_per_round * std::max(round - 1, 0);
  const double infinity = std::max(infinity_digits + delicacy.digits, least_infinity_digits);
  const double deep =
      deep_digits + std::max(delicacy.expanded_digits,
                             std::min(delicacy.degree * delicacy.digits,
                                      std::max(most_deep_digits, most_deep_per_digit * delicacy.digits)));
  const double norm =
      (norm_digits + std::max(delicacy.spread, std::min(delicacy.digits, most_length_for_norm))) *
      std::pow(norm_deepening, round);
  const double wished_norm =
      std::min(wished_norm_digits + delicacy.degree * delicacy.spread, most_wished_norm_digits);
  const double limit = round > 0 ? deep : std::clamp(infinity, limit_digits, most_first_limit_digits);
  const bool fixed = options.tracker.strategy == PrecisionStrategy::fixed;
  Goal goal{.settings = &options.endgame, .coordinates = &setup.coordinates};
  goal.depths = {from_digits(infinity * (1 + deepening_per_round * round)),
                 from_digits(norm),
                 from_digits(std::max(norm, wished_norm)),
                 from_digits(limit * deepening),
                 from_digits(deep * deepening),
                 from_digits(patience_factor * std::max<double>(deep, delicacy.degree))};
  goal.tolerance =
      std::min(options.endgame.final_tolerance, fixed ? 1 : from_digits(digits_per_round * round));
  goal.truncation_norm = options.truncation_norm;
  goal.real_system = setup.target.real;
  goal.proves = options.certify;
  goal.only_regular_roots = setup.only_regular_roots;
  return goal;
}

Routine<PathResult> run_path(PathJob& job, PathOrder& order) {
  job.care = order.round;
  const bool given = order.mode == Mode::sharpen || order.mode == Mode::certify;
  Routine<PathResult> work = given ? settle_given_point(job, order) : track_path(job, order);
  PathResult result = co_await work;
  result.steps = job.log.steps;
  result.rejected_steps = job.log.rejected_steps;
  result.most_bits = static_cast<std::uint16_t>(job.log.most_bits);
  result.first_increase_time = job.log.first_increase_time;
  if (result.condition == 0) result.condition = job.log.condition;
  co_return result;
}

}  // namespace rootpath
