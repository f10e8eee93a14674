// Takes a path from the endgame boundary to its end. Most paths simply step to t = 0, where a
// certificate settles them. One that cannot is watched as t falls, until its valuations show that it
// diverges, or that it has a singular limit for an endgame to find. Stepping to zero stays on offer
// throughout, so a root that only looked singular or infinite is still found as what it is.
#pragma once

#include "endgame/endpoint.hpp"

namespace rootpath {

Routine<Endpoint> end_path(PathJob& job, Track& track, const Goal& goal);

}  // namespace rootpath
