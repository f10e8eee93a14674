// How many roots a closed graph of loops has probably missed.
//
// A root is missed only if all k edges take it to the same root at the other node. Let m_j be the mean number
// of roots on which j given edges agree. The found roots show m_1 to m_(k-1), and m_k is what is missing. It
// is extrapolated from each ratio of neighbours, and the worst is taken, since some roots are harder to move
// than others. This is the reasoning of Chao's estimator for unseen species.
#pragma once

#include <cstdint>
#include <span>

namespace rootpath {

// `bundles[g]` is the number of pairs of roots that exactly g edges join, for g from 0 to k. k is 3 or more.
[[nodiscard]] double expected_missing(std::span<const std::uint64_t> bundles);

}  // namespace rootpath
