#include "parser/title.hpp"

#include "parser/layout.hpp"
#include "parser/limits.hpp"

namespace rootpath::parsing {
namespace {

// How much a line above the system looks like a title, and not like a statement with a mistake.
enum class Prose : std::uint8_t { no, before_marker, before_declaration, anywhere };

bool occurs_in(std::string_view text, std::string_view name) {
  for (Token token = take_word(text); !token.is_end(); token = take_word(text)) {
    if (token.text == name) return true;
  }
  return false;
}

// `x y - 2` and `alpha` are equations where `Two conics` and `Example 3` are not: their names are
// single letters, or come again below.
bool reads_as_words(std::string_view line, std::string_view below) {
  // The names of a title do not come again, so the search for them goes no further than this.
  constexpr std::size_t most_bytes_searched = 1U << 16U;
  std::string_view rest = line;
  const Token first = take_word(rest);
  const Token second = take_word(rest);
  const bool is_heading = first.is_name() && (second.is_end() || second.is_number());
  if (!is_heading && !has_adjacent_words(line)) return false;
  for (Token token = take_word(line); !token.is_end(); token = take_word(line)) {
    if (token.is_superscript() || token.symbol() == '*') return false;
    const bool is_word = token.is_name() && characters_in(token.text) > 1 && token.text != "pi" &&
                         !is_reserved(token.text) && !is_digit(token.text[1]) && token.text[1] != '_';
    const bool is_call = first_word(line).opens() && touch(token.text, first_word(line).text);
    if (is_word && !is_call && !occurs_in(below.substr(0, most_bytes_searched), token.text)) return true;
  }
  return false;
}

Prose prose_in(std::string_view line, std::string_view below) {
  line = trimmed(line.substr(0, line.find_first_of("%#")));
  std::string_view rest = line;
  const bool defines = take_defined_name(rest).has_value();
  if (defines && rest.find(';') != std::string_view::npos) return Prose::no;
  if (line.ends_with(';')) return has_adjacent_words(line) ? Prose::before_marker : Prose::no;
  const bool is_rule = line.find_first_not_of("-*=_ ") == std::string_view::npos;
  if (is_rule && line.size() > 2) return Prose::anywhere;
  const bool goes_on =
      !line.empty() && is_one_of(line.back(), "+-*/^=(") && !has_adjacent_words(line) && !is_rule;
  if (defines || goes_on || declarations.reserves(first_token(line).text)) return Prose::before_marker;
  const bool has_formula = line.find_first_of("=;+*^") != std::string_view::npos;
  return !has_formula && reads_as_words(line, below) ? Prose::anywhere : Prose::before_declaration;
}

}  // namespace

std::string_view without_gap(std::string_view text) {
  return text.substr(static_cast<std::size_t>(first_token(text).text.data() - text.data()));
}

bool has_adjacent_words(std::string_view line) {
  for (Token last, next = take_token(line); !next.is_end(); last = next, next = take_token(line)) {
    if (last.is_name() && next.is_name()) return true;
  }
  return false;
}

std::string_view without_title(std::string_view text) {
  std::string_view rest = without_gap(text);
  std::string_view body = rest;
  Prose title = Prose::anywhere;
  for (std::size_t lines = 0; lines <= limits::title_lines && title != Prose::no && !rest.empty(); ++lines) {
    if (title == Prose::anywhere && !is_one_of(first_token(rest).symbol(), "+*/^=")) body = rest;
    if (starts_with_marker(rest)) return markers.find(first_token(rest).text) != Marker::end ? rest : body;
    if (std::string_view copy = rest; take_counts(copy) || is_whole_declaration(rest) || starts_msolve(rest))
      return title >= Prose::before_declaration ? rest : body;
    const std::string_view line = take_line(rest);
    title = std::min(title, prose_in(line, rest));
    rest = without_gap(rest);
  }
  return body;
}

}  // namespace rootpath::parsing
