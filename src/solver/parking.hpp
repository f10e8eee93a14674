// Follows paths only as far as the answer needs. Most of the cost of a path to infinity or to a curve is in
// its endgame, so each endgame first gets a small budget. The paths that exceed it are parked, and then
// followed again with growing budgets, likeliest roots first, while the exact count gets as much work as
// they have had. It all stops when the roots reach the count.
#pragma once

#include "continuation/continuation.hpp"
#include "roots/verdicts.hpp"
#include "solver/options.hpp"

namespace rootpath {

// Puts the ends of these paths into their places. The first call, with `all` empty, is for every path.
void take_ends(std::vector<PathResult>& all, std::span<const std::uint32_t> paths,
               std::vector<PathResult> ends);

[[nodiscard]] bool may_park(const Call& call, const JudgedSystem& target, const Options& options);

// Effort::endgame_share for the parked path of this rank, from 0, in this pass, from 1.
[[nodiscard]] double endgame_share(std::size_t rank, int pass);

struct ParkingEvidence {
  RootCount count;
  bool count_may_grow = true;  // More work could tell more.
  std::uint64_t ended = 0;     // Paths at a finite point.
  std::uint64_t parked = 0;
};

enum class ParkingMove {
  judge,       // The roots may be as many as the count.
  next_pass,   // Some parked paths may never be needed.
  finish_all,  // None can be spared.
};

[[nodiscard]] ParkingMove decide_parking(const ParkingEvidence& seen);

// Fills `paths` with the ends of all of the call's paths, and returns what `judge` makes of them.
[[nodiscard]] Judgement carry_until_counted(Continuation& continuation, const Call& call,
                                            std::vector<PathResult>& paths,
                                            const std::function<Judgement()>& judge,
                                            const JudgedSystem& target, Census& census);

}  // namespace rootpath
