// Evaluates expressions in double, with no bound on the error. It serves guesses that the tracker then
// corrects: first pairs, and the images of roots under a symmetry or a change of unknowns.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "slp/graph.hpp"

namespace rootpath {

class Approximator {
 public:
  using Number = std::complex<double>;

  // It keeps no reference to the graph.
  Approximator(const Graph& graph, std::span<const Expr> expressions, std::span<const NodeId> symbols);

  // One argument for each symbol.
  [[nodiscard]] std::vector<Number> operator()(std::span<const Number> arguments) const;

 private:
  struct Term {
    Number coefficient;
    std::uint32_t place = 0;
  };
  struct Step {
    Kind kind = Kind::sum;
    Function function = Function::reciprocal;
    std::vector<Term> terms;
    std::vector<Factor> factors;  // With places for nodes.
  };

  std::vector<Step> steps_;  // Their values follow the arguments.
  std::vector<Term> outputs_;
};

}  // namespace rootpath
