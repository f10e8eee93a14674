#include "roots/circuit.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace rootpath {
namespace {

class CircuitBuilder {
 public:
  CircuitBuilder(const Graph& graph, std::span<const NodeId> variables) : graph_(graph) {
    circuit_.variable_count = variables.size();
    wires_[node_one] = 0;
    degrees_.push_back(0);
    for (const NodeId variable : variables) {
      wires_[variable] = degrees_.size();
      degrees_.push_back(1);
    }
  }

  // False if the node is no polynomial in the variables.
  bool add_node(NodeId node) {
    if (wires_.contains(node)) return true;
    if (!graph_.has_symbols(node)) {
      wires_[node] = add_gate({{{constant(plain(node)), 0}}}, 0);
    } else if (graph_.kind(node) == Kind::sum) {
      wires_[node] = sum(graph_.terms(node));
    } else if (graph_.kind(node) == Kind::product) {
      std::size_t wire = 0;
      for (const Factor& factor : graph_.factors(node)) wire = product(wire, power(factor));
      wires_[node] = wire;
    }
    return wires_.contains(node);
  }

  Circuit finish(std::span<const Expr> equations) {
    for (const Expr& equation : equations) {
      if (equation.is_zero()) continue;
      // A factor in front of an equation changes nothing about its roots.
      circuit_.outputs.push_back(wires_.at(equation.node));
      circuit_.degrees.push_back(degrees_[circuit_.outputs.back()]);
    }
    return std::move(circuit_);
  }

 private:
  std::size_t constant(Expr value) {
    const auto [place, is_new] = constants_.try_emplace({value.coefficient, value.node}, constants_.size());
    if (is_new) circuit_.constants.push_back(value);
    return place->second;
  }

  std::size_t add_gate(Circuit::Gate gate, double degree) {
    circuit_.gates.push_back(std::move(gate));
    degrees_.push_back(degree);
    return degrees_.size() - 1;
  }

  std::size_t sum(std::span<const Expr> terms) {
    Circuit::Gate gate;
    double degree = 0;
    for (const Expr& term : terms) {
      gate.terms.push_back({constant({term.coefficient, node_one}), wires_.at(term.node)});
      degree = std::max(degree, degrees_[gate.terms.back().wire]);
    }
    return add_gate(std::move(gate), degree);
  }

  std::size_t product(std::size_t left, std::size_t right) {
    if (left == 0) return right;
    const auto [place, is_new] = products_.try_emplace({left, right});
    if (is_new) place->second = add_gate({{}, left, right}, degrees_[left] + degrees_[right]);
    return place->second;
  }

  std::size_t power(Factor factor) {
    std::size_t result = 0;
    for (std::size_t square = wires_.at(factor.node);; square = product(square, square)) {
      if ((factor.power & 1U) != 0) result = product(result, square);
      if ((factor.power >>= 1U) == 0) return result;
    }
  }

  const Graph& graph_;
  Circuit circuit_;
  std::vector<double> degrees_;  // By wire.
  std::unordered_map<NodeId, std::size_t> wires_;
  std::map<std::pair<NumberId, NodeId>, std::size_t> constants_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> products_;
};

}  // namespace

std::optional<Circuit> make_circuit(const Graph& graph, std::span<const Expr> equations,
                                    std::span<const NodeId> variables) {
  CircuitBuilder builder(graph, variables);
  for (const NodeId node : graph.reachable(equations)) {
    if (!builder.add_node(node)) return std::nullopt;
  }
  return builder.finish(equations);
}

}  // namespace rootpath
