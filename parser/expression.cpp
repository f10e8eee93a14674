#include "parser/expression.hpp"

#include <array>

#include "parser/limits.hpp"
#include "parser/mistakes.hpp"
#include "parser/notation.hpp"

namespace rootpath::parsing {
namespace {

char closer_of(char opener) { return opener == '[' ? ']' : opener == '{' ? '}' : ')'; }

}  // namespace

void ExpressionReader::advance() {
  previous_ = token_;
  token_ = next_;
  next_ = take_expression_token(rest_, format_);
}

Expr ExpressionReader::read(std::string_view text, std::string& echo) {
  rest_ = text;
  echo_ = &echo;
  token_ = {};
  next_ = take_expression_token(rest_, format_);
  advance();
  for (;;) {
    read_prefixes();
    read_operand();
    while (token_.closes() || token_.is_superscript()) token_.closes() ? close() : read_superscript();
    if (token_.is_end()) break;
    read_operator();
  }
  reduce_above(Operation::equation);
  if (top_is(Operation::equation)) echo += ')';
  reduce_above(Operation::call);
  if (!pending_.empty()) {
    const Pending& opening = pending_.back();
    source_.fail(opening.place, concat({"this ", quote(opening.place), " is never closed"}),
                 concat({"Add the missing '", {&opening.closer, 1}, "'."}));
  }
  const Expr result = values_.back();
  values_.clear();
  return result;
}

void ExpressionReader::read_prefixes() {
  for (;; advance()) {
    const char symbol = token_.symbol();
    if (symbol == '+' || symbol == '-') {
      *echo_ += symbol;
      push_sign(symbol == '-');
    } else if (symbol == '(' || (token_.opens() && format_ != DeckFormat::bertini)) {
      open(Operation::group, token_.text);
      *echo_ += '(';
    } else if (token_.is_radical_sign()) {
      pending_.push_back({Operation::radical, token_.text, values_.size()});
      *echo_ += "sqrt(";
    } else if (!token_.is_name() || !open_call()) {
      return;
    }
  }
}

bool ExpressionReader::open_call() {
  const bool raised = format_ != DeckFormat::bertini && (next_.is_superscript() || next_.symbol() == '^');
  if (!raised && next_.symbol() != '(' && (next_.symbol() != '[' || format_ == DeckFormat::bertini))
    return false;
  const Token name = token_;
  const Builtin* builtin = find_builtin(name.text, format_);
  // A deck implies no product, so there even a name of the user's is called.
  if (builtin == nullptr || (format_ != DeckFormat::bertini && scope_.find(name.text) != nullptr))
    return false;
  long exponent = 1;
  if (raised) {
    std::string_view rest = rest_;
    const std::string digits =
        next_.is_superscript() ? plain_digits(next_.text) : std::string(take_word(rest).text);
    if (!is_reserved_function(name.text) || first_word(rest).symbol() != '(') return false;
    if (digits.starts_with('-'))
      fail_two_readings(source_, spanning(name.text, next_.text), "the inverse function", "the reciprocal");
    if (!is_whole_number(digits) || digits.size() > 2) return false;
    exponent = std::stol(digits);
    while (next_.symbol() != '(') advance();
  }
  advance();
  open(Operation::call, spanning(name.text, token_.text));
  echo_->append(exponent != 1 ? "(" : "").append(builtin->opening);
  pending_.back().builtin = builtin;
  pending_.back().exponent = exponent;
  pending_.back().echo_start = echo_->size();
  return true;
}

void ExpressionReader::read_superscript() {
  if (top_is(Operation::power) || previous_.is_superscript())
    fail_two_readings(source_, spanning(previous_.text, token_.text), "(a^b)^c", "a^(b^c)");
  const std::string digits = plain_digits(token_.text);
  const bool negative = digits[0] == '-';
  const Expr exponent =
      arithmetic_.literal(std::string_view(digits).substr(negative ? 1 : 0), negative, token_.text);
  values_.back() = arithmetic_.power(values_.back(), exponent, token_.text);
  *echo_ += negative ? concat({"^(", digits, ")"}) : concat({"^", digits});
  advance();
}

void ExpressionReader::read_operator() {
  const char symbol = token_.symbol();
  switch (symbol) {
    case '+':
    case '-':
      push_infix(Operation::sum);
      if (symbol == '-') push_sign(true);
      break;
    case '*':
    case '/':
      if (token_.text.size() > 1 && is_whole_number(previous_.text) && is_whole_number(next_.text) &&
          touch(previous_.text, token_.text) && touch(token_.text, next_.text)) {
        fail_two_readings(source_, spanning(previous_.text, next_.text),
                          concat({previous_.text, "*", next_.text}),
                          concat({previous_.text, ".", next_.text}));
      }
      push_infix(Operation::product);
      if (symbol == '/') pending_.push_back({Operation::reciprocal, token_.text, values_.size()});
      break;
    case '^':
      push_power();
      break;
    case ',':
      return read_comma();
    case '=':
      return read_equals();
    default:
      check_implied_product();
      push_infix(Operation::product);
      *echo_ += '*';
      return;
  }
  *echo_ += symbol;
  advance();
}

void ExpressionReader::push_power() {
  if (top_is(Operation::power)) {
    // These two group to the right, unlike the deck language.
    if (format_ == DeckFormat::sympy || format_ == DeckFormat::mathematica)
      fail_two_readings(source_, spanning(pending_.back().place, next_.text), "(a^b)^c", "a^(b^c)");
    if (token_.text == "**" || format_ == DeckFormat::equations) {
      const std::string_view sign = token_.text;
      source_.warn(sign, concat({"a", sign, "b", sign, "c is read as (a", sign, "b)", sign,
                                 "c; parentheses make sure"}));
    }
    reduce_above(Operation::sign);
  }
  pending_.push_back({Operation::power, token_.text, values_.size() - 1});
}

void ExpressionReader::read_comma() {
  reduce_above(Operation::call);
  if (!top_is(Operation::call) ||
      values_.size() - pending_.back().first >= pending_.back().builtin->most_arguments)
    fail_expecting_operator(source_, previous_, token_, next_);
  pending_.back().echo_comma = echo_->size();
  *echo_ += pending_.back().builtin->separator;
  advance();
}

void ExpressionReader::read_equals() {
  reduce_above(Operation::equation);
  if (format_ == DeckFormat::bertini || !pending_.empty())
    fail_expecting_operator(source_, previous_, token_, next_);
  pending_.push_back({Operation::equation, token_.text, values_.size() - 1});
  *echo_ += "-(";
  advance();
}

void ExpressionReader::push_sign(bool negative) {
  if (!top_is(Operation::sign)) pending_.push_back({Operation::sign, token_.text, values_.size()});
  pending_.back().negative = pending_.back().negative != negative;
}

void ExpressionReader::push_infix(Operation operation) {
  reduce_above(operation);
  if (!top_is(operation)) pending_.push_back({operation, token_.text, values_.size() - 1});
}

void ExpressionReader::open(Operation operation, std::string_view place) {
  if (++depth_ > limits::nesting) {
    source_.fail_limit(place, "the nesting of parentheses", limits::nesting,
                       "Give inner parts names of their own.");
  }
  pending_.push_back({operation, place, values_.size(), false, closer_of(token_.symbol())});
}

void ExpressionReader::close() {
  reduce_above(Operation::call);
  if (pending_.empty() || pending_.back().closer != token_.symbol()) {
    source_.fail(token_.text, concat({"this ", quote(token_.text), " closes nothing"}),
                 "Remove it, or add the bracket that is missing.");
  }
  const Pending opening = pending_.back();
  pending_.pop_back();
  --depth_;
  if (opening.operation == Operation::call) {
    const Expr result = call(opening, std::span(values_).subspan(opening.first));
    values_.resize(opening.first);
    values_.push_back(result);
  } else {
    *echo_ += ')';
  }
  last_group_ = spanning(opening.place, token_.text);
  advance();
}

Expr ExpressionReader::call(const Pending& opening, std::span<Expr> arguments) {
  const Builtin& builtin = *opening.builtin;
  if (arguments.size() < builtin.least_arguments) {
    source_.fail(opening.place, concat({builtin.name, " takes two arguments"}),
                 "Write pow(base, exponent), or diff(expression, unknown).");
  }
  if (format_ == DeckFormat::macaulay2 && builtin.name == "diff" && arguments.size() == 2) {
    // There the unknown comes first.
    std::swap(arguments[0], arguments[1]);
    const std::string unknown = echo_->substr(opening.echo_start, opening.echo_comma - opening.echo_start);
    echo_->erase(opening.echo_start, unknown.size() + 1).append(",").append(unknown);
  }
  *echo_ += builtin.closing;
  const Expr value = builtin.evaluate({arithmetic_, source_, arguments, opening.place});
  if (opening.exponent == 1) return value;
  *echo_ += concat({"^", std::to_string(opening.exponent), ")"});
  return arithmetic_.power(value, arithmetic_.integer(opening.exponent), opening.place);
}

void ExpressionReader::reduce_above(Operation operation) {
  for (; !pending_.empty() && pending_.back().operation > operation; pending_.pop_back()) {
    const Pending& top = pending_.back();
    values_[top.first] = evaluate(top, std::span(values_).subspan(top.first));
    values_.resize(top.first + 1);
  }
}

Expr ExpressionReader::evaluate(const Pending& pending, std::span<Expr> operands) {
  const std::string_view place = pending.place;
  switch (pending.operation) {
    case Operation::equation:
      return arithmetic_.difference(operands[0], operands[1], place);
    case Operation::sum:
      return arithmetic_.sum(operands, place);
    case Operation::product:
      return arithmetic_.product(operands, place);
    case Operation::reciprocal:
      return arithmetic_.reciprocal(operands[0], place);
    case Operation::radical:
      *echo_ += ')';
      return arithmetic_.square_root(operands[0], place);
    case Operation::power:
      return arithmetic_.power(operands[0], operands[1], place);
    default:
      return pending.negative ? arithmetic_.negate(operands[0], place) : operands[0];
  }
}

}  // namespace rootpath::parsing
