// The step between the graph and the program: gates that each take a few multiply-adds.
// Monomials are split into products of two that share their parts, and the Taylor coefficients of
// every gate are gates too, so that what is known to be zero costs nothing.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "slp/graph.hpp"

namespace rootpath {

using GateId = std::uint32_t;

inline constexpr GateId gate_zero = 0;
inline constexpr GateId gate_one = 1;

struct Gate {
  enum class Type : std::uint8_t { input, constant, sum, function };
  struct Multiple {
    NumberId coefficient;
    GateId gate;
    bool operator==(const Multiple&) const = default;
  };
  struct Product {
    GateId left;
    GateId right;
    bool operator==(const Product&) const = default;
  };

  Type type = Type::input;
  bool moves = false;  // It depends on the coordinates.
  // The graph's node, for a constant that is not rational and for a function.
  NodeId node = node_one;
  GateId derivative = gate_zero;  // Of a function, with respect to its argument.
  // Ranges in the network's lists. A function's argument is its one multiple.
  std::uint32_t first_multiple = 0;
  std::uint32_t multiple_count = 0;
  std::uint32_t first_product = 0;
  std::uint32_t product_count = 0;
};

// For some gates, pairs of a partial derivative and its input.
using Gradients = std::map<GateId, std::vector<Gate::Product>>;

// Gates are numbered after their operands.
class GateNetwork {
 public:
  explicit GateNetwork(Graph& graph);

  GateId input(bool moves);
  // Gives a symbol its gate. Every symbol needs one before `lower`.
  GateId input(NodeId symbol, bool moves);
  std::vector<GateId> lower(std::span<const Expr> expressions);

  // `series[k][g]` is to be the k-th Taylor coefficient of gate g, for k from 1. This fills in
  // `next`, the order after the last in `series`, for the gates listed, from the inputs' entries.
  // A gate that has a gradient keeps its entry, which must be that for inputs of zero, and adds the inputs'
  // part.
  void extend_series(std::span<const GateId> gates, std::span<const std::vector<GateId>> series,
                     std::vector<GateId>& next, const Gradients& gradients = {});
  // The gates that these need, in order, with those that their functions' derivatives need.
  [[nodiscard]] std::vector<GateId> support_of(std::span<const GateId> outputs) const;

  [[nodiscard]] std::size_t size() const { return gates_.size(); }
  [[nodiscard]] const Gate& operator[](GateId gate) const { return gates_[gate]; }
  [[nodiscard]] std::span<const Gate::Multiple> multiples(GateId gate) const {
    return std::span(multiples_).subspan(gates_[gate].first_multiple, gates_[gate].multiple_count);
  }
  [[nodiscard]] std::span<const Gate::Product> products(GateId gate) const {
    return std::span(products_).subspan(gates_[gate].first_product, gates_[gate].product_count);
  }
  template <class Visit>
  void for_each_operand(GateId gate, Visit visit) const {
    for (const Gate::Multiple& multiple : multiples(gate)) visit(multiple.gate);
    for (const Gate::Product& product : products(gate)) {
      visit(product.left);
      visit(product.right);
    }
  }

 private:
  GateId add(Gate gate, std::span<const Gate::Multiple> multiples, std::span<const Gate::Product> products);
  GateId sum(std::span<const Gate::Multiple> multiples, std::span<const Gate::Product> products);
  GateId multiple(NumberId coefficient, GateId gate);
  GateId& gate_of(NodeId node);
  void lower_nodes(std::span<const Expr> expressions, std::vector<NodeId>& functions);
  GateId lower_node(NodeId node);
  GateId lower_product(NodeId node);
  GateId lower_monomial(const std::vector<Factor>& factors);

  Graph& graph_;
  std::vector<Gate> gates_;
  std::vector<Gate::Multiple> multiples_;
  std::vector<Gate::Product> products_;
  std::vector<GateId> gate_of_node_;  // gate_zero where a node has none yet.
  InternTable sums_;
};

}  // namespace rootpath
