// The mixed cells and mixed volume of n supports in n variables, under a random integer lifting.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "homotopy/support.hpp"

namespace rootpath {

struct MixedCell {
  // For each equation, two indices into its kept points, the smaller first.
  std::vector<std::array<int, 2>> pairs;
  std::uint64_t volume = 0;
  // The inner normal alpha, times the volume.
  std::vector<std::int64_t> scaled_normal;

  friend bool operator==(const MixedCell&, const MixedCell&) = default;
};

struct MixedSubdivision {
  // For each equation, the kept points (all vertices of the hull are among them), their indices in
  // the given support, in rising order, and their lifted heights.
  std::vector<Support> supports;
  std::vector<std::vector<int>> kept;
  std::vector<std::vector<std::int64_t>> lifting;
  std::vector<MixedCell> cells;  // sorted by their pairs
  std::uint64_t mixed_volume = 0;
  std::uint64_t operations = 0;  // spent

  // The number of kept points of all equations.
  [[nodiscard]] std::size_t point_count() const;
  // Writes a.alpha + w(a) - min for each kept point, equation after equation: exactly 0 on the
  // cell's pairs and positive elsewhere. The unit is the lifting's, so only ratios matter.
  void excess_heights(const MixedCell& cell, std::span<double> excess) const;
};

struct CellSearchOptions {
  std::uint64_t seed = 0;
  // An operation takes about a nanosecond.
  std::uint64_t budget = std::numeric_limits<std::uint64_t>::max();
  // Changes nothing but the time. A search of under a few milliseconds starts no threads.
  int threads = 1;
  const std::atomic<bool>* stop = nullptr;  // Once it is set, the search throws Interrupted.
};

// Gives nothing if the budget runs out, or if determinants of exponents run into the millions.
[[nodiscard]] std::optional<MixedSubdivision> find_mixed_cells(const std::vector<Support>& supports,
                                                               const CellSearchOptions& options);

// The order of magnitude of the search's operations, if the mixed volume is `paths`.
[[nodiscard]] double expected_cell_operations(const std::vector<Support>& supports, double paths);

}  // namespace rootpath
