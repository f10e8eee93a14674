// How long a step is. It follows from the predictor's series and from the contraction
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
// Then, with the new series. It overrules the last contraction unless that showed it to be too bold.
void foresee_step(PathJob& job, double omega);

// Whether the path needs a long series (tracker/long_series.hpp). The first is a cheap part of the second.
[[nodiscard]] bool may_crawl(const PathJob& job);
[[nodiscard]] bool crawls(const Track& track, const Trend& trend);
[[nodiscard]] int long_series_order(int bits);
[[nodiscard]] Wide long_series_error(const PathJob& job);
// From the short series to the long one, or back. The job moves to another engine.
void switch_series(PathJob& job);
// The next step is in log t, and up to this long.
void use_long_series(PathJob& job, double reach);
// Its length. Newton's basin can be too thin for even an error along the path, so this has all the digits.
[[nodiscard]] Point log_step(const PathJob& job, int bits);

// The ratio of the second correction to the first that steps aim for.
[[nodiscard]] double wanted_contraction(int attempt);

}  // namespace rootpath
