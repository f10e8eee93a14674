// The part of the expression reader that takes numbers and names, and decides whether two operands
// side by side are a product. Whatever has two readings is refused with both, or gets a warning.
#include <array>

#include "parser/expression.hpp"
#include "parser/mistakes.hpp"
#include "parser/notation.hpp"

namespace rootpath::parsing {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// Mathematica's 1.5`20*^-3 as 1.5e-3.
std::string without_marks(std::string_view number) {
  const std::size_t exponent = number.find('^');
  return concat({number.substr(0, number.find_first_of("`*")), exponent == npos ? "" : "e",
                 exponent == npos ? "" : number.substr(exponent + 1)});
}

std::string_view take_character(std::string_view& text) {
  std::size_t length = 1;
  while (length < text.size() && !starts_character(text[length])) ++length;
  const std::string_view character = text.substr(0, length);
  text.remove_prefix(length);
  return character;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

// As in (2), by which books number their equations.
bool is_bracketed_number(std::string_view group) {
  return group.size() > 2 && is_whole_number(group.substr(1, group.size() - 2));
}

}  // namespace

void ExpressionReader::read_operand() {
  if (token_.is_number()) {
    read_number();
  } else if (token_.is_name()) {
    read_name();
  } else {
    fail_expecting_operand(source_, previous_, token_);
  }
  advance();
}

void ExpressionReader::read_number() {
  const std::string_view place = token_.text;
  // Every text of the source is a string, so a byte follows each of its parts.
  if (format_ == DeckFormat::equations && *(place.data() + place.size()) == '%')
    source_.warn(place, "'%' starts a comment; write a percentage as a fraction");
  const bool marked = format_ == DeckFormat::mathematica ||
                      (format_ != DeckFormat::bertini && place.find_first_of("`*") != npos);
  const std::string unmarked = marked ? without_marks(place) : "";
  const std::string_view text = marked ? unmarked : place;
  // Taking the sign into the literal saves making each negative coefficient twice.
  const bool in_degrees = next_.text == "\u00B0";
  const bool takes_sign =
      top_is(Operation::sign) && next_.symbol() != '^' && !next_.is_superscript() && !in_degrees;
  values_.push_back(arithmetic_.literal(text, takes_sign && pending_.back().negative, place));
  if (takes_sign) pending_.pop_back();
  if (in_degrees) *echo_ += '(';
  *echo_ += text;
  if (text.size() == place.size()) note_exponent_letter();
  if (!in_degrees) return;
  std::array factors{values_.back(),
                     arithmetic_.quotient(arithmetic_.pi(place), arithmetic_.integer(180), place)};
  values_.back() = arithmetic_.product(factors, place);
  *echo_ += "*Pi/180)";
  advance();
}

void ExpressionReader::note_exponent_letter() {
  const std::string_view text = token_.text;
  const auto* const letter = std::find_if(text.begin(), text.end(), [](char c) { return c > '9'; });
  if (letter == text.end()) return;
  const std::string_view exponent(letter, text.end());
  const bool has_point = text.find('.') != npos;
  if (lower_case(*letter) == 'd') {
    (*echo_)[echo_->size() - exponent.size()] = 'e';
    if (!has_point && format_ != DeckFormat::bertini) {
      source_.fail(text, concat({quote(text), " may be a number or a product"}),
                   "Write an exponent with 'e', or a product with '*'.");
    }
  } else if (!implies_products(format_) && (has_point || !is_digit(exponent[1]))) {
    return;
  }
  exponent_names_.try_emplace(first_token(exponent).text, text);
}

void ExpressionReader::read_name() {
  const std::string_view name = token_.text;
  const bool is_new = (next_.opens() || format_ != DeckFormat::bertini) && scope_.find(name) == nullptr;
  if (format_ == DeckFormat::singular && is_new && read_short_monomial()) return;
  const bool is_number = is_new && scope_.is_number(name);
  if (next_.opens() && !is_number && !line_ends_between(name, next_.text)) {
    const bool no_unknown = is_new && (scope_.is_closed() || !implies_products(format_));
    const bool is_call = next_.symbol() == '[' && touch(name, next_.text) && is_new;
    if (no_unknown || is_call) fail_unknown_function(source_, token_);
  }
  const bool like_call = next_.symbol() == '(' && touch(name, next_.text) && !is_number &&
                         !scope_.is_closed() && format_ != DeckFormat::mathematica;
  if (like_call) {
    std::string_view rest = rest_;
    take_word(rest);
    bool& holds_one_token = names_before_parentheses_[name];
    holds_one_token = holds_one_token || is_one_of(first_word(rest).symbol(), "),");
    if (is_new && first_word(rest).symbol() == ',') fail_unknown_function(source_, token_);
  }
  if (is_new && !is_number) new_names_.push_back(name);
  const Scope::Meaning meaning = scope_.meaning(name, like_call);
  values_.push_back(meaning.value);
  *echo_ += meaning.spelling;
}

// Singular's x2y, which is x^2*y where the unknowns are single letters.
bool ExpressionReader::read_short_monomial() {
  std::vector<Expr> factors;
  std::string echo;
  for (std::string_view rest = token_.text; !rest.empty();) {
    const std::string_view letter = take_character(rest);
    const std::string_view digits = take_digits(rest);
    if (scope_.find(letter) == nullptr) return false;
    const Scope::Meaning meaning = scope_.meaning(letter);
    const Expr exponent =
        digits.empty() ? arithmetic_.integer(1) : arithmetic_.literal(digits, false, digits);
    factors.push_back(arithmetic_.power(meaning.value, exponent, letter));
    echo += concat({echo.empty() ? "(" : "*", meaning.spelling, digits.empty() ? "" : "^", digits});
  }
  if (next_.symbol() == '^' && factors.size() > 1)
    fail_two_readings(source_, spanning(token_.text, next_.text), "a power of the monomial",
                      "of its last letter");
  values_.push_back(arithmetic_.product(factors, token_.text));
  *echo_ += echo + ')';
  return true;
}

void ExpressionReader::check_implied_product() {
  const bool is_mathematica = format_ == DeckFormat::mathematica;
  const std::string_view between(previous_.text.data() + previous_.text.size(), token_.text.data());
  if (!implies_products(format_) || !token_.starts_operand() ||
      (token_.is_number() && (!is_mathematica || previous_.is_number())) || between.find(':') != npos ||
      (between.find('\n') != npos && !is_mathematica)) {
    fail_expecting_operator(source_, previous_, token_, next_);
  }
  const std::string_view factor = token_.opens() ? "(...)" : token_.text;
  const auto governing = std::find_if(pending_.rbegin(), pending_.rend(), [](const Pending& pending) {
    return pending.operation < Operation::sign;
  });
  const Operation operation = governing == pending_.rend() ? Operation::group : governing->operation;
  // Mathematica's 1/2 x and Singular's 1/2x are halves of x.
  const bool is_settled =
      is_mathematica ? !between.empty() : format_ == DeckFormat::singular || format_ == DeckFormat::macaulay2;
  if (operation == Operation::reciprocal && !is_settled) {
    const std::string_view divisor = trimmed(spanning(governing->place, previous_.text).substr(1));
    fail_two_readings(source_, spanning(governing->place, token_.text),
                      concat({"(.../", divisor, ")*", factor}), concat({".../(", divisor, "*", factor, ")"}));
  }
  if (operation == Operation::radical && !previous_.closes() && between.empty()) {
    fail_two_readings(source_, spanning(governing->place, token_.text),
                      concat({"sqrt(", previous_.text, ")*", factor}),
                      concat({"sqrt(", previous_.text, "*", factor, ")"}));
  }
  if (format_ == DeckFormat::singular && previous_.is_number() && token_.is_name() && next_.symbol() == '^')
    fail_two_readings(source_, spanning(previous_.text, next_.text), "a power of the monomial",
                      "of its letters alone");
  if (previous_.is_number() && token_.text == "j" && between.empty() && scope_.find("j") == nullptr)
    source_.warn(token_.text, "'j' is taken for an unknown; the imaginary unit is 'I'");
  if (is_mathematica) return;

  std::string_view label;
  const bool at_start = values_.size() == 1 && pending_.empty();
  if (at_start && previous_.closes() && is_bracketed_number(last_group_)) label = last_group_;
  if (at_start && previous_.is_number() && previous_.text.ends_with('.') && !between.empty())
    label = previous_.text;
  if (std::string_view rest = rest_; token_.opens() && is_whole_number(next_.text) && !between.empty()) {
    if (const Token closer = take_word(rest); closer.closes() && first_word(rest).is_end())
      label = spanning(token_.text, closer.text);
  }
  if (!label.empty()) fail_two_readings(source_, label, "a factor", "the number of the equation");
}

void ExpressionReader::finish() {
  check_exponent_letters();
  check_parentheses_after_names();
  if (implies_products(format_)) check_joined_names();
}

// `2d1` is 20, but with a name `d1` it may be a product.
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

// x(y + 1) is a product where x is an unknown elsewhere too.
void ExpressionReader::check_parentheses_after_names() {
  for (const auto& [name, holds_one_token] : names_before_parentheses_) {
    if (scope_.find(name)->mentioned) continue;
    std::string_view rest = name;
    take_character(rest);
    if (holds_one_token || (!rest.empty() && !is_whole_number(rest) && rest[0] != '_'))
      fail_unknown_function(source_, {Token::Kind::name, name});
    source_.warn(name,
                 concat({quote(name),
                         " is taken for an unknown that multiplies the parentheses, not for a function"}));
  }
}

// xy is one name, also beside x and y.
void ExpressionReader::check_joined_names() {
  for (const std::string_view name : new_names_) {
    if (characters_in(name) < 2) continue;
    std::string product;
    bool is_product = true;
    std::size_t known = 0;
    for (std::string_view rest = name; !rest.empty() && is_product;) {
      const std::string_view letter = take_character(rest);
      known += scope_.find(letter) != nullptr ? 1 : 0;
      is_product = scope_.find(letter) != nullptr || letter == "\u03C0";
      product.append(product.empty() ? "" : "*").append(letter);
    }
    if (is_product && known != 0)
      source_.warn(name,
                   concat({quote(name), " is read as one unknown; write ", product, " for the product"}));
  }
}

}  // namespace rootpath::parsing
