// What a user may choose about the end of a path.
#pragma once

#include <optional>

#include "numeric/complex.hpp"

namespace rootpath {

enum class EndgameKind {
  none,          // Paths run on until they reach a regular root, diverge, or pass `least_time`.
  power_series,  // With the Cauchy endgame taking over where it does not converge.
  cauchy,
};

struct EndgameSettings {
  EndgameKind kind = EndgameKind::power_series;
  double boundary = 0.1;  // The t at which the endgame starts, and paths are compared.
  // A path that has no verdict at this t is unresolved. Unset: far beyond what the system can need.
  std::optional<Wide> least_time;
  double sample_ratio = 0.25;
  // The power series tries cycle numbers up to this; the Cauchy endgame finds larger ones.
  int most_series_cycle = 6;
  Wide final_tolerance = 1e-11L;  // Error of a root, relative to its largest coordinate.
};

}  // namespace rootpath
