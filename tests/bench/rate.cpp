#include "rate.hpp"

#include <algorithm>
#include <array>

#include "numeric/pack.hpp"

namespace rootpath::bench {
namespace {

// Enough independent sums to hide the latency of two units, and few enough for 16 registers.
constexpr int chains = 12;
constexpr int rounds = 4096;
constexpr double burst_multiply_adds = double{chains} * rounds * pack_width;

// Multiply-adds that touch no memory.
void burst() {
  double seed = 0.5;
  benchmark::DoNotOptimize(seed);
  const Pack factor = broadcast(seed);
  std::array<Pack, chains> sums{};
  for (int k = 0; k < chains; ++k) sums[k] = broadcast(seed + k);
  for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (int k = 0; k < chains; ++k) sums[k] = multiply_add(sums[k], factor, factor);
  }
  Pack total{};
#pragma GCC unroll 12
  for (int k = 0; k < chains; ++k) total += sums[k];
  benchmark::DoNotOptimize(total);
}

double best_burst_rate() {
  constexpr int trials = 20;
  constexpr int bursts = 500;
  double best = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const double before = cpu_seconds();
    for (int k = 0; k < bursts; ++k) burst();
    best = std::max(best, burst_multiply_adds * bursts / (cpu_seconds() - before));
  }
  return best;
}

void peak(benchmark::State& state) { measure(state, burst_multiply_adds, burst); }
BENCHMARK(peak);

}  // namespace

double peak_rate() {
  static const double rate = best_burst_rate();
  return rate;
}

}  // namespace rootpath::bench
