#include "parser/expression.hpp"

#include <array>

#include "parser/limits.hpp"
#include "parser/mistakes.hpp"

namespace rootpath::parsing {

void ExpressionReader::advance() {
  previous_ = token_;
  token_ = next_;
  next_ = take_token(rest_);
}

Expr ExpressionReader::read(std::string_view text, std::string& echo) {
  rest_ = text;
  echo_ = &echo;
  token_ = {};
  next_ = take_token(rest_);
  advance();
  for (;;) {
    read_operand();
    while (token_.symbol() == ')') close();
    if (token_.is_end()) break;
    read_operator();
  }
  reduce_above(Operation::equation);
  if (top_is(Operation::equation)) echo += ')';
  reduce_above(Operation::call);
  if (!pending_.empty())
    source_.fail(pending_.back().place, "this '(' is never closed", "Add the missing ')'.");
  const Expr result = values_.back();
  values_.clear();
  return result;
}

void ExpressionReader::read_operand() {
  for (;; advance()) {
    const char symbol = token_.symbol();
    if (symbol == '+' || symbol == '-') {
      *echo_ += symbol;
      push_sign(symbol == '-');
    } else if (symbol == '(') {
      open(Operation::group);
    } else if (token_.is_name() && next_.symbol() == '(' && scope_.find(token_.text) == nullptr) {
      const std::optional<Builtin> builtin = builtins.find(token_.text);
      if (!builtin &&
          (token_.text == "I" || token_.text == "Pi" || line_ends_between(token_.text, next_.text)))
        break;
      if (!builtin) fail_unknown_function(source_, token_);
      *echo_ += builtins.spelling(*builtin);
      open(Operation::call, *builtin);
      advance();
    } else {
      break;
    }
  }
  if (token_.is_number()) {
    read_number();
  } else if (token_.is_name()) {
    const Scope::Meaning meaning = scope_.meaning(token_.text);
    values_.push_back(meaning.value);
    *echo_ += meaning.spelling;
  } else {
    fail_expecting_operand(source_, previous_, token_);
  }
  advance();
}

void ExpressionReader::read_number() {
  const std::string_view text = token_.text;
  // Taking the sign into the literal saves making each negative coefficient twice.
  const bool takes_sign = top_is(Operation::sign) && next_.symbol() != '^';
  values_.push_back(arithmetic_.literal(text, takes_sign && pending_.back().negative));
  if (takes_sign) pending_.pop_back();
  *echo_ += text;

  const auto* const letter = std::find_if(text.begin(), text.end(), [](char c) { return c > '9'; });
  if (letter == text.end()) return;
  const std::string_view exponent(letter, text.end());
  const bool has_point = text.find('.') != std::string_view::npos;
  if (lower_case(*letter) == 'd') {
    (*echo_)[echo_->size() - exponent.size()] = 'e';
    if (!has_point && format_ != DeckFormat::bertini) {
      source_.fail(text, concat({quote(text), " may be a number or a product"}),
                   "Write an exponent with 'e', or a product with '*'.");
    }
  } else if (has_point || !is_digit(exponent[1])) {
    return;
  }
  exponent_names_.try_emplace(first_token(exponent).text, text);
}

void ExpressionReader::check_exponent_letters() {
  for (const auto& [name, literal] : exponent_names_) {
    if (scope_.find(name) == nullptr) continue;
    if (lower_case(name[0]) == 'd') {
      source_.fail(literal, concat({quote(literal), " may be a number or a product with ", quote(name)}),
                   "Write an exponent with 'e', or a product with '*'.");
    }
    source_.warn(literal, concat({quote(literal), " is read as a number; a product with ", quote(name),
                                  " needs '*'"}));
  }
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
      push_infix(Operation::product);
      if (symbol == '/') pending_.push_back({Operation::reciprocal, token_.text, values_.size()});
      break;
    case '^':
      if (top_is(Operation::power)) {
        if (token_.text == "**")
          source_.warn(token_.text, "a**b**c is read as (a**b)**c; parentheses make sure");
        reduce_above(Operation::sign);
      }
      pending_.push_back({Operation::power, token_.text, values_.size() - 1});
      break;
    case ',':
      read_comma();
      break;
    case '=':
      return read_equals();
    default:
      fail_expecting_operator(source_, previous_, token_, next_);
  }
  *echo_ += symbol;
  advance();
}

void ExpressionReader::read_comma() {
  const auto opening = std::find_if(pending_.rbegin(), pending_.rend(), [](const Pending& pending) {
    return pending.operation <= Operation::call;
  });
  if (opening == pending_.rend() || opening->builtin != Builtin::pow) {
    fail_expecting_operator(source_, previous_, token_, next_);
  }
  reduce_above(Operation::call);
  if (values_.size() - pending_.back().first != 1) fail_expecting_operator(source_, previous_, token_, next_);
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

void ExpressionReader::open(Operation operation, Builtin builtin) {
  if (++depth_ > limits::nesting) {
    source_.fail_limit(token_.text, "the nesting of parentheses", limits::nesting,
                       "Give inner parts names of their own.");
  }
  pending_.push_back({operation, token_.text, values_.size(), false, builtin});
  *echo_ += '(';
}

void ExpressionReader::close() {
  reduce_above(Operation::call);
  if (pending_.empty())
    source_.fail(token_.text, "this ')' closes nothing", "Remove it, or add the missing '('.");
  const Pending opening = pending_.back();
  pending_.pop_back();
  --depth_;
  const Expr result = evaluate(opening, std::span(values_).subspan(opening.first));
  values_.resize(opening.first);
  values_.push_back(result);
  *echo_ += ')';
  advance();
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
    case Operation::group:
      return operands[0];
    case Operation::equation:
      operands[1] = arithmetic_.negate(operands[1], place);
      return arithmetic_.sum(operands, place);
    case Operation::sum:
      return arithmetic_.sum(operands, place);
    case Operation::product:
      return arithmetic_.product(operands, place);
    case Operation::reciprocal:
      return arithmetic_.reciprocal(operands[0], place);
    case Operation::sign:
      return pending.negative ? arithmetic_.negate(operands[0], place) : operands[0];
    case Operation::power:
      return arithmetic_.power(operands[0], operands[1], place);
    case Operation::call:
      break;
  }
  switch (pending.builtin) {
    case Builtin::sin:
      return arithmetic_.apply(Function::sin, operands[0], place);
    case Builtin::cos:
      return arithmetic_.apply(Function::cos, operands[0], place);
    case Builtin::exp:
      return arithmetic_.apply(Function::exp, operands[0], place);
    case Builtin::tan: {
      std::array factors{arithmetic_.apply(Function::sin, operands[0], place),
                         arithmetic_.reciprocal(arithmetic_.apply(Function::cos, operands[0], place), place)};
      return arithmetic_.product(factors, place);
    }
    case Builtin::pow:
      break;
  }
  if (operands.size() != 2) source_.fail(place, "pow takes two arguments", "Write pow(base, exponent).");
  return arithmetic_.power(operands[0], operands[1], place);
}

}  // namespace rootpath::parsing
