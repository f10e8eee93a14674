// The zero set of any number of polynomials, made ready for slicing. The unknowns and the equations are
// scaled first: a random sum of equations of unlike sizes has lost the small ones, and a random slice of a
// badly scaled space is not generic.
//
// A projective set is handled as its affine cone, whose slices end with a patch. Everything in this
// folder is in the scaled unknowns.
#pragma once

#include "continuation/family.hpp"
#include "numeric/ball.hpp"
#include "solver/options.hpp"

namespace rootpath {

struct Variety {
  Graph graph;
  std::vector<NodeId> unknowns;
  // The `unmixed` ones, which cut out a smooth space, and then the rest by falling degree. None is zero.
  std::vector<Expr> equations;
  std::size_t unmixed = 0;
  std::vector<int> scales;  // The user's unknown j is 2^scales[j] times ours.
  bool projective = false;
  Height height;
  double chain_digits = 0;  // As in a Height. The cascade leaves such chains to the count.
  std::uint64_t seed = 1;
};

// The unmixed equations are the independent linear ones. Affine groups are merged. Throws InputError
// where the equations are not polynomials, or a projective group is not the only one.
[[nodiscard]] Variety make_variety(const Problem& problem, const Options& options);

[[nodiscard]] std::vector<int> degrees_of(const Variety& variety);
// The variety's unknowns as one affine group, with a copy of its graph and no equations.
[[nodiscard]] System space_of(const Variety& variety);

// The first `count` equations, each plus random multiples of those after it. They have every component of
// that codimension as one of theirs. `graph` is the variety's or a copy of it.
[[nodiscard]] std::vector<Expr> mixed_equations(Graph& graph, const Variety& variety, std::size_t count);
// For each of them, the multipliers of the equations after it. An unmixed one has none.
[[nodiscard]] std::vector<std::vector<Cdouble>> mixing_multipliers(const Variety& variety, std::size_t count);
// Those that make a slice of so many rows square. Where there is no surplus, they are not mixed.
[[nodiscard]] std::vector<Expr> cutting_equations(Graph& graph, const Variety& variety, std::size_t rows);

// The point's coordinates as balls of this radius.
[[nodiscard]] std::vector<Ball> balls_around(const Point& point, Wide radius);
// Whether every equation from `first` on can vanish within `error` of the point. A no is a proof.
[[nodiscard]] bool may_vanish(const Variety& variety, const Point& point, Wide error, std::size_t first = 0);

[[nodiscard]] Point to_user(const Variety& variety, const Point& point);
[[nodiscard]] Point from_user(const Variety& variety, const Point& point);
// The first coordinates of a point, and the greatest modulus of any, and of any imaginary part.
[[nodiscard]] Point leading_coordinates(const Point& point, std::size_t count);
[[nodiscard]] Wide largest_coordinate(const Point& point);
[[nodiscard]] Wide imaginary_size(const Point& point);
// The greatest difference in any coordinate that both have.
[[nodiscard]] Wide distance_between(const Point& a, const Point& b);

}  // namespace rootpath
