// Recognises the systems on which no start system has fewer paths than the total degree.
#pragma once

#include <vector>

#include "homotopy/support.hpp"

namespace rootpath {

// The product of the degrees, rounded if above 2^53.
[[nodiscard]] double total_degree(const std::vector<Support>& supports);

// True only if the mixed volume of these n supports in n variables, with the origin added to each,
// equals the total degree. It misses such a system only if that has many variables, so that the
// full test would be dear beside tracking the paths.
[[nodiscard]] bool attains_total_degree(const std::vector<Support>& supports);

}  // namespace rootpath
