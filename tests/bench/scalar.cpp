// The inner loop of evaluation and elimination, in each scalar type: a sum of complex products.
#include "numbers.hpp"
#include "numeric/complex_sum.hpp"
#include "rate.hpp"

namespace rootpath::bench {
namespace {

template <class R>
void sum_of_products(benchmark::State& state) {
  constexpr std::size_t terms = 32;
  const auto numbers = random_numbers<R>(2 * terms);
  measure(state, complex_cost * terms * R::lanes, [&] {
    ComplexSum<typename R::Number> sum(numbers[0]);
    for (std::size_t k = 0; k < terms; ++k) sum.add_product(numbers[k], numbers[terms + k]);
    auto total = sum.total();
    benchmark::DoNotOptimize(total);
  });
}

BENCHMARK_TEMPLATE(sum_of_products, Double);
BENCHMARK_TEMPLATE(sum_of_products, TwoWords);
BENCHMARK_TEMPLATE(sum_of_products, Limbs256);
BENCHMARK_TEMPLATE(sum_of_products, Limbs896);
BENCHMARK_TEMPLATE(sum_of_products, Mpfr256);
BENCHMARK_TEMPLATE(sum_of_products, Mpfr1024);

}  // namespace
}  // namespace rootpath::bench
