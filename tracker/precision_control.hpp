// Moves a path up and down the ladder of precisions. A move sets the job's status to `moved`.
#pragma once

#include "tracker/job.hpp"

namespace rootpath {

// Nothing at the ceiling. It at most doubles the bits: an estimate made with too few digits can be wild.
[[nodiscard]] std::optional<Precision> higher_precision(const Ladder& ladder, Precision precision,
                                                        const Demand& demand);

struct Descent {
  Precision precision;
  int calm_steps = 0;  // As Track::calm_steps.
};
// After an accepted step, on a path whose precision has risen `raises` times.
[[nodiscard]] Descent lower_precision(const Ladder& ladder, Descent now, const Demand& demand, int raises);

void raise_precision(PathJob& job, const Demand& demand);
// After an accepted step above plain double, or at a t that double cannot hold.
void consider_lower_precision(PathJob& job, const Demand& demand);
// The packed numbers have overflowed or underflowed: the path leaves them for a while.
void leave_double_range(PathJob& job);
// Ends the job with this status, unless its strategy goes on from the last good point with more digits.
void fail(PathJob& job, Status status);

}  // namespace rootpath
