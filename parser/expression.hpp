// Reads expressions by operator precedence, with stacks of its own in place of recursion. A run of
// terms or of factors stays on the stack until it ends, and then becomes one node.
// expression.cpp has the operators, and operand.cpp the numbers, the names and what they imply.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "parser/arithmetic.hpp"
#include "parser/functions.hpp"
#include "parser/grammar.hpp"
#include "parser/keywords.hpp"
#include "parser/scope.hpp"

namespace rootpath::parsing {

class ExpressionReader {
 public:
  ExpressionReader(Source& source, Arithmetic& arithmetic, Scope& scope, DeckFormat format)
      : source_(source), arithmetic_(arithmetic), scope_(scope), format_(format) {}

  // Reads the whole of `text`, and appends it to `echo` in the deck language and without spaces.
  // In a format without declarations it may be `left = right`, which gives the difference.
  [[nodiscard]] Expr read(std::string_view text, std::string& echo);

  // Checks what has one reading or two, depending on the names. Call this once all are known.
  void finish();

 private:
  // In rising order of precedence. A difference is a sum with a sign, a quotient a product with a
  // reciprocal. A sign binds less than `^`, even in an exponent: 2^-1^2 is 2^(-(1^2)).
  enum class Operation : std::uint8_t {
    group,
    call,
    equation,
    sum,
    product,
    reciprocal,
    radical,
    sign,
    power
  };
  struct Pending {
    Operation operation;
    std::string_view place;
    std::size_t first;  // Where its operands start among the values.
    bool negative = false;
    char closer = ')';
    const Builtin* builtin = nullptr;
    long exponent = 1;           // As in sin^2(x).
    std::size_t echo_start = 0;  // Of a call's arguments,
    std::size_t echo_comma = 0;  // and of the last comma between them.
  };

  void advance();
  [[nodiscard]] bool top_is(Operation operation) const {
    return !pending_.empty() && pending_.back().operation == operation;
  }
  void push_sign(bool negative);
  void push_infix(Operation operation);
  void push_power();
  void open(Operation operation, std::string_view place);
  bool open_call();
  void close();
  [[nodiscard]] Expr call(const Pending& opening, std::span<Expr> arguments);
  void reduce_above(Operation operation);
  [[nodiscard]] Expr evaluate(const Pending& pending, std::span<Expr> operands);

  void read_prefixes();
  void read_superscript();
  void read_operator();
  void read_comma();
  void read_equals();

  void read_operand();
  void read_number();
  void note_exponent_letter();
  void read_name();
  bool read_short_monomial();
  void check_implied_product();
  void check_exponent_letters();
  void check_parentheses_after_names();
  void check_joined_names();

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
  std::string_view last_group_;  // With its brackets.
  // By the name that its exponent could be taken for, the first literal with such an exponent.
  std::map<std::string_view, std::string_view> exponent_names_;
  // Names that touch a '(', and whether it then holds one token, as in f(x).
  std::map<std::string_view, bool> names_before_parentheses_;
  std::vector<std::string_view> new_names_;
};

}  // namespace rootpath::parsing
