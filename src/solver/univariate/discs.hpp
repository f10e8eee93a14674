// Encloses every root of a list of factors in a disc of its own.
//
// The proof. For a factor with nodes b_j and weights W_j (see secular.hpp), let r_j bound 1.01 |W_j|, and let
// every r_j be below 1e-12 of the distance from b_j to any other node. On the circle of radius r_i around
// b_i, the sum A over the other nodes is then below 0.001, so (x - b_i)(1 + A) outweighs W_i, and by Rouché's
// theorem the disc holds exactly one root. There are as many discs as roots.
#pragma once

#include <atomic>

#include "numeric/mp.hpp"
#include "solver/univariate/factors.hpp"

namespace rootpath::univariate {

struct Disc {
  Cmp centre;
  Wide radius = 0;
  Wide gap = 0;       // To the nearest other centre, or to zero if that is a root. Within a factor of 2.
  Wide residual = 0;  // Of the factor, with its largest coefficient at 1.
  int bits = 0;       // The precision of the factor's value there.
  std::uint32_t multiplicity = 1;
  bool is_real = false;  // Either is proved.
};

struct DiscGoal {
  Wide tolerance = 0;  // A radius, as a share of its centre.
  int most_bits = 0;
  bool zero_is_root = false;  // Of no factor, but the discs must keep clear of it.
  const std::atomic<bool>* stop = nullptr;
};

// No radius is above this share of its disc's gap.
inline constexpr Wide largest_gap_share = 1e-12L;

// Nothing if that takes too many bits or iterations, or if a root is beyond the range of Wide. Throws
// Interrupted.
[[nodiscard]] std::optional<std::vector<Disc>> enclose_roots(std::span<const Factor> factors,
                                                             const DiscGoal& goal);

// Of a polynomial whose constant term is not zero: the binary logarithms of its roots' moduli, roughly and
// in rising order, each with the number of such roots. They are the slopes of Newton's polygon.
[[nodiscard]] std::vector<std::pair<double, std::size_t>> root_sizes(const Polynomial& p);

}  // namespace rootpath::univariate
