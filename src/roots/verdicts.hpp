// Turns the paths' endpoints into roots, and names the paths that must be tracked again before the
// answer can be trusted: those that jumped, failed, or whose endpoint needs more digits.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "algebra/exact_count.hpp"
#include "roots/isolation.hpp"
#include "roots/root.hpp"
#include "slp/system.hpp"

namespace rootpath {

// The system whose roots the endpoints should be.
struct JudgedSystem {
  const Graph* graph = nullptr;
  // All of them, in the scaled variables. Empty where they are not known at t = 0.
  std::vector<Expr> equations;
  std::vector<Expansion> expansions;  // For the exact count of roots. Empty where that does not apply.
  std::vector<NodeId> variables;
  std::vector<int> scales;
  // For each projective group, its variables and the equations that set each of them to 1.
  std::vector<std::vector<std::pair<std::size_t, Expr>>> patches;
  bool real = false;
  bool square = true;
  // The paths come from a start system that reaches every isolated root, as often as its multiplicity.
  bool every_path = true;
};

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
  std::optional<std::uint64_t> exact_count;
  std::uint64_t missing_roots = 0;
};

// What is slow to find, and mostly the same from one round to the next.
struct Findings {
  // Local dimension tests, by the paths of a point and the sum of their rounds.
  std::map<std::pair<std::vector<std::uint32_t>, std::size_t>, LocalStructure> local;
  std::optional<ExactCount> exact_count;
  bool count_was_tried = false;
};

// `rounds[p]` is the round in which path p was last tracked.
[[nodiscard]] Judgement judge_paths(std::span<const PathResult> paths, std::span<const std::uint8_t> rounds,
                                    const JudgedSystem& system, const Thresholds& thresholds,
                                    Findings& findings);

// How much sharper than in round 0 a path is at the endgame boundary.
[[nodiscard]] Wide boundary_sharpening(int round);

}  // namespace rootpath
