// Finds every irreducible component of a system's zero set: the cascade gives a witness superset in each
// dimension, junk is removed, multiple components are deflated, and the points are grouped.
#pragma once

#include "solver/components/decomposition.hpp"
#include "solver/witness/cascade.hpp"

namespace rootpath {

// Those of the options, less what would lose points on the way: the precision is always adaptive, and no
// path is truncated.
[[nodiscard]] ContinuationSettings component_settings(const Options& options);

// Where anything is in doubt it starts again, with other random choices and more effort. Throws InputError.
[[nodiscard]] Decomposition decompose(Continuation& continuation, const Problem& problem,
                                      const Options& options, const ComponentScope& scope = {});

// The parts of it that other methods share.

// With no sets.
[[nodiscard]] Decomposition blank_decomposition(const Variety& variety);
// Adds those that the cascade comes to. Singular points are not looked at.
void add_reduced_components(Decomposition& result, Continuation& continuation, const Cascade& cascade,
                            const ComponentScope& scope);
// The slice and the points are in the scaled unknowns.
[[nodiscard]] WitnessSet empty_set_on(const Variety& variety, const Slice& slice);
[[nodiscard]] Slice scaled_slice(const Variety& variety, std::span<const ExactForm> forms);
[[nodiscard]] WitnessPoint witness_point(const Variety& variety, const PathResult& end);

}  // namespace rootpath
