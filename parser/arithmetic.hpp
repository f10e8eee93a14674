// The operations of the deck language on the graph, with the checks that the graph leaves to its
// caller: limits, division by zero, and the domain of powers.
// Each takes the `place` in the source that an error should point to.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "parser/constants.hpp"
#include "parser/source.hpp"
#include "parser/zero_test.hpp"
#include "slp/graph.hpp"

namespace rootpath::parsing {

// What an expression may depend on. Each is a bit of a set.
enum class Input : std::uint8_t { variable = 1, parameter = 2, path_variable = 4, random = 8 };

class Arithmetic {
 public:
  Arithmetic(Graph& graph, const Source& source);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] bool uses(Expr expression, Input input) const {
    return (traits_[expression.node].inputs & static_cast<std::uint8_t>(input)) != 0;
  }
  [[nodiscard]] bool vanishes(Expr expression, std::string_view place) {
    return zero_test_.vanishes(expression, place);
  }

  // The function nodes with an unknown in their argument, and where each was first written.
  [[nodiscard]] const std::map<NodeId, std::string_view>& functions_of_unknowns() const { return functions_; }
  // The reciprocals of expressions with unknowns since the last call. They are kept apart from the
  // results, because 1/x - 1/x has a pole that its value does not show.
  [[nodiscard]] std::vector<Expr> take_reciprocals() { return std::exchange(reciprocals_, {}); }

  // Takes in the nodes that the graph has gained, and returns `result`.
  Expr checked(Expr result, std::string_view place);

  NodeId symbol(Input input);
  Expr pi(std::string_view place) { return checked(graph_.pi(), place); }
  Expr imaginary_unit() { return graph_.number({0, 1}); }
  Expr integer(long value) { return graph_.integer(value); }
  // `text` is a decimal.
  Expr literal(std::string_view text, bool negative, std::string_view place);

  // These two use their arguments as working space.
  Expr sum(std::span<Expr> terms, std::string_view place);
  Expr product(std::span<Expr> factors, std::string_view place);
  Expr negate(Expr value, std::string_view place);
  Expr reciprocal(Expr value, std::string_view place);
  Expr quotient(Expr numerator, Expr denominator, std::string_view place);
  Expr difference(Expr left, Expr right, std::string_view place);
  // For all but the reciprocal.
  Expr apply(Function function, Expr argument, std::string_view place);
  Expr power(Expr base, Expr exponent, std::string_view place);
  // On the principal branch. Unlike a power, it takes any constant.
  Expr square_root(Expr value, std::string_view place);
  // Of each expression by each symbol, row by row.
  std::vector<Expr> derivatives(std::span<const Expr> expressions, std::span<const NodeId> symbols,
                                std::string_view place);

 private:
  struct Traits {
    std::uint32_t degree = 0;            // In the variables. A function of them counts as one.
    std::uint32_t parameter_degree = 0;  // In the other symbols.
    std::uint8_t inputs = 0;
  };

  [[nodiscard]] Traits traits_of(NodeId node, std::string_view place) const;
  void charge(std::size_t bits, std::string_view place);
  [[nodiscard]] bool is_real(Expr constant, std::string_view place);

  [[nodiscard]] Expr real_exponent(Expr exponent, std::string_view place);
  Expr integer_power(Expr base, const mpz_class& exponent, std::string_view place);
  Expr fractional_power(Expr base, Expr exponent, std::string_view place);

  Graph& graph_;
  const Source& source_;
  Constants constants_;
  ZeroTest zero_test_;
  std::vector<Traits> traits_;
  std::map<NodeId, std::string_view> functions_;
  std::vector<Expr> reciprocals_;
  std::size_t long_number_bits_ = 0;
  std::size_t derivative_work_ = 0;
};

}  // namespace rootpath::parsing
