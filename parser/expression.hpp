// Reads expressions by operator precedence, with stacks of its own in place of recursion. A run of
// terms or of factors stays on the stack until it ends, and then becomes one node.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "parser/arithmetic.hpp"
#include "parser/grammar.hpp"
#include "parser/keywords.hpp"
#include "parser/scope.hpp"

namespace rootpath::parsing {

class ExpressionReader {
 public:
  ExpressionReader(Source& source, Arithmetic& arithmetic, Scope& scope, DeckFormat format)
      : source_(source), arithmetic_(arithmetic), scope_(scope), format_(format) {}

  // Reads the whole of `text`, and appends it to `echo` in plain spelling and without spaces.
  // In a format without declarations it may be `left = right`, which gives the difference.
  [[nodiscard]] Expr read(std::string_view text, std::string& echo);

  // `2d1` is 20, but with a name `d1` it may be a product. Call this once all names are known.
  void check_exponent_letters();

 private:
  // In rising order of precedence. A difference is a sum with a sign, a quotient a product with a
  // reciprocal. A sign binds less than `^`, even in an exponent: 2^-1^2 is 2^(-(1^2)).
  enum class Operation : std::uint8_t { group, call, equation, sum, product, reciprocal, sign, power };
  struct Pending {
    Operation operation;
    std::string_view place;
    std::size_t first;  // Where its operands start among the values.
    bool negative = false;
    Builtin builtin = Builtin::sin;
  };

  void advance();
  [[nodiscard]] bool top_is(Operation operation) const {
    return !pending_.empty() && pending_.back().operation == operation;
  }
  void push_sign(bool negative);
  void push_infix(Operation operation);
  void open(Operation operation, Builtin builtin = Builtin::sin);
  void close();
  void reduce_above(Operation operation);
  [[nodiscard]] Expr evaluate(const Pending& pending, std::span<Expr> operands);

  void read_operand();
  void read_number();
  void read_operator();
  void read_comma();
  void read_equals();

  Source& source_;
  Arithmetic& arithmetic_;
  Scope& scope_;
  DeckFormat format_;

  std::string_view rest_;
  Token previous_;
  Token token_;
  Token next_;
  std::string* echo_ = nullptr;
  std::vector<Expr> values_;
  std::vector<Pending> pending_;
  std::size_t depth_ = 0;
  // By the name that its exponent could be taken for, the first literal with such an exponent.
  std::map<std::string_view, std::string_view> exponent_names_;
};

}  // namespace rootpath::parsing
