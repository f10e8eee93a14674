// Elimination by size. Each lane has a random matrix of its own, so each swaps different rows.
// Both kernels work in place, and their times include the copy of the input.
#include "numeric/lu.hpp"

#include <algorithm>

#include "numbers.hpp"
#include "work.hpp"

namespace rootpath::bench {
namespace {

template <class R>
void lu_factorise(benchmark::State& state) {
  const auto n = static_cast<std::size_t>(state.range(0));
  const auto matrix = random_numbers<R>(n * n);
  Lu<typename R::Number> lu(n, R::bits);
  measure(state, factorisation_work(n) * R::lanes, [&] {
    for (std::size_t i = 0; i < n; ++i) std::copy_n(&matrix[i * n], n, lu.row(i));
    auto least_pivot = lu.factorise();
    benchmark::DoNotOptimize(least_pivot);
  });
}

template <class R>
void lu_solve(benchmark::State& state) {
  const auto n = static_cast<std::size_t>(state.range(0));
  const auto numbers = random_numbers<R>(n * n + n);
  Lu<typename R::Number> lu(n, R::bits);
  for (std::size_t i = 0; i < n; ++i) std::copy_n(&numbers[i * n], n, lu.row(i));
  lu.factorise();
  auto solution = random_numbers<R>(n);
  benchmark::DoNotOptimize(solution.data());
  measure(state, solve_work(n) * R::lanes, [&] {
    std::copy_n(&numbers[n * n], n, solution.begin());
    lu.solve(solution);
  });
}

void sizes(benchmark::internal::Benchmark* family) {
  for (const int n : {2, 4, 6, 8, 11, 16, 24, 32, 40, 64}) family->Arg(n);
}

BENCHMARK_TEMPLATE(lu_factorise, Double)->Apply(sizes);
BENCHMARK_TEMPLATE(lu_factorise, TwoWords)->Arg(4)->Arg(11);
BENCHMARK_TEMPLATE(lu_factorise, Limbs256)->Arg(4)->Arg(11);
BENCHMARK_TEMPLATE(lu_factorise, Mpfr256)->Arg(4)->Arg(11);
BENCHMARK_TEMPLATE(lu_solve, Double)->Apply(sizes);

}  // namespace
}  // namespace rootpath::bench
