// The tokens of every notation and the shapes of their statements, in Boost.Spirit X3. Only
// grammar.cpp sees Spirit, which is slow to compile. Expressions are left to parser/expression.hpp:
// a recursive grammar would overflow the stack on deep ones.
//
// Each `take_` function removes what it matches from the start of `text`, and returns parts of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rootpath::parsing {

struct Token {
  enum class Kind : std::uint8_t { end, name, number, superscript, symbol };

  Kind kind = Kind::end;
  std::string_view text;  // A symbol is any one character, `**`, or a relation such as `<=`.

  [[nodiscard]] bool is_end() const { return kind == Kind::end; }
  [[nodiscard]] bool is_name() const { return kind == Kind::name; }
  [[nodiscard]] bool is_number() const { return kind == Kind::number; }
  [[nodiscard]] bool is_superscript() const { return kind == Kind::superscript; }
  // The first byte of a symbol, with '^' for `**` and '*' for a middle dot; a space for other tokens.
  [[nodiscard]] char symbol() const {
    if (kind != Kind::symbol) return ' ';
    if (text.size() == 1) return text[0];
    return text == "**" ? '^' : text == "\u00B7" ? '*' : text[0];
  }
  [[nodiscard]] bool opens() const { return symbol() == '(' || symbol() == '[' || symbol() == '{'; }
  [[nodiscard]] bool closes() const { return symbol() == ')' || symbol() == ']' || symbol() == '}'; }
  [[nodiscard]] bool is_radical_sign() const { return text == "\u221A"; }
  [[nodiscard]] bool starts_operand() const {
    return is_name() || is_number() || opens() || is_radical_sign();
  }
  [[nodiscard]] bool ends_operand() const {
    return is_name() || is_number() || is_superscript() || closes() || text == "\u00B0";
  }
};

// Passes over white space, comments and colons first.
Token take_token(std::string_view& text);
[[nodiscard]] inline Token first_token(std::string_view text) { return take_token(text); }

// The same outside decks, where brackets are no part of a name, and `==`, `&&` and Mathematica's
// numbers and letters are known.
Token take_word(std::string_view& text);
[[nodiscard]] inline Token first_word(std::string_view text) { return take_word(text); }

// What may follow a name at once, as part of it: [1, 2] with any letters after it; {12}; or (1, 2).
bool take_square_index(std::string_view& text);
bool take_curly_index(std::string_view& text);
bool take_round_index(std::string_view& text);

// A superscript in plain digits, with its sign.
[[nodiscard]] std::string plain_digits(std::string_view superscript);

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

// The two lines that open a file of msolve's.
struct MsolveHead {
  std::vector<std::string_view> unknowns;
  std::string_view characteristic;
};
std::optional<MsolveHead> take_msolve_head(std::string_view& text);

// What a session prints before the user's words, such as `>>>`, `In[1]:=` or `i1 :`.
bool take_prompt(std::string_view& line);

}  // namespace rootpath::parsing
