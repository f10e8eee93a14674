// What a path asks of the lanes, and what it gets back. The engines know segments, not paths.
#pragma once

#include <coroutine>
#include <vector>

#include "homotopy/homotopy.hpp"
#include "tracker/ladder.hpp"
#include "tracker/step_record.hpp"

namespace rootpath {

// Below this, t is out of reach of the packed numbers.
inline constexpr Wide least_packed_time = 1e-230L;

// t keeps double's digits at every precision, so that it is exact in all of them.
[[nodiscard]] inline Wide short_time(Wide t) {
  return std::abs(t) > least_packed_time ? static_cast<double>(t) : t;
}

[[nodiscard]] inline Wide size_of(const Cwide& t) { return t.im == 0 ? std::abs(t.re) : modulus(t); }

// A point on a path, and what the tracker has learnt on the way there. Copy it to come back later.
struct Track {
  const Homotopy* homotopy = nullptr;
  const PathConstants* constants = nullptr;
  Point point;
  Cwide t;
  Precision precision;

  Wide omega = 1;                 // Newton's basin has a radius of about 1 / omega.
  Wide sensitivity = 0;           // Of the point to errors in the values, when omega was last set.
  double fraction = 0.25;         // The next step, as a share of the series' radius.
  double foreseen = 0;            // The share that the series itself suggested, if any.
  double least_ratio = 0.125;     // Of t after a step to t before it.
  Wide length = 0;                // The next step under StepControl::halve_and_double; zero before the first.
  Wide packed_below = HUGE_VALL;  // At a larger t the path was outside the range of double.
  int successes = 0;              // In a row.
  int calm_steps = 0;             // In a row that a lower precision could have taken.
  int raises = 0;
  int zero_wait = 0;  // Steps until t = 0 is tried again.
  int failures_at_zero = 0;
  bool running_bounds = false;
  bool crawls = false;      // It is predicted by a long series.
  std::uint32_t stamp = 0;  // The path's step count when the point was written.
};

// From the track's t to `target`: along the real axis, or else along a straight line in log t.
// A segment of no length refines the point to the tolerance.
struct Segment {
  Cwide target;
  Wide tolerance = 0;
  Wide pause_below = 0;  // Come back after the first step that ends below this t.
  Wide least_step = 0;
  bool may_reach_zero = true;   // Otherwise a target of zero is approached but never tried.
  bool measures_slide = false;  // For the trend.
};

enum class Status {
  running,
  moved,
  arrived,
  paused,
  no_convergence,
  step_too_small,
  too_many_steps,
  precision_limit,
  out_of_budget
};

// How a path behaves as t falls: for y = c t^v, the valuation t y' / y is v.
struct Trend {
  // Of a homogenising coordinate, or of one over the largest coordinate where there is none.
  struct Escape {
    Wide size = 1;
    Cwide valuation;
    Cwide drift;  // The valuation's derivative with respect to log t.
  };

  // Both in the plain norm of the patch.
  struct Slide {
    Wide across = 0;  // How far the point would move if each equation's t were turned by an angle of its own,
    Wide along = 0;   // and how far it does when all fall together.
  };

  Cwide valuation;  // Of the path's velocity t x'. It is 1 near a regular root.
  Wide speed = 0;   // The size of that velocity.
  std::vector<Escape> escapes;
  Slide slide;  // Only where the segment asks for it.
};

// The result of Newton's method and Krawczyk's test at t = 0. The track's point is its centre.
struct Enclosure {
  bool found = false;       // One regular root lies within the radii.
  bool symmetric = false;   // It is its own conjugate, if the system is real.
  bool converging = false;  // Another try at this precision would do better.
  std::vector<Wide> radii;  // Zero for the coordinates that are fixed at 1.
  Wide excess = 0;          // Where rounding alone kept the test from passing: by what factor.
  Wide condition = 0;
  Wide residual = 0;
};

struct PathLog {
  std::uint32_t steps = 0;
  std::uint32_t rejected_steps = 0;
  std::uint32_t steps_before_attempt = 0;  // Each re-run has the whole budget of steps.
  int most_bits = 0;
  double cost = 0;  // Of the steps, in steps in double.
  double first_increase_time = 0;
  double first_correction = -1;  // Negative until the first step.
  Wide condition = 0;
  bool tracing = false;
  std::vector<StepRecord> trace;  // Points are in the homotopy's coordinates.
};

// What a series says about the step that it is to predict.
struct Outlook {
  double alpha = 1;      // It is in s = ((t / t0)^alpha - 1) / alpha,
  double radius = 0;     // and converges to about here,
  double last_term = 0;  // where its last term has this size. Zero if that is not known.
  // The radius over the place of its pole. Its modulus is below 1 where several singularities have a say.
  Cdouble pole;
};

// The step in progress, and the series that it starts from.
struct StepState {
  bool has_series = false;
  Outlook series;
  Cwide t;           // Where the step ends,
  Cdouble s;         // and the same in the variable of the series.
  double reach = 0;  // |s|
  bool cut_short = false;
  bool at_least_ratio = false;
  bool doubts_foresight = false;
  double contraction = 0;  // The second correction over the first.
  int rejections = 0;      // In a row.
  int refinements = 0;     // Steps of no length in a row.
};

// Between a path and the engine that works on it. Paths reach it through a PathTracker.
struct PathJob {
  enum class Kind { track, prove, estimate };

  const TrackerSettings* settings = nullptr;
  int attempt = 0;           // Each shortens the steps.
  double budget = HUGE_VAL;  // For PathLog::cost.
  PathLog log;

  Kind kind = Kind::track;
  Track* track = nullptr;
  Segment segment;
  Status status = Status::running;
  Trend trend;          // Set by a pause, and by an arrival other than at zero.
  Enclosure enclosure;  // Set by Kind::prove and Kind::estimate.

  StepState step;
  bool in_lane = false;  // The engine holds the track's point.
  std::coroutine_handle<> waiting;
};

// A set of lanes at one precision.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  [[nodiscard]] virtual int width() const = 0;
  // One step for each job; an idle lane is null. A job whose status is then no longer `running`
  // has its point written back. No lane influences another.
  virtual void advance(std::span<PathJob* const> lanes) = 0;
};

}  // namespace rootpath
