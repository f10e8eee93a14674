// Moves a path up and down the ladder of precisions. A move sets the job's status to `moved`.
#pragma once

#include "tracker/job.hpp"

namespace rootpath {

// At most doubles the bits: an estimate made with too few digits can be wild.
void raise_precision(PathJob& job, const Demand& demand);
// After an accepted step above plain double, or at a t that double cannot hold.
void consider_lower_precision(PathJob& job, const Demand& demand);
// The packed numbers have overflowed or underflowed: the path leaves them for a while.
void leave_double_range(PathJob& job);
// Ends the job with this status, unless its strategy goes on from the last good point with more digits.
void fail(PathJob& job, Status status);

}  // namespace rootpath
