#include "solver/monodromy/stopping.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace rootpath {

double expected_missing(std::span<const std::uint64_t> bundles) {
  const std::size_t edges = bundles.size() - 1;
  std::vector<double> agreeing(edges);
  for (std::size_t g = 1; g <= edges; ++g) {
    double chance = 1;  // That j given edges are all among the g.
    for (std::size_t j = 1; j <= g && j < edges; ++j) {
      chance *= static_cast<double>(g + 1 - j) / static_cast<double>(edges + 1 - j);
      agreeing[j] += chance * static_cast<double>(bundles[g]);
    }
  }
  // Two random permutations agree once on average, so less than that is luck.
  agreeing[2] = std::max(agreeing[2], 1.0);
  double worst = 0;
  for (std::size_t j = 2; j < edges && agreeing[j] > 0; ++j) {
    const double ratio = std::min(agreeing[j] / agreeing[j - 1], 1.0);
    worst = std::max(worst, agreeing[j] * std::pow(ratio, static_cast<double>(edges - j)));
  }
  return worst;
}

}  // namespace rootpath
