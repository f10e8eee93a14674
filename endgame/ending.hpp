// Takes a path from the endgame boundary to its end. Most paths simply step to t = 0, where a
// certificate settles them. One that cannot is watched as t falls, until its valuations show that it
// diverges, or that it has a singular limit for an endgame to find. Stepping to zero stays on offer
// throughout, so a root that only looked singular or infinite is still found as what it is.
#pragma once

#include "endgame/endpoint.hpp"

namespace rootpath {

// A path at a pause on its way to t = 0.
struct Sighting {
  Wide t = 0;
  Wide divergence = HUGE_VALL;  // As TrendWatch gives these two.
  bool settles = false;
  bool is_sliding = false;  // As SlideWatch gives these two.
  Wide slide_depth = HUGE_VALL;
  bool truncated = false;  // It is beyond the user's limit on the norm.
  Precision precision;
  Wide next_endgame = 0;  // No endgame starts above this t.
};

enum class EndMove { go_on, start_endgame, call_infinite, set_aside, give_up };
[[nodiscard]] EndMove decide_ending(const Sighting& seen, const Goal& goal, bool fixed_precision);

Routine<Endpoint> end_path(PathTracker tracker, Track& track, const Goal& goal);

}  // namespace rootpath
