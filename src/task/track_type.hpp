// The values of TrackType that are about components.
#pragma once

#include "task/job.hpp"

namespace rootpath {

inline constexpr int track_decomposition = 1;
inline constexpr int track_witness_set = 4;
inline constexpr int track_isosingular = 6;
inline constexpr int track_extension = 7;

// Makes the job one of this TrackType, whatever its deck said.
void set_track_type(Job& job, int track_type);

}  // namespace rootpath
