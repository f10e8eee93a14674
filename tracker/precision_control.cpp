#include "tracker/precision_control.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// Precision falls once a lower one has had this much to spare for some steps. The wait doubles with
// each rise, up to a limit, so that a path does not flap between two rungs.
constexpr Wide spare_to_descend = 30;
constexpr int most_wait_doublings = 4;
// A path that has left double's range tries it again once t has fallen by this.
constexpr Wide range_retry_ratio = 0.1L;

Ladder ladder_of(const PathJob& job) {
  const Track& track = *job.track;
  const Wide t = size_of(track.t);
  return {*job.settings,
          track.homotopy->fits_double && (t == 0 || (t > least_packed_time && t < track.packed_below))};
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

}  // namespace

std::optional<Precision> higher_precision(const Ladder& ladder, Precision precision, const Demand& demand) {
  const std::optional<Precision> next = ladder.above(precision);
  if (!next) return std::nullopt;
  return ladder.climb(std::max(*next, ladder.lowest()), demand, 1, 2 * precision.bits - 2);
}

Descent lower_precision(const Ladder& ladder, Descent now, const Demand& demand, int raises) {
  if (now.precision < ladder.lowest()) return {ladder.lowest()};
  const Precision enough = ladder.climb(ladder.lowest(), demand, spare_to_descend, now.precision.bits);
  if (!(enough < now.precision && demand.met_by(enough, spare_to_descend))) return {now.precision};
  if (now.calm_steps >= 1 << std::min(raises, most_wait_doublings)) return {enough};
  return {now.precision, now.calm_steps + 1};
}

void raise_precision(PathJob& job, const Demand& demand) {
  const std::optional<Precision> next = higher_precision(ladder_of(job), job.track->precision, demand);
  ++job.track->raises;
  if (next) return move_to(job, *next);
  job.status = Status::precision_limit;
}

void consider_lower_precision(PathJob& job, const Demand& demand) {
  Track& track = *job.track;
  const Descent next =
      lower_precision(ladder_of(job), {track.precision, track.calm_steps}, demand, track.raises);
  track.calm_steps = next.calm_steps;
  if (next.precision != track.precision) move_to(job, next.precision);
}

void leave_double_range(PathJob& job) {
  job.track->packed_below = size_of(job.track->t) * range_retry_ratio;
  raise_precision(job, {});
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

}  // namespace rootpath
