// The fractional power series endgame (Morgan, Sommese and Wampler 1992). Near its end a path is a
// power series in s = t^(1/c), for its cycle number c. Samples at falling t are extrapolated to s = 0
// for each possible c. The right one converges faster and faster; a wrong one does not.
#pragma once

#include "endgame/samples.hpp"

namespace rootpath {

// Leaves the track at its last sample.
Routine<Limit> power_series_endgame(PathTracker tracker, Track& track, const EndgameSettings& settings,
                                    Wide accuracy);

}  // namespace rootpath
