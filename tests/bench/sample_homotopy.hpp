// The homotopy that the kernels are timed on: from a total-degree start system to dense equations.
#pragma once

#include "homotopy/homotopy.hpp"

namespace rootpath::bench {

// Homogeneous, with one group, and random integer coefficients on every monomial of the degree.
[[nodiscard]] Homotopy dense_homotopy(std::size_t unknowns, std::uint32_t degree);

// Its solution at t = 1 for a path, counted modulo the number of paths.
[[nodiscard]] Point start_point(std::size_t unknowns, std::uint32_t degree, std::uint64_t path);

}  // namespace rootpath::bench
