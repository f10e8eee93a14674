// The trace test for the roots of a family (Leykin, Rodriguez and Sottile 2018).
//
// Over a line of parameters p + s v, the pairs (x, s) form a curve. With w = s l(x) for a random affine
// function l, the hyperplane w = 0 meets it in the roots at p and in the points where l vanishes. Together
// these are a witness set, which loops fill and the linear trace shows to be whole. There are usually
// several times as many of the second kind, and that is the price of the test.
#pragma once

#include "solver/monodromy/loop_graph.hpp"

namespace rootpath {

// Whether the system is square, affine, and a polynomial in its parameters.
[[nodiscard]] bool allows_trace_test(const System& family);

// All the roots at `base` on the components that the known ones lie on. Nothing if the test never passed.
[[nodiscard]] std::optional<std::vector<Point>> complete_by_trace(
    Continuation& continuation, const System& family, const ParameterPoint& base,
    std::span<const double> sizes, std::span<const Point> known, std::uint64_t seed);

}  // namespace rootpath
