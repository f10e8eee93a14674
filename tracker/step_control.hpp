// Decides, for one lane, how long a step is, whether it stands, and at what precision the path goes
// on (the paper's figure 2). The stepper measures; nothing here touches a point.
//
// The paper's three open problems are answered thus. Precision cannot run away, because a step that
// Newton's method does not contract is cut before any rule is heard. The tolerance follows omega,
// which measures the distance to the nearest other path. And the step follows from the radius of the
// predictor's series and the contraction that the last step saw.
#pragma once

#include "tracker/job.hpp"
#include "tracker/rules.hpp"

namespace rootpath {

struct Plan {
  Cwide t;
  Cdouble s;  // The same place in the series' own variable.
};

// Sizes of the corrections, in the weighted norm.
struct Corrections {
  Wide first = 0;
  Wide second = 0;
  Wide previous = 0;
  Wide latest = 0;
};

// Taken once in a step, with the first iteration that is judged.
struct Measurement {
  Conditioning by_coefficients;
  Wide running_psi = 0;  // Where the track asked for running bounds.
  Wide running_phi = 0;
  Wide least_pivot = 0;
};

enum class Verdict { iterate, accept, reject };

[[nodiscard]] Plan plan_step(PathJob& job);
// Returns false if the step is already rejected.
[[nodiscard]] bool weigh_step(PathJob& job, const Measurement& measurement, const Corrections& corrections);
[[nodiscard]] Verdict judge_iteration(PathJob& job, const Corrections& corrections, int iteration);
// Whether an accepted step is followed by a prediction.
[[nodiscard]] bool needs_series(const PathJob& job);
// After an accepted step, with the new series if `needs_series`.
void finish_step(PathJob& job, double alpha, double radius);

}  // namespace rootpath
