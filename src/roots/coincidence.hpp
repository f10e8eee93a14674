// Which endpoints coincide, which paths met on the way, and which roots lack a conjugate.
#pragma once

#include <span>

#include "roots/verdicts.hpp"

namespace rootpath {

using PathGroup = std::vector<std::uint32_t>;

// Groups of two or more of these paths whose endpoints their errors do not tell apart.
[[nodiscard]] std::vector<PathGroup> coinciding_endpoints(std::span<const PathResult> paths,
                                                          std::span<const std::uint32_t> members,
                                                          std::span<const int> scales,
                                                          std::optional<Wide> same_root);

struct Crossings {
  PathGroup suspects;
  PathGroup jumped;  // What these paths say, that they diverge, is another's verdict.
};

// For a random gamma no two paths meet, so of two that were at one point at the endgame boundary one has
// jumped, unless each went on to a simple root of its own. A jump onto a path that diverges leaves no
// other trace.
[[nodiscard]] Crossings audit_crossings(std::span<const PathResult> paths,
                                        std::span<const std::uint8_t> attempts,
                                        const std::vector<bool>& has_own_root);

// How many of these paths end at a point whose conjugate is not among them.
[[nodiscard]] std::uint64_t count_unpaired(std::span<const PathResult> paths,
                                           std::span<const std::uint32_t> members,
                                           std::span<const int> scales);

}  // namespace rootpath
