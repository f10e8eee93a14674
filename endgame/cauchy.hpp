// The Cauchy endgame (Morgan, Sommese and Wampler 1991). The path is followed round t = 0 until it
// closes, which gives its cycle number however large, and the mean of the points on the way tends
// to its limit.
//
// Each turn is sampled at r, ir, -r and -ir, which are exact at every precision. The mean is then a
// power series in r^4, and the means at falling radii are extrapolated in that.
#pragma once

#include "endgame/samples.hpp"

namespace rootpath {

// Leaves the track on the real axis, at the last radius.
Routine<Limit> cauchy_endgame(PathTracker tracker, Track& track, Wide accuracy);

}  // namespace rootpath
