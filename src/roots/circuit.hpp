// Polynomials as a list of linear combinations and products of two: the form in which power
// series pass through them one degree at a time.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "slp/graph.hpp"

namespace rootpath {

// Wire 0 carries the constant one, wires 1 to n the variables, and each gate adds the next wire.
struct Circuit {
  struct Term {
    std::size_t constant;
    std::size_t wire;
  };
  struct Gate {
    std::vector<Term> terms;  // If there are none, the gate multiplies `left` by `right`.
    std::size_t left = 0;
    std::size_t right = 0;
  };

  std::size_t variable_count = 0;
  std::vector<Expr> constants;
  std::vector<Gate> gates;
  std::vector<std::size_t> outputs;  // The wire of each equation that is not plainly zero.
  std::vector<double> degrees;       // An upper bound for each output.
};

// Nothing if an equation is not a polynomial in these variables alone.
[[nodiscard]] std::optional<Circuit> make_circuit(const Graph& graph, std::span<const Expr> equations,
                                                  std::span<const NodeId> variables);

}  // namespace rootpath
