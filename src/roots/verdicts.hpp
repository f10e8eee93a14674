// Turns the paths' endpoints into roots, and names the paths that must be tracked again before the
// answer can be trusted: those that jumped, failed, or whose endpoint needs more digits.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "roots/census.hpp"
#include "roots/isolation.hpp"
#include "roots/root.hpp"

namespace rootpath {

struct Thresholds {
  std::optional<Wide> imaginary;
  std::optional<Wide> condition;
  std::optional<Wide> finite;
  std::optional<Wide> same_root;
};

struct Judgement {
  std::vector<Root> roots;
  std::vector<std::uint32_t> nonisolated;
  std::vector<std::uint32_t> suspects;  // Sorted.
  // What the outcomes of some paths become, if this judgement is the last.
  std::vector<std::pair<std::uint32_t, Outcome>> corrections;
  std::uint64_t missing_conjugates = 0;
  std::uint64_t short_of_paths = 0;
  // The roots with multiplicity by the exact count; beside curves, the distinct isolated ones.
  std::optional<std::uint64_t> exact_count;
  std::uint64_t missing_roots = 0;
  std::uint64_t excess_roots = 0;
  bool count_is_upper_bound = false;
  bool is_proved = false;   // The certified roots are as many as a root bound.
  bool is_counted = false;  // The exact count confirms the roots.
  bool has_curves = false;  // It does so beside curves or surfaces.
};

// What is slow to find, and mostly the same from one attempt to the next.
struct Findings {
  // Local dimension tests, by the paths of a point and the sum of their attempts.
  std::map<std::pair<std::vector<std::uint32_t>, std::size_t>, LocalStructure> local;
  Census census;
};

// `attempts[p]` is the attempt in which path p was last tracked.
[[nodiscard]] Judgement judge_paths(std::span<const PathResult> paths, std::span<const std::uint8_t> attempts,
                                    const JudgedSystem& system, const Thresholds& thresholds,
                                    Findings& findings);

}  // namespace rootpath
