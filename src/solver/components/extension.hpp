// Regeneration extension (Hauenstein and Wampler, 2017): intersects known components with further equations,
// by starting the cascade from their witness points.
#pragma once

#include "continuation/continuation.hpp"
#include "solver/components/decomposition.hpp"
#include "solver/options.hpp"

namespace rootpath {

// Reduced components of one dimension, of an earlier system in some of the problem's variables.
struct KnownPart {
  std::vector<std::size_t> variables;  // The positions of its variables among the problem's.
  WitnessSet set;
};

// The reduced components of the problem's zeros in the product of the parts, which share no variable. The
// problem includes the parts' equations. Throws InputError where it does not.
[[nodiscard]] Decomposition extend(Continuation& continuation, const Problem& problem, const Options& options,
                                   std::span<const KnownPart> parts, const ComponentScope& scope = {});

}  // namespace rootpath
