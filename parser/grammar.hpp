// The tokens of the deck language and the shapes of its statements, in Boost.Spirit X3. Only
// grammar.cpp sees Spirit, which is slow to compile. Expressions are left to parser/expression.hpp:
// a recursive grammar would overflow the stack on deep ones.
//
// Each `take_` function removes what it matches from the start of `text`, and returns parts of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace rootpath::parsing {

struct Token {
  enum class Kind : std::uint8_t { end, name, number, symbol };

  Kind kind = Kind::end;
  std::string_view text;  // A symbol is `**` or any one character.

  [[nodiscard]] bool is_end() const { return kind == Kind::end; }
  [[nodiscard]] bool is_name() const { return kind == Kind::name; }
  [[nodiscard]] bool is_number() const { return kind == Kind::number; }
  // The first byte of a symbol, with '^' for `**`; a space for other tokens.
  [[nodiscard]] char symbol() const {
    if (kind != Kind::symbol) return ' ';
    return text == "**" ? '^' : text[0];
  }
};

// Passes over white space, comments and colons first.
Token take_token(std::string_view& text);
[[nodiscard]] inline Token first_token(std::string_view text) { return take_token(text); }

// The length of the unsigned decimal that `text` starts with; zero if there is none.
[[nodiscard]] std::size_t decimal_length(std::string_view text);

struct Statement {
  std::string_view text;  // Up to its `;`.
  bool closed = false;    // False where the file ends first.
};
Statement take_statement(std::string_view& text);

// name, name, ...
std::vector<std::string_view> take_names(std::string_view& text);
// name =
std::optional<std::string_view> take_defined_name(std::string_view& text);

// key: value
struct SettingText {
  std::string_view key;        // May have spaces in it.
  std::string_view separator;  // ":" or "=".
  std::string_view value;      // Up to a `;`, a comment or the end of its line.
};
std::optional<SettingText> take_setting(std::string_view& text);

// The line that opens a system in PHCpack's format.
struct Counts {
  std::string_view place;
  std::size_t equations = 0;
  std::optional<std::size_t> unknowns;
};
std::optional<Counts> take_counts(std::string_view& text);

}  // namespace rootpath::parsing
