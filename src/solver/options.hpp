// What goes into the solver.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "endgame/settings.hpp"
#include "numeric/point.hpp"
#include "roots/grade.hpp"
#include "slp/system.hpp"
#include "tracker/settings.hpp"

namespace rootpath {

// More paths than this are refused: their records alone would not fit in a large machine.
inline constexpr std::uint64_t path_limit = std::uint64_t{1} << 31U;

enum class StartKind {
  automatic,     // Whichever is expected to be fastest.
  total_degree,  // All affine variables in one group.
  groups,        // The deck's own groups.
  polyhedral,
  monodromy,
  regeneration,
};

struct MonodromyOptions {
  std::optional<std::uint64_t> root_count;  // Of a generic member of the family.
  bool trace_test = false;
};

struct Options {
  std::uint64_t seed = 1;
  int threads = 0;  // Zero: one for each core that the process may use.
  StartKind start = StartKind::automatic;
  MonodromyOptions monodromy;
  InstructionSet instruction_set = InstructionSet::best;
  TrackerSettings tracker;
  EndgameSettings endgame;
  bool certify = true;
  bool scale = true;
  // The least grade of the statement that no root is missing. The solver works harder to reach it.
  Grade required = Grade::none;
  // Keep each path's point at t = 1 and at the endgame boundary.
  bool keep_path_points = false;
  // Track every path of one start system to its end, and choose that system as release 0.1.0 did,
  // whose checkpoints depend on it.
  bool plain_homotopy = false;

  // Verdicts follow from each root's error bound, unless the user sets a threshold.
  std::optional<Wide> imaginary_threshold;  // Real: no imaginary part is above this.
  std::optional<Wide> condition_threshold;  // Singular: also where the condition number is above this.
  std::optional<Wide> finite_threshold;     // Finite: no coordinate reaches this.
  std::optional<Wide> truncation_norm;      // A path that grows beyond this in the endgame is infinite.
  std::optional<Wide> same_root_distance;   // Endpoints closer than this are one root.
};

enum class Mode {
  solve,               // Build a start system. Any parameters take `final_parameters`.
  parameter_homotopy,  // Move the start points from `start_parameters` to `final_parameters`.
  supplied_homotopy,   // The equations are the homotopy; move the start points from t = 1 to 0.
  sharpen,             // Track nothing: take each start point to the root near it, at t = 0.
  certify,             // The same, but a point that is not close to a regular root is refused.
};

// A system with its named numbers as parameters, and their values.
struct NamedData {
  System system;
  std::vector<Rational> values;
};

// A map that is claimed to take roots to roots.
struct Substitution {
  std::string text;
  System map;  // Its equations are the images of its variables.
};

struct Problem {
  System system;
  Mode mode = Mode::solve;
  std::vector<Rational> random_values;  // One for each of `system.randoms`.
  std::vector<Rational> start_parameters;
  std::vector<Rational> final_parameters;
  std::vector<Point> start_points;  // In the user's coordinates; path p starts at point p.

  // For monodromy, which takes any start points for first roots.
  std::function<std::optional<NamedData>()> open_constants;
  std::vector<Substitution> symmetries;
};

// Values for a system's random constants, and generic values for its parameters.
[[nodiscard]] std::vector<Rational> draw_random_constants(const System& system, std::uint64_t seed);
[[nodiscard]] std::vector<Rational> draw_parameters(const System& system, std::uint64_t seed);

}  // namespace rootpath
