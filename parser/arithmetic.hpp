// The operations of the deck language on the graph, with the checks that the graph leaves to its
// caller: limits, division by zero, the domain of powers, and that the system stays polynomial.
// Each takes the `place` in the source that an error should point to.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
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
  // With `polynomial`, whatever is not a polynomial in the variables is refused.
  Arithmetic(Graph& graph, const Source& source, bool polynomial);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] bool uses(Expr expression, Input input) const {
    return (traits_[expression.node].inputs & static_cast<std::uint8_t>(input)) != 0;
  }
  [[nodiscard]] bool vanishes(Expr expression, std::string_view place) {
    return zero_test_.vanishes(expression, place);
  }

  NodeId symbol(Input input);
  Expr pi(std::string_view place) { return checked(graph_.pi(), place); }
  Expr imaginary_unit() { return graph_.number({0, 1}); }
  // `text` is a number token.
  Expr literal(std::string_view text, bool negative);

  // These two use their arguments as working space.
  Expr sum(std::span<Expr> terms, std::string_view place);
  Expr product(std::span<Expr> factors, std::string_view place);
  Expr negate(Expr value, std::string_view place);
  Expr reciprocal(Expr value, std::string_view place);
  // For exp, sin and cos.
  Expr apply(Function function, Expr argument, std::string_view place);
  Expr power(Expr base, Expr exponent, std::string_view place);

 private:
  struct Traits {
    std::uint32_t degree = 0;            // In the variables. A function of them counts as one.
    std::uint32_t parameter_degree = 0;  // In the other symbols.
    std::uint8_t inputs = 0;
  };

  // Takes in the nodes that the graph has gained, and returns `result`.
  Expr checked(Expr result, std::string_view place);
  [[nodiscard]] Traits traits_of(NodeId node, std::string_view place) const;
  void charge(std::size_t bits, std::string_view place);
  void require_no_variables(Expr value, std::string_view place, std::string_view cause) const;

  [[nodiscard]] Expr real_exponent(Expr exponent, std::string_view place);
  Expr integer_power(Expr base, const mpz_class& exponent, std::string_view place);
  Expr fractional_power(Expr base, Expr exponent, std::string_view place);

  Graph& graph_;
  const Source& source_;
  bool polynomial_;
  Constants constants_;
  ZeroTest zero_test_;
  std::vector<Traits> traits_;
  std::size_t long_number_bits_ = 0;
};

}  // namespace rootpath::parsing
