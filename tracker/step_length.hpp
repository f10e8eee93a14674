// How long a step is. It follows from the radius of the predictor's series and from the contraction
// that Newton's method showed in the last step, or else from the paper's halving and doubling.
#pragma once

#include "tracker/job.hpp"

namespace rootpath {

// Chooses the job's next step: see StepState::t and StepState::s.
void plan_step(PathJob& job);
// After a rejection. Returns false if the step has become too small to take.
[[nodiscard]] bool cut_step(PathJob& job);
// After an accepted step, before the track moves to its end.
void grow_step(PathJob& job);

// The ratio of the second correction to the first that steps aim for.
[[nodiscard]] double wanted_contraction(int attempt);

}  // namespace rootpath
