// Whether an expression is zero for all values of its symbols, without expanding it. It is
// evaluated at one arbitrary point modulo a prime near 2^62, where a nonzero polynomial of degree d
// vanishes with a chance of d in 2^62. Pi and the values of sin, cos, exp and log count as further
// symbols, so an identity among them is seen only where it makes a constant zero.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "parser/constants.hpp"
#include "slp/graph.hpp"

namespace rootpath::parsing {

class ZeroTest {
 public:
  ZeroTest(const Graph& graph, Constants& constants) : graph_(graph), constants_(constants) {}

  // Each node is evaluated once, however many calls there are.
  [[nodiscard]] bool vanishes(Expr expression, std::string_view place);

 private:
  [[nodiscard]] std::uint64_t residue(Expr expression) const;
  [[nodiscard]] std::uint64_t compute(NodeId node) const;

  const Graph& graph_;
  Constants& constants_;
  std::vector<std::uint64_t> residues_;
};

}  // namespace rootpath::parsing
