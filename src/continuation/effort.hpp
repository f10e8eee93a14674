// Everything that "try harder" means, and the one policy for trying again.
#pragma once

#include <optional>

#include "continuation/family.hpp"
#include "endgame/endpoint.hpp"

namespace rootpath {

// The same for every call of a run.
struct ContinuationSettings {
  TrackerSettings tracker;
  EndgameSettings endgame;
  bool certify = true;
  std::optional<Wide> truncation_norm;  // A path that grows beyond this in the endgame is infinite.
  int threads = 0;                      // Zero: one for each core that the process may use.
  InstructionSet instruction_set = InstructionSet::best;
};

struct Effort {
  Height height;
  int attempt = 0;  // Each takes shorter steps than the one before, keeps more digits, and looks deeper.
  Depths depths;
  Wide tolerance = 0;
  bool proves = true;
  // A path whose limit slides, as endgame/slide_watch.hpp says, is set aside. The route's last leg must add t
  // times a random function to some equations, and change nothing else.
  bool sets_aside = false;
  // A path is parked once its steps have cost as much as this many in double.
  double budget = HUGE_VAL;
  // So is one whose endgame has cost this many times as much as its way to the endgame boundary.
  double endgame_share = HUGE_VAL;
};

inline constexpr int most_attempts = 4;
// From this one on, a simple root keeps all the digits of a deep verdict.
inline constexpr int attempt_at_full_depth = 2;

[[nodiscard]] Effort effort_for(const Height& height, const ContinuationSettings& settings, int attempt = 0);
// Whether the first attempt looks as deep as a chain of the coefficients can reach.
[[nodiscard]] bool first_depths_suffice(const Height& height);
// A height for which it does.
[[nodiscard]] Height covering_chains(Height height);
// The effort with which to track doubtful paths again. Nothing if none is in doubt, or all attempts are
// spent.
[[nodiscard]] std::optional<Effort> next_effort(const Effort& last, const ContinuationSettings& settings,
                                                bool in_doubt);

// How much sharper than in the first attempt a path is at the endgame boundary.
[[nodiscard]] Wide boundary_tightening(int attempt);

}  // namespace rootpath
