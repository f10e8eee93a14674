// Finds points of every dimension, among which are all the witness points.
//
// Most of a cascade's time goes into paths to infinity and to junk. So it first runs in haste, and keeps only
// the simple roots. Where those on the variety are as many as the exact count, no other path of that level
// matters. The levels down to the last one without such a confirmation are then run again, thoroughly.
#pragma once

#include "solver/components/witness_count.hpp"
#include "solver/witness/cascade.hpp"

namespace rootpath {

struct SupersetPlan {
  std::size_t last_codimension = 0;
  bool may_use_start_systems = true;  // For the levels where they have fewer paths.
  bool may_hurry = true;
  bool may_be_brisk = false;  // The caller then needs the count to confirm a brisk level's points.
};

// The cascade at each of its levels, by rising codimension. Levels that have no points may be left out.
[[nodiscard]] std::vector<Cascade> find_superset(Continuation& continuation, const Cascade& top,
                                                 const SupersetPlan& plan, WitnessCount& count);

}  // namespace rootpath
