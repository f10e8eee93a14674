#include "parser/layout.hpp"

#include "parser/config.hpp"
#include "parser/limits.hpp"

namespace rootpath::parsing {
namespace {

std::optional<Marker> take_marker(std::string_view& text) {
  std::string_view rest = text;
  const Token word = take_token(rest);
  const std::optional<Marker> marker = markers.find(word.text);
  if (!marker) return {};
  // In another letter case it may be a name, as in `end = 3;`.
  const Token next = first_token(rest);
  const bool is_operand = is_one_of(next.symbol(), "=+-*/^") &&
                          (next.symbol() == '=' || !line_ends_between(word.text, next.text));
  if (is_operand && (!markers.reserves(word.text) || next.symbol() == '=')) return {};
  text = rest;
  return marker;
}

// From the first token on.
std::string_view without_gap(std::string_view text) {
  return text.substr(static_cast<std::size_t>(first_token(text).text.data() - text.data()));
}

bool is_whole_declaration(std::string_view text) {
  return take_declaration_keyword(text) && !take_names(text).empty() && first_token(text).symbol() == ';';
}

// A marker, unlike the first word of "Input for the robot", is alone or is followed by a statement.
bool starts_with_marker(std::string_view text) {
  const Token word = first_token(text);
  const std::optional<Marker> marker = take_marker(text);
  if (!marker) return false;
  const Token next = first_token(text);
  if (next.is_end() || next.symbol() == ';' || line_ends_between(word.text, next.text)) return true;
  if (markers.reserves(next.text) || is_whole_declaration(text)) return true;
  if (marker != Marker::config) return take_defined_name(text).has_value();
  const std::optional<SettingText> setting = take_setting(text);
  return setting && (markers.reserves(word.text) || is_key(setting->key));
}

bool has_adjacent_words(std::string_view line) {
  for (Token last, next = take_token(line); !next.is_end(); last = next, next = take_token(line)) {
    if (last.is_name() && next.is_name()) return true;
  }
  return false;
}

// How much a line above the system looks like a title, and not like a statement with a mistake.
enum class Prose : std::uint8_t { no, before_marker, before_declaration, anywhere };

Prose prose_in(std::string_view line) {
  line = trimmed(line.substr(0, line.find('%')));
  std::string_view rest = line;
  const bool defines = take_defined_name(rest).has_value();
  if (line.starts_with('#')) return Prose::anywhere;
  if (defines && rest.find(';') != std::string_view::npos) return Prose::no;
  if (line.ends_with(';')) return has_adjacent_words(line) ? Prose::before_marker : Prose::no;
  const bool goes_on = !line.empty() && is_one_of(line.back(), "+-*/^=(") && !has_adjacent_words(line) &&
                       line.find_first_not_of("-*= ") != std::string_view::npos;
  if (defines || goes_on || declarations.reserves(first_token(line).text)) return Prose::before_marker;
  const bool has_formula = line.find_first_of("=;+*^") != std::string_view::npos;
  return !has_formula && has_adjacent_words(line) ? Prose::anywhere : Prose::before_declaration;
}

std::string_view without_title(Source& source) {
  const std::string_view whole = without_gap(source.text());
  std::string_view rest = whole;
  std::string_view body = whole;
  Prose title = Prose::anywhere;
  for (std::size_t lines = 0; lines <= limits::title_lines && title != Prose::no && !rest.empty(); ++lines) {
    if (title == Prose::anywhere && !is_one_of(first_token(rest).symbol(), "+*/^=")) body = rest;
    if (starts_with_marker(rest)) {
      if (markers.find(first_token(rest).text) != Marker::end) body = rest;
      break;
    }
    if (std::string_view copy = rest; take_counts(copy) || is_whole_declaration(rest)) {
      if (title >= Prose::before_declaration) body = rest;
      break;
    }
    title = std::min(title, prose_in(take_line(rest)));
    rest = without_gap(rest);
  }
  if (body.data() != whole.data()) {
    source.warn(whole, concat({quote(whole.substr(0, whole.find('\n'))),
                               " is taken for a title and ignored; a '%' in front makes it a comment"}));
  }
  return body;
}

// After the end of the system, only a CONFIG section counts.
void skip_to_config(std::string_view& text) {
  for (text = without_gap(text); !text.empty(); text = without_gap(text)) {
    const Token word = first_token(text);
    if (markers.find(word.text) == Marker::config && starts_with_marker(text)) return;
    if (word.symbol() == ';') {
      take_token(text);
    } else {
      take_line(text);
    }
  }
}

void read_sections(Source& source, std::string_view text, Layout& layout) {
  ConfigReader config(source, layout.settings);
  bool in_config = false;
  bool system_ended = false;
  for (text = without_gap(text); !text.empty(); text = without_gap(text)) {
    if (text.front() == ';') {
      text.remove_prefix(1);
    } else if (const std::optional<Marker> marker = take_marker(text)) {
      if (marker == Marker::input) layout.format = DeckFormat::bertini;
      if (marker == Marker::end && !in_config && !layout.statements.empty()) system_ended = true;
      in_config = marker == Marker::config;
      if (system_ended && !in_config) skip_to_config(text);
    } else if (in_config) {
      config.take(text);
    } else {
      std::string_view copy = text;
      if (const auto setting = take_setting(copy);
          setting && setting->separator == ":" && !setting->value.starts_with('=') && is_key(setting->key)) {
        source.fail(setting->key,
                    concat({"the setting ", quote(setting->key), " is outside the CONFIG section"}),
                    "Put settings between 'CONFIG' and 'END;'.");
      }
      if (copy = text; take_declaration_keyword(copy)) layout.format = DeckFormat::bertini;
      layout.statements.push_back(take_statement(text));
    }
  }
}

// PHCpack keeps titles, references and solutions below the system; none looks like a polynomial.
bool is_polynomial(const Statement& statement) {
  return statement.closed && !first_token(statement.text).is_end() &&
         statement.text.find_first_of(":=") == std::string_view::npos && !has_adjacent_words(statement.text);
}

void read_polynomials(const Source& source, std::string_view text, Layout& layout) {
  const Counts& counts = *layout.counts;
  const auto miscounted = [&](std::string_view found) {
    source.fail(counts.place,
                concat({"the first line announces ", counted(counts.equations, "polynomial"),
                        ", but the file has ", found}),
                "In PHCpack's format the count comes first, and each polynomial ends with ';'.");
  };
  while (layout.statements.size() < counts.equations) {
    text = without_gap(text);
    if (text.empty()) miscounted(std::to_string(layout.statements.size()));
    const Statement statement = take_statement(text);
    if (!statement.text.empty()) layout.statements.push_back(statement);
  }
  while (first_token(text).symbol() == ';') take_token(text);
  if (is_polynomial(take_statement(text))) miscounted("more");
}

}  // namespace

std::optional<Declaration> take_declaration_keyword(std::string_view& text) {
  std::string_view rest = text;
  const Token word = take_token(rest);
  const std::optional<Declaration> keyword = declarations.find(word.text);
  if (!keyword) return {};
  const Token next = first_token(rest);
  if (!next.is_name() && (!declarations.reserves(word.text) || next.symbol() == '=')) return {};
  text = rest;
  return keyword;
}

Layout read_layout(Source& source) {
  Layout layout;
  std::string_view text = without_title(source);
  layout.counts = take_counts(text);
  if (layout.counts) {
    layout.format = DeckFormat::phcpack;
    read_polynomials(source, text, layout);
  } else {
    read_sections(source, text, layout);
  }
  return layout;
}

}  // namespace rootpath::parsing
