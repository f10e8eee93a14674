// A system of equations, exactly as the user stated it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "slp/graph.hpp"

namespace rootpath {

struct NamedSymbol {
  std::string name;
  NodeId node = node_one;
};

struct VariableGroup {
  bool projective = false;
  std::vector<std::size_t> variables;  // Positions in System::variables.

  bool operator==(const VariableGroup&) const = default;
};

struct RandomConstant {
  NamedSymbol symbol;
  bool real = false;
};

struct System {
  Graph graph;
  // In the order of their declaration, which is that of the user's coordinates.
  std::vector<NamedSymbol> variables;
  // Empty where the variables are ungrouped; the equations then need not be polynomials.
  // Otherwise each variable is in one group, and each equation is homogeneous in each projective one.
  std::vector<VariableGroup> groups;
  std::vector<std::string> equation_names;
  std::vector<Expr> equations;

  // Symbols in the equations, to be given values before solving.
  std::vector<RandomConstant> randoms;
  std::vector<NamedSymbol> parameters;
  // In a supplied homotopy: the path variable, and each parameter as a function of it.
  std::optional<NamedSymbol> path_variable;
  std::vector<Expr> parameter_paths;

  // The dimension of the space of the variables.
  [[nodiscard]] std::size_t dimension() const {
    std::size_t count = variables.size();
    for (const VariableGroup& group : groups) count -= group.projective ? 1 : 0;
    return count;
  }
};

[[nodiscard]] inline std::vector<NodeId> nodes_of(const std::vector<NamedSymbol>& symbols) {
  std::vector<NodeId> nodes;
  nodes.reserve(symbols.size());
  for (const NamedSymbol& symbol : symbols) nodes.push_back(symbol.node);
  return nodes;
}

}  // namespace rootpath
