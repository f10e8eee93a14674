// A first root of a family: the Gauss-Newton method moves unknowns and parameters together, from a random
// point, by the shortest step that makes the equations vanish.
#pragma once

#include "numeric/point.hpp"
#include "numeric/random.hpp"
#include "slp/system.hpp"
#include "solver/approximator.hpp"

namespace rootpath {

struct Pair {
  Point root;
  std::vector<Cdouble> parameters;
};

class PairFinder {
 public:
  // `sizes` are those that the parameters should have.
  PairFinder(System system, std::vector<double> sizes, std::uint64_t seed);

  // Up to so many pairs, each with a root that looks regular. They may lie on different components.
  [[nodiscard]] std::vector<Pair> find(std::size_t wanted);

 private:
  [[nodiscard]] std::optional<Pair> attempt();

  Random random_;
  std::size_t unknowns_;
  std::vector<double> sizes_;   // Of the unknowns, and then of the parameters.
  Approximator linearisation_;  // The values, and then the Jacobian.
};

}  // namespace rootpath
