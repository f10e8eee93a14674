// The regenerative cascade (Hauenstein, Sommese and Wampler, 2011): intersects with one equation at a time.
//
// Level c has the isolated roots of the first c mixed equations on a slice of the flag. Those on the
// variety are its witness points of codimension c. The others are regular, by Bertini's theorem, and only
// they go on: the slice's first row moves to each of as many hyperplanes as the next equation's degree, and
// the product of these is then deformed into that equation. Paths that diverge so die early.
#pragma once

#include <optional>

#include "solver/solution.hpp"
#include "solver/witness/slice.hpp"

namespace rootpath {

struct SlicePoint {
  PathResult end;
  std::uint32_t multiplicity = 1;  // The number of paths that ended there.
  bool singular = false;
  bool may_be_junk = false;  // The local dimension test could not tell whether it is isolated.
};

enum class Pace {
  thorough,  // Every path gets a verdict.
  brisk,     // The same, but a singular end is not followed again to see whether it is a tight cluster.
  hasty,     // Only simple roots that are quickly reached are kept. The other paths are set aside.
};

struct Level {
  std::size_t codimension = 0;
  Slice slice;
  // All the level's paths, and the verdicts on them as roots of its square system.
  Solution solution;
  std::vector<SlicePoint> on_variety;
  std::vector<Point> nonsolutions;
  // Singular roots off the variety, which generic choices do not give. They cannot go on.
  std::size_t singular_nonsolutions = 0;
  Pace pace = Pace::thorough;

  [[nodiscard]] bool resolved() const { return solution.resolved() && singular_nonsolutions == 0; }
};

class Cascade {
 public:
  // The variety and the service must outlive it. It starts from the linear space of the unmixed equations.
  Cascade(Continuation& continuation, const Variety& variety, const Effort& effort);
  // It starts from these points of the unmixed equations, which lie on the last rows of `random_flag`.
  Cascade(Continuation& continuation, const Variety& variety, const Effort& effort,
          std::span<const Point> start);

  [[nodiscard]] const Variety& variety() const { return variety_; }
  [[nodiscard]] const Effort& effort() const { return effort_; }
  [[nodiscard]] const Level& level() const { return level_; }
  // The level's family, which is compiled when first asked for.
  [[nodiscard]] const SlicedFamily& family();
  // Goes to the next level. False, and nothing changes, where no points, equations or dimensions are left.
  bool descend(Pace pace = Pace::thorough);
  // Goes hastily to a later level, in one homotopy with as many paths as the product of the degrees. If none
  // is set aside, the levels between have no points on the variety.
  void leap_to(std::size_t codimension);

  // For a caller that may know a shorter way: the paths of the next descent, and the descent to any later
  // level by a solution of its square system, with the variety's unknowns first.
  [[nodiscard]] std::uint64_t next_paths() const;
  void descend(std::size_t codimension, Solution solution, Pace pace);

 private:
  [[nodiscard]] Slice slice_at(std::size_t codimension) const;
  [[nodiscard]] Call intersection(const Slice& factors, const std::shared_ptr<const Family>& deformation);
  void sort_roots(const std::function<Route()>& at_end);

  Continuation& continuation_;
  const Variety& variety_;
  Effort effort_;
  Random random_;
  Level level_;
  std::optional<SlicedFamily> family_;
};

}  // namespace rootpath
