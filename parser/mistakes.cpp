#include "parser/mistakes.hpp"

#include "parser/keywords.hpp"

namespace rootpath::parsing {
namespace {

std::string_view after(std::string_view place) { return place.substr(place.size()); }

std::string_view remedy_for_symbol(std::string_view symbol) {
  if (is_one_of(symbol[0], "[]{}")) return "In a deck, only parentheses group.";
  if (is_one_of(symbol[0], "<>") || is_among(symbol, {"!=", "\u2264", "\u2265", "\u2260"}))
    return "Only equations can be solved, not inequalities. Choose among the roots with --where.";
  if (symbol == "|") return "An absolute value cannot be made polynomial. Solve once for each sign.";
  if (symbol == "\\") return "LaTeX is not read. Write a/b for a fraction, and sqrt(a) for a root.";
  return "A name is a letter, then letters, digits and '_'. The operators are + - * / ^.";
}

}  // namespace

void fail_stray_symbol(const Source& source, const Token& token) {
  source.fail(token.text, concat({"unexpected character ", quote(token.text)}),
              remedy_for_symbol(token.text));
}

void fail_missing_semicolon(const Source& source, std::string_view last) {
  source.fail(after(last), concat({"missing ';' after ", quote(last)}),
              "End each statement with ';'. If this one goes on, an operator or a comma is missing.");
}

void require_closed(const Source& source, const Statement& statement) {
  if (statement.closed) return;
  std::string_view rest = statement.text;
  Token last = take_token(rest);
  while (!first_token(rest).is_end()) last = take_token(rest);
  fail_missing_semicolon(source, last.text);
}

void fail_expecting_operand(const Source& source, const Token& previous, const Token& token) {
  if (token.is_end()) {
    source.fail(previous.is_end() ? token.text : after(previous.text), "the expression is incomplete",
                "A number, a name or '(' must follow here.");
  }
  if (!is_one_of(token.symbol(), "*/^),=") && !token.is_superscript()) fail_stray_symbol(source, token);
  std::string_view remedy = "Add the missing operand, or remove the symbol.";
  if (previous.symbol() == '=' && token.symbol() == '=') remedy = "Write an equation with a single '='.";
  if (token.symbol() == '/' && (previous.symbol() == '/' || previous.is_end()))
    remedy = "A comment starts with '%'.";
  source.fail(token.text, concat({"expected a number, a name or '(', but found ", quote(token.text)}),
              remedy);
}

void fail_expecting_operator(const Source& source, const Token& previous, const Token& token,
                             const Token& next) {
  if (token.symbol() == ',') {
    if (previous.is_number() && next.is_number() && touch(previous.text, token.text) &&
        touch(token.text, next.text)) {
      source.fail(token.text, "a comma inside a number",
                  "Write a decimal point, not a decimal comma, and no separator of thousands.");
    }
    source.fail(token.text, "unexpected ','",
                "Is a ';' or a ')' missing before it? Most functions take one argument.");
  }
  if (token.symbol() == '=') {
    source.fail(token.text, "unexpected '='",
                "A statement has one '=', outside parentheses. Is a ';' missing before it?");
  }
  if (token.kind == Token::Kind::symbol && token.symbol() != '(') fail_stray_symbol(source, token);
  const bool starts_statement =
      markers.find(token.text) || declarations.find(token.text) ||
      (token.is_name() && next.symbol() == '=' && !touch(previous.text, token.text));
  if (starts_statement || line_ends_between(previous.text, token.text))
    fail_missing_semicolon(source, previous.text);
  const std::string cause =
      concat({"missing operator between ", quote(previous.text), " and ", quote(token.text)});
  if (previous.is_number() && token.is_number()) {
    source.fail(token.text, cause,
                "Write a number with no spaces and one point at most, or put '*' between two.");
  }
  if (previous.is_number() && (token.text == "i" || token.text == "j")) {
    source.fail(token.text, cause, "Write an imaginary number with '*I', as in 2*I.");
  }
  source.fail(token.text, cause, "Write a product with '*', as in 2*x.");
}

void fail_unknown_function(const Source& source, const Token& name) {
  source.fail(
      name.text, concat({"unknown function ", quote(name.text)}),
      same_but_for_case(name.text, "log")
          ? "It may be the natural or the decimal logarithm: write ln(a) or ln(a)/ln(10). That of an unknown "
            "cannot be made polynomial."
          : "The functions are sqrt, sin, cos, tan, cot, sec, csc, exp, ln, pow and diff; no other can be "
            "made "
            "polynomial. Write a product with '*', as in x*(y + 1).");
}

void fail_two_readings(const Source& source, std::string_view text, std::string_view one,
                       std::string_view other) {
  source.fail(text, concat({quote(text), " has two readings: ", one, ", or ", other}),
              "Write out the one that you mean.");
}

}  // namespace rootpath::parsing
