// Witness points that can be tracked, and the test of membership that moves them (Sommese, Verschelde and
// Wampler, 2001): a point is on a component exactly when a path to a slice through it ends there.
#pragma once

#include "solver/witness/slice.hpp"

namespace rootpath {

// Regular points of a family. Its variety is the original one, or else a deflation of it.
struct MovablePoints {
  SlicedFamily family;
  std::vector<PathResult> points;
  std::vector<std::size_t> members;         // Their positions in the caller's list.
  std::shared_ptr<const Variety> deflated;  // Owns the family's variety, where that is a deflation.
  std::uint32_t corank = 0;
  std::uint32_t deflations = 0;
};

// Takes these points to roots of the family that are sharp enough to believe that all its variety's
// equations vanish. A point's outcome is regular only if they do, and it has moved by no more than its error.
[[nodiscard]] std::vector<PathResult> confirm_points(Continuation& continuation, const SlicedFamily& family,
                                                     std::span<const PathResult> points,
                                                     const Effort& effort);

// For singular points of this multiplicity on the slice. Those that cannot be deflated are in no result.
[[nodiscard]] std::vector<MovablePoints> make_movable(Continuation& continuation, const Variety& variety,
                                                      const Slice& slice, std::span<const PathResult> points,
                                                      std::uint32_t multiplicity, const Effort& effort);

struct Query {
  Point point;
  Wide radius = 0;  // An end this near is at the point.
};

struct Arrivals {
  std::vector<std::size_t> members;  // Those whose paths end at the point.
  bool sure = true;                  // No other path failed.
};

// One for each query.
[[nodiscard]] std::vector<Arrivals> arrivals_at(Continuation& continuation, const MovablePoints& set,
                                                std::span<const Query> queries, const Effort& effort);

}  // namespace rootpath
