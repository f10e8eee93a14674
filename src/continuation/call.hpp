// What a method asks of the continuation service: carry these points along this route.
#pragma once

#include <functional>
#include <vector>

#include "continuation/effort.hpp"
#include "continuation/path_result.hpp"
#include "tracker/step_record.hpp"

namespace rootpath {

enum class Aim {
  any_end,      // Find how each path ends: at a root, regular or singular, or at infinity.
  checked_end,  // The same from a user's points, which may not lie on a path.
  generic_end,  // The route ends at generic parameters. There is no endgame, so a path is regular or
                // unresolved.
  sharpen,      // Track nothing: take each point to the root near it, at the end of the route.
  certify,      // The same, but a point that is not close to a regular root is refused.
  plain_end,    // Only a simple root that comes easily is wanted. Any other path is left without a verdict.
};

// What a path shows on request, in the user's coordinates.
struct PathDetails {
  Point start_point;
  Point boundary_point;
  std::vector<StepRecord> steps;
};

// A call with one of these stays in this process. Neither function runs twice at once.
struct Inspector {
  std::function<bool(std::uint32_t path)> wants_steps;
  std::function<void(std::uint32_t path, const PathResult& result, PathDetails&& details)> take;
};

// A path's result depends only on the settings, the route, the effort, the aim and its start.
struct Call {
  Route route;
  Effort effort;
  Aim aim = Aim::any_end;
  std::vector<std::uint32_t> paths;  // Rising. The results come in this order.
  // In the family's coordinates. It runs on any thread, perhaps after the call is abandoned, so it owns its
  // data.
  std::function<PathStart(std::uint32_t path)> start;
  Inspector inspector;
  bool journaled = true;  // False for work that its caller saves in its own way.
};

// A call on points in the user's coordinates, with the paths numbered from 0.
[[nodiscard]] Call call_on(Route route, std::span<const Point> points, const Effort& effort,
                           Aim aim = Aim::any_end);

}  // namespace rootpath
