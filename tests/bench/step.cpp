// A whole predictor-corrector step with every lane full, along real paths from t = 1 to the endgame's
// boundary. The arguments are unknowns and degree.
#include <array>

#include "numbers.hpp"
#include "sample_homotopy.hpp"
#include "tracker/stepper.hpp"
#include "work.hpp"

namespace rootpath::bench {
namespace {

constexpr Wide last_time = 0.125L;

// Of a step with two Newton iterations: a third, scaling and the step's control are timed but not counted.
double step_work(const Homotopy& homotopy) {
  const Program& program = homotopy.program;
  const std::size_t n = homotopy.arrangement.unknowns;
  const double residual = section_work(program, program.values) + solve_work(n);
  const double iteration = residual + section_work(program, program.jacobian) + factorisation_work(n);
  // One more correction reuses the first factorisation, and one more solve estimates the condition.
  double work = section_work(program, program.time) + 2 * iteration + residual + solve_work(n);
  for (const Section& order : program.series) work += section_work(program, order) + solve_work(n);
  return work;
}

template <class R>
void step(benchmark::State& state) {
  const auto unknowns = static_cast<std::size_t>(state.range(0));
  const auto degree = static_cast<std::uint32_t>(state.range(1));
  const Homotopy homotopy = dense_homotopy(unknowns, degree);
  const TrackerSettings settings{.strategy = PrecisionStrategy::fixed, .fixed_bits = R::bits};
  const PathConstants constants;
  Stepper<typename R::Number> stepper(homotopy, R::precision, false, settings);

  std::array<Track, R::lanes> tracks;
  std::array<PathJob, R::lanes> jobs;
  std::array<PathJob*, R::lanes> lanes{};
  std::uint64_t next_path = 0;
  const auto begin_path = [&](int i) {
    tracks[i] = {.homotopy = &homotopy,
                 .constants = &constants,
                 .point = start_point(unknowns, degree, next_path++),
                 .t = {1, 0},
                 .precision = R::precision};
    jobs[i] = {.settings = &settings,
               .track = &tracks[i],
               .segment = {.target = {last_time, 0}, .tolerance = settings.tolerance_before_endgame}};
    lanes[i] = &jobs[i];
  };
  for (int i = 0; i < R::lanes; ++i) begin_path(i);

  bool failed = false;
  measure(state, step_work(homotopy) * R::lanes, [&] {
    stepper.advance(lanes);
    for (int i = 0; i < R::lanes; ++i) {
      if (jobs[i].status == Status::running) continue;
      failed = failed || jobs[i].status != Status::arrived;
      begin_path(i);
    }
  });
  if (failed) return state.SkipWithError("a path did not arrive");
  state.counters["path_steps"] = {R::lanes, benchmark::Counter::kIsIterationInvariantRate};
}

BENCHMARK_TEMPLATE(step, Double)->Args({2, 2})->Args({4, 4})->Args({5, 4})->Args({10, 2})->Args({20, 2});
BENCHMARK_TEMPLATE(step, Mixed)->Args({4, 4});
BENCHMARK_TEMPLATE(step, TwoWords)->Args({4, 4});
BENCHMARK_TEMPLATE(step, Limbs256)->Args({4, 4});
BENCHMARK_TEMPLATE(step, Mpfr256)->Args({4, 4});

}  // namespace
}  // namespace rootpath::bench
