// Times a kernel, and holds its rate of multiply-adds against this processor's peak.
#pragma once

#include <benchmark/benchmark.h>

#include <ctime>

namespace rootpath::bench {

// Real multiply-adds in one complex one.
inline constexpr double complex_cost = 4;

// Fused multiply-adds of doubles a second, over all lanes of one core. Measured on first use.
[[nodiscard]] double peak_rate();

[[nodiscard]] inline double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// `multiply_adds` are those of one call, over all lanes, at the kernel's own precision. So for long
// numbers the share of the peak also holds the price of their arithmetic.
template <class Kernel>
void measure(benchmark::State& state, double multiply_adds, Kernel kernel) {
  const double peak = peak_rate();
  const double before = cpu_seconds();
  for ([[maybe_unused]] auto iteration : state) {
    kernel();
    benchmark::ClobberMemory();
  }
  const double rate = multiply_adds * static_cast<double>(state.iterations()) / (cpu_seconds() - before);
  state.counters["fma_per_second"] = rate;
  state.counters["percent_of_peak"] = 100 * rate / peak;
}

}  // namespace rootpath::bench
