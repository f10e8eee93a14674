// What a call costs: the same 160 000 paths in calls of 16 points, and in one. The argument is the points in
// a call.
#include <benchmark/benchmark.h>

#include "../continuation/sample_family.hpp"
#include "continuation/continuation.hpp"

namespace rootpath::bench {
namespace {

constexpr std::size_t all_paths = 160'000;

void calls(benchmark::State& state) {
  const auto family = sample_family("x^4 - 1 + a*(x*y - y^3 + 2)", "y^4 - 1 + b*(x^2*y + 3*x - y)");
  const std::array<Cdouble, 4> units{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  std::vector<Point> points;
  for (std::size_t k = 0; k < static_cast<std::size_t>(state.range(0)); ++k)
    points.emplace_back(std::vector{units[k % 4], units[k / 4 % 4]});
  Continuation continuation({.threads = 1});
  while (state.KeepRunningBatch(all_paths)) {
    for (std::size_t done = 0; done < all_paths; done += points.size()) {
      const std::vector<PathResult> ends =
          continuation.carry(route_through(family, {{{}, {}}, {{1.3, 0.9}, {-0.7, 1.1}}}), points);
      if (!ends.back().certified) return state.SkipWithError("a path did not arrive");
    }
  }
}

BENCHMARK(calls)->Arg(16)->Arg(all_paths);

}  // namespace
}  // namespace rootpath::bench
