// Refines a point at t = 0 and encloses the regular root near it, with more precision until its own
// error bound decides whether it is finite, real and accurate enough.
#pragma once

#include "endgame/endpoint.hpp"

namespace rootpath {

// Undecided where Newton's method finds no regular root, after climbing `patience` rungs for one.
// Failed where there is one, but the precision allowed cannot settle it.
Routine<Endpoint> settle_regular(PathTracker tracker, Track& track, const Goal& goal, int patience);
// The same for a point that no path has led to, so that nothing tells what precision it needs.
Routine<Endpoint> settle_given(PathTracker tracker, Track& track, const Goal& goal, int patience);

}  // namespace rootpath
