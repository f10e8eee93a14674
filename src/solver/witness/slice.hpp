// Linear spaces, and the families that move a variety's points from one to another.
#pragma once

#include "continuation/continuation.hpp"
#include "numeric/random.hpp"
#include "solver/witness/variety.hpp"

namespace rootpath {

// The constant, and then the coefficients of the first unknowns. Later unknowns do not appear.
using LinearForm = std::vector<Cdouble>;
using Slice = std::vector<LinearForm>;

// Of about this modulus, on a binary grid coarse enough that sums of a few are exact.
[[nodiscard]] Cdouble random_coefficient(Random& random, double size);
[[nodiscard]] LinearForm random_form(Random& random, std::size_t unknowns);
// As many forms as unknowns, of which codimension c takes all but the first c. On a cone they are
// homogeneous, but for the last, which is the patch.
[[nodiscard]] Slice random_flag(const Variety& variety);
[[nodiscard]] Slice last_rows(const Slice& flag, std::size_t count);

[[nodiscard]] Expr expression_of(Graph& graph, const LinearForm& form, std::span<const NodeId> unknowns);
// The form's value, exactly.
[[nodiscard]] Rational value_at(const LinearForm& form, const Point& point);

// A variety's mixed equations on a slice. The slice's first row and the other rows' constants are a lane's
// data, so regeneration, loops, traces, samples and membership share one compiled program.
class SlicedFamily {
 public:
  // The variety must outlive it. `far` allows for constants far above 1.
  SlicedFamily(const Variety& variety, Slice slice, bool far = false);

  [[nodiscard]] const Variety& variety() const { return *variety_; }
  [[nodiscard]] const Slice& slice() const { return slice_; }

  // Through the slices with these first rows.
  [[nodiscard]] Route through(std::span<const LinearForm> first_rows) const;
  // From the slice to the one with this first row, to the parallel one through a point, and to itself.
  [[nodiscard]] Route to_first_row(const LinearForm& row) const;
  [[nodiscard]] Route to_parallel_through(const Point& point) const;
  [[nodiscard]] Route in_place() const;
  // To the slice whose first row has this much added to its constant.
  [[nodiscard]] Route to_shifted_first_row(const Rational& shift) const;
  [[nodiscard]] Route from_parallel_through(const Point& point) const;

 private:
  [[nodiscard]] std::vector<Cdouble> parameters(const LinearForm& first_row) const;
  [[nodiscard]] std::vector<Rational> exact_parameters() const;
  // Those of the slice, and of the parallel one through the point.
  [[nodiscard]] std::vector<std::vector<Rational>> parallel_stops(const Point& point) const;

  const Variety* variety_;
  Slice slice_;
  std::shared_ptr<const Family> family_;
};

// From one slice to any other with as many rows. Each such route is compiled.
[[nodiscard]] Route route_between(const Variety& variety, const Slice& from, const Slice& to);

// The groups of two or more of these ends that their errors do not tell apart.
[[nodiscard]] std::vector<std::vector<std::uint32_t>> coinciding(std::span<const PathResult> ends);
[[nodiscard]] std::vector<Point> points_of(std::span<const PathResult> ends);

// For points that are not reported. They get no proof, and only an error of `tolerance` relative to their
// size: it does not matter whether a tiny coordinate is zero.
[[nodiscard]] Effort passing_effort(Effort effort, Wide tolerance);

// Carries distinct points along each of some routes with generic ends, all at once, and again with more
// effort where a path fails or two meet. A route's ends are all regular and distinct, or it has none.
[[nodiscard]] std::vector<std::vector<PathResult>> carry_apart(Continuation& continuation,
                                                               std::span<const Route> routes,
                                                               std::span<const Point> points,
                                                               const Effort& effort,
                                                               Aim aim = Aim::generic_end);

struct WayBack {
  Route route;
  Point end;
  const PathResult* start = nullptr;
};

// Whether each end leads back to where its path began. A path that jumps to another component, whose own
// points are not tracked beside it, leaves no other trace.
[[nodiscard]] std::vector<bool> lead_back(Continuation& continuation, std::span<const WayBack> ways,
                                          const Effort& effort);

}  // namespace rootpath
