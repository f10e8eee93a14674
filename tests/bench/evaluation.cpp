// The straight-line program: a homotopy's values and Jacobian. The arguments are unknowns and degree.
#include <algorithm>

#include "numbers.hpp"
#include "sample_homotopy.hpp"
#include "slp/evaluator.hpp"
#include "work.hpp"

namespace rootpath::bench {
namespace {

// The work on the error bounds is timed, but not counted.
template <class R>
void run_program(benchmark::State& state, bool bounded) {
  const Homotopy homotopy = dense_homotopy(state.range(0), state.range(1));
  const Program& program = homotopy.program;
  Evaluator<typename R::Number> evaluator(program, R::bits);
  const auto inputs = random_numbers<R>(program.coordinate_count + 1);
  std::copy_n(inputs.begin(), program.coordinate_count, evaluator.coordinates().begin());
  evaluator[Program::time_slot()] = inputs.back();
  evaluator.run(program.time, bounded);
  benchmark::DoNotOptimize(evaluator);
  const double work = section_work(program, program.values) + section_work(program, program.jacobian);
  measure(state, work * R::lanes, [&] {
    evaluator.run(program.values, bounded);
    evaluator.run(program.jacobian, bounded);
  });
}

template <class R>
void evaluate(benchmark::State& state) {
  run_program<R>(state, false);
}

template <class R>
void evaluate_with_bounds(benchmark::State& state) {
  run_program<R>(state, true);
}

BENCHMARK_TEMPLATE(evaluate, Double)->Args({2, 20})->Args({4, 4})->Args({5, 4})->Args({10, 2})->Args({20, 2});
BENCHMARK_TEMPLATE(evaluate, TwoWords)->Args({4, 4});
BENCHMARK_TEMPLATE(evaluate, Limbs256)->Args({4, 4});
BENCHMARK_TEMPLATE(evaluate, Mpfr256)->Args({4, 4});
BENCHMARK_TEMPLATE(evaluate_with_bounds, Double)->Args({4, 4})->Args({10, 2});

}  // namespace
}  // namespace rootpath::bench
