// What the parser must know about irrational constants: their size, their sign, and whether they
// are zero in disguise. `enclose_constants` evaluates a whole expression each time, which is
// quadratic over a chain of definitions, so each node's ball is kept and built from its children's.
#pragma once

#include <string_view>
#include <unordered_map>

#include "numeric/ball.hpp"
#include "parser/source.hpp"
#include "slp/graph.hpp"

namespace rootpath::parsing {

class Constants {
 public:
  Constants(const Graph& graph, const Source& source) : graph_(graph), source_(source) {}

  // Must see each node without symbols once, children first. Refuses one that is out of range.
  void add(NodeId node, std::string_view place);

  // A narrow ball. It contains zero only where the constant cannot be told from zero.
  [[nodiscard]] Ball value(Expr constant, std::string_view place);
  [[nodiscard]] bool is_zero(Expr constant, std::string_view place);

 private:
  struct Known {
    Ball ball;
    bool refined = false;
  };

  [[nodiscard]] Ball rough(Expr constant) const;
  [[nodiscard]] Ball compute(NodeId node, std::string_view place);

  const Graph& graph_;
  const Source& source_;
  std::unordered_map<NodeId, Known> known_;
  std::size_t work_ = 0;
};

}  // namespace rootpath::parsing
