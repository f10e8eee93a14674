// The exact expression graph. Equal subexpressions are one node, rational constants are folded
// exactly, and products of sums are left as they were written. Children always have smaller
// numbers than their parents, so every pass over the graph is a loop and none recurses.
#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "numeric/mp.hpp"
#include "numeric/rational.hpp"
#include "slp/intern_table.hpp"

namespace rootpath {

using NodeId = std::uint32_t;
using NumberId = std::uint32_t;

inline constexpr NumberId number_zero = 0;
inline constexpr NumberId number_one = 1;
// The empty product. A rational constant is a multiple of it.
inline constexpr NodeId node_one = 0;

// An exact coefficient times a node. The default is zero.
struct Expr {
  NumberId coefficient = number_zero;
  NodeId node = node_one;

  [[nodiscard]] bool is_zero() const { return coefficient == number_zero; }
  [[nodiscard]] bool is_rational() const { return node == node_one; }
  bool operator==(const Expr&) const = default;
};

[[nodiscard]] inline Expr plain(NodeId node) { return {number_one, node}; }

struct Factor {
  NodeId node = node_one;
  std::uint32_t power = 1;

  bool operator==(const Factor&) const = default;
};

enum class Kind : std::uint8_t { symbol, pi, sum, product, function };

class Graph {
 public:
  Graph();

  // A new unknown, parameter or other input, unlike every earlier one.
  NodeId symbol();
  Expr pi();
  Expr number(const Rational& value) { return {intern(value), node_one}; }
  Expr integer(long value);

  // Build a long sum or product in one call: one term at a time costs a node for each.
  Expr sum(std::span<const Expr> terms);
  Expr product(std::span<const Expr> factors);
  Expr add(Expr a, Expr b);
  Expr subtract(Expr a, Expr b) { return add(a, negate(b)); }
  Expr negate(Expr a) { return multiply(integer(-1), a); }
  Expr multiply(Expr a, Expr b);
  // Rational powers are computed at once, and exponents multiply: the caller limits both.
  Expr power(Expr base, std::uint32_t exponent);
  // The argument of a reciprocal or a logarithm must not be the constant zero.
  Expr apply(Function function, Expr argument);
  // The product of exactly these factors, none of which is opened up.
  NodeId monomial(std::vector<Factor> factors);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Kind kind(NodeId node) const { return nodes_[node].kind; }
  // False for constants, rational or not.
  [[nodiscard]] bool has_symbols(NodeId node) const { return nodes_[node].has_symbols; }
  // Of a sum, ordered by node; of a function, its one argument. Building any node may move these.
  [[nodiscard]] std::span<const Expr> terms(NodeId node) const;
  // Of a product, ordered by node. Building any node may move these.
  [[nodiscard]] std::span<const Factor> factors(NodeId node) const;
  [[nodiscard]] Function function(NodeId node) const { return nodes_[node].function; }
  [[nodiscard]] const Rational& value(NumberId number) const { return numbers_[number]; }

  template <class Visit>
  void for_each_child(NodeId node, Visit visit) const {
    for (const Expr& term : terms(node)) visit(term.node);
    for (const Factor& factor : factors(node)) visit(factor.node);
  }
  // The nodes that these expressions use, children first.
  [[nodiscard]] std::vector<NodeId> reachable(std::span<const Expr> roots) const;

  NumberId intern(const Rational& value);
  // Exactly this node, not simplified: for copying a graph.
  NodeId intern(Kind kind, Function function, std::span<const Expr> terms, std::span<const Factor> factors);
  NumberId times(NumberId a, NumberId b);
  // Sorts terms by node, adds up those of one node, and drops the zeros.
  void collect(std::vector<Expr>& terms);

 private:
  struct Node {
    Kind kind;
    Function function;
    bool has_symbols;
    std::uint32_t first;
    std::uint32_t count;
  };

  void append_factors(NodeId node, std::uint32_t power, std::vector<Factor>& out) const;

  std::vector<Node> nodes_;
  std::vector<Expr> terms_;
  std::vector<Factor> factors_;
  std::deque<Rational> numbers_;
  std::vector<NumberId> small_integers_;
  InternTable node_table_;
  InternTable number_table_;
};

}  // namespace rootpath
