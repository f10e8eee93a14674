// Turns more equations than unknowns into a square system with the same roots, and some others.
// The equations of highest degree are kept, and each gets random multiples of the rest added.
// Independent linear equations may be kept as they are: they cut out a smooth space, in which the same holds.
// The multiples are real, so that a real system stays real.
#pragma once

#include "homotopy/homogenise.hpp"

namespace rootpath {

struct Squaring {
  std::vector<std::size_t> kept;
  std::vector<std::size_t> surplus;
  std::vector<std::vector<Rational>> multipliers;  // For each kept equation, one for each surplus one.
  std::size_t unmixed = 0;  // The last of the kept equations. Their multipliers are zero.
};

// `log_sizes` are the equations' binary sizes, which the multipliers even out. `unmixed` is
// from independent_linear_equations or sufficient_equations.
[[nodiscard]] Squaring plan_squaring(std::span<const int> total_degrees, std::span<const double> log_sizes,
                                     std::size_t unknowns, std::uint64_t seed,
                                     std::span<const std::size_t> unmixed = {});

// The positions of as many independent linear equations as there are. Ranks modulo a prime take irrational
// constants to be unrelated, so only rational coefficients qualify.
[[nodiscard]] std::vector<std::size_t> independent_linear_equations(Graph& graph,
                                                                    std::span<const Expr> equations,
                                                                    std::span<const NodeId> variables);

// The positions of as many equations as unknowns, of low degree, if an exact count shows that they imply the
// rest. Otherwise none. Unmixed, they have fewer paths, and none through the thin valleys that mixing makes.
[[nodiscard]] std::vector<std::size_t> sufficient_equations(const Graph& graph,
                                                            std::span<const Expr> equations,
                                                            std::span<const int> total_degrees,
                                                            std::span<const NodeId> variables,
                                                            std::uint64_t seed);

// Terms of too low a degree in a projective group are multiplied by powers of a random linear form.
[[nodiscard]] std::vector<Expr> square_up(Graph& graph, std::span<const Expr> equations,
                                          const Squaring& squaring, const Coordinates& coordinates,
                                          std::uint64_t seed);

}  // namespace rootpath
