#include "parser/layout.hpp"

#include "parser/config.hpp"
#include "parser/notation.hpp"
#include "parser/title.hpp"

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

bool has_declarations(std::string_view text) {
  while (!first_token(text).is_end()) {
    if (const std::optional<Marker> marker = take_marker(text)) {
      if (marker == Marker::input) return true;
    } else if (std::string_view copy = text; take_declaration_keyword(copy)) {
      return true;
    } else {
      take_statement(text);
    }
  }
  return false;
}

// Those of Markdown, which come along when text is copied from a page or a chat.
void blank_fences(Source& source) {
  for (std::string_view text = source.text(); !text.empty();) {
    if (const std::string_view line = take_line(text); line.starts_with("```")) source.blank(line);
  }
}

// PHCpack keeps titles, references and solutions below the system; none looks like a polynomial.
bool is_polynomial(const Statement& statement) {
  return statement.closed && !first_token(statement.text).is_end() &&
         statement.text.find_first_of(":=") == std::string_view::npos && !has_adjacent_words(statement.text);
}

void read_polynomials(Source& source, std::string_view text, Layout& layout) {
  const Counts& counts = *layout.counts;
  const std::string announced =
      concat({"the first line announces ", counted(counts.equations, "polynomial")});
  while (layout.statements.size() < counts.equations) {
    text = without_gap(text);
    if (text.empty()) {
      source.fail(counts.place,
                  concat({announced, ", but the file has ", std::to_string(layout.statements.size())}),
                  "In PHCpack's format the count comes first, and each polynomial ends with ';'.");
    }
    const Statement statement = take_statement(text);
    if (!statement.text.empty()) layout.statements.push_back(statement);
  }
  while (first_token(text).symbol() == ';') take_token(text);
  if (const Statement next = take_statement(text); is_polynomial(next))
    source.warn(without_gap(next.text),
                concat({announced, ", so this one is ignored, as PHCpack ignores it"}));
}

}  // namespace

bool is_whole_declaration(std::string_view text) {
  return take_declaration_keyword(text) && !take_names(text).empty() && first_token(text).symbol() == ';';
}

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

bool starts_msolve(std::string_view text) {
  // A title of one word above PHCpack's count looks the same, but for the semicolons below.
  const std::optional<MsolveHead> head = take_msolve_head(text);
  return head && (head->characteristic == "0" || !take_statement(text).closed);
}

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

Layout read_layout(Source& source, const Reading& reading) {
  Layout layout;
  blank_fences(source);
  std::string_view text = without_title(source.text());
  if (std::string_view copy = text; !take_counts(copy) && !starts_msolve(text) && !has_declarations(text)) {
    layout.format = recognise_notation(text);
    blank_foreign_text(source, layout.format);
    if (reading.critical && layout.format == DeckFormat::equations) blank_words_of_optimisation(source);
    text = without_title(source.text());
  }
  if (const std::string_view whole = without_gap(source.text()); text.data() != whole.data()) {
    source.warn(whole, concat({quote(whole.substr(0, whole.find('\n'))),
                               " is taken for a title and ignored; a '%' in front makes it a comment"}));
  }
  if (starts_msolve(text)) {
    layout.format = DeckFormat::msolve;
    layout.msolve = take_msolve_head(text);
  } else {
    layout.counts = take_counts(text);
  }
  if (layout.counts) {
    layout.format = DeckFormat::phcpack;
    read_polynomials(source, text, layout);
  } else {
    read_sections(source, text, layout);
  }
  return layout;
}

}  // namespace rootpath::parsing
