// One path from its start to its result, as sequential code.
#pragma once

#include "solver/setup.hpp"

namespace rootpath {

// What is asked of the paths of one round. Each round looks deeper than the one before.
[[nodiscard]] Goal goal_for(const Setup& setup, const Options& options, Delicacy delicacy, int round);

struct PathOrder {
  const Setup* setup = nullptr;
  const Goal* goal = nullptr;
  Mode mode = Mode::solve;
  int round = 0;
  PathStart start;
  const PathConstants* constants = nullptr;  // Of the main homotopy.
  // Filled in where asked for, in the user's coordinates.
  bool keeps_points = false;
  Point start_point;
  Point boundary_point;
};

Routine<PathResult> run_path(PathJob& job, PathOrder& order);

}  // namespace rootpath
