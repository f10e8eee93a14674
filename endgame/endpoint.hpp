// What the end of a path must establish, and what it found.
#pragma once

#include "endgame/settings.hpp"
#include "homotopy/coordinates.hpp"
#include "tracker/path_tracker.hpp"

namespace rootpath {

// No finite computation tells a huge root from infinity, or two close roots from a double one. Each
// such verdict is taken once the system has been seen to be within this depth of one where it is true.
struct Depths {
  Wide infinity = 0;     // For a path that keeps diverging: in t,
  Wide norm = 0;         // and in the reciprocal of its norm.
  Wide wished_norm = 0;  // Deeper again, for as long as the path needs no MPFR.
  Wide limit = 0;        // For the limit that an endgame gives.
  Wide zero = 0;         // For a number that might be zero at a regular root, which is cheap to refine.
  Wide patience = 0;     // A path with no verdict at this t is unresolved.
};

struct Goal {
  const EndgameSettings* settings = nullptr;
  const Coordinates* coordinates = nullptr;
  Depths depths;
  Wide tolerance = 0;  // Of a root, relative to its largest coordinate.
  std::optional<Wide> truncation_norm;
  bool real_system = false;
  bool proves = true;
  bool only_regular_roots = false;  // It is known that no path needs an endgame.
  // A path that would need an endgame, or long numbers for its certificate, is left undecided.
  bool only_plain_ends = false;
  bool sets_aside = false;  // A path whose limit slides is left without an endgame.
};

struct Endpoint {
  enum class Kind { regular, singular, infinite, sliding, failed, undecided };

  Kind kind = Kind::undecided;
  Status failure = Status::running;
  Point point;              // In the homotopy's coordinates. Of an unfinished path, its last one.
  std::vector<Wide> radii;  // Of a regular or singular one.
  bool certified = false;
  bool real = false;
  bool real_is_proved = false;
  bool used_cauchy = false;
  int cycle = 1;
  Wide last_time = 0;
  Wide condition = 0;
  Wide residual = 0;
};

}  // namespace rootpath
