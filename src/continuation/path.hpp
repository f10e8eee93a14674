// One path from its start to its result, as sequential code.
#pragma once

#include "continuation/call.hpp"

namespace rootpath {

struct PathOrder {
  const Call* call = nullptr;
  const Goal* goal = nullptr;
  PathStart start;
  PathDetails details;  // Its points are filled in where the call has an inspector.

  [[nodiscard]] const Family& family() const { return call->route.last_family(); }
  [[nodiscard]] const PathConstants& constants() const { return call->route.legs.back().constants; }
};

[[nodiscard]] Goal goal_for(const Call& call, const ContinuationSettings& settings);

Routine<PathResult> run_path(PathTracker tracker, PathOrder& order);

}  // namespace rootpath
