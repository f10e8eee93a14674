#include "parser/pieces.hpp"

#include <set>

#include "parser/functions.hpp"
#include "parser/keywords.hpp"
#include "parser/limits.hpp"
#include "parser/mistakes.hpp"
#include "parser/notation.hpp"

namespace rootpath::parsing {
namespace {

int depth_change(const Token& token) { return token.opens() ? 1 : token.closes() ? -1 : 0; }

struct Piece {
  std::string_view text;
  // It is a line that starts with a sign, and so may belong to the piece before it.
  bool may_go_on = false;
};

// `circle: x^2 + y^2 = 1`.
bool is_label(const Token& token, std::string_view rest) {
  return (token.is_name() || token.is_number()) && rest.size() > 1 && rest[0] == ':' && is_space(rest[1]) &&
         (first_word(rest).starts_operand() || first_word(rest).symbol() == '-');
}

class Cutter {
 public:
  Cutter(const Source& source, DeckFormat format) : source_(source), format_(format) {}

  // With `terminated`, the file ends its statements with ';', and so a line that can go on does.
  void cut(std::string_view text, bool terminated) {
    const std::size_t first = pieces.size();
    has_line_cut_ = false;
    int depth = 0;
    Token previous;
    for (Token token = take_word(text); !token.is_end(); previous = token, token = take_word(text)) {
      if (depth == 0 && !open_ && is_label(token, text)) continue;
      if (depth == 0 && is_separator(previous, token, text)) {
        open_ = false;
        continue;
      }
      if (depth == 0 && open_ && previous.ends_operand() && line_ends_between(previous.text, token.text) &&
          !is_reserved_function(previous.text)) {
        const bool signed_line = is_one_of(token.symbol(), "+-");
        has_line_cut_ = has_line_cut_ || token.starts_operand();
        open_ = !signed_line && !token.starts_operand();
        may_go_on_ = signed_line;
        if (is_label(token, text)) continue;
      }
      if (!open_) pieces.push_back({token.text, std::exchange(may_go_on_, false)});
      open_ = true;
      pieces.back().text = spanning(pieces.back().text, token.text);
      depth += depth_change(token);
    }
    open_ = false;
    separate_second_equals(first);
    if (terminated && !has_line_cut_) join_from(first);
  }

  void join_from(std::size_t first) {
    std::size_t kept = first;
    for (const Piece& piece : std::span(pieces).subspan(first)) {
      if (piece.may_go_on) {
        pieces[kept - 1].text = spanning(pieces[kept - 1].text, piece.text);
      } else {
        pieces[kept++] = piece;
      }
    }
    pieces.resize(kept);
  }

  std::vector<Piece> pieces;

 private:
  [[nodiscard]] bool is_separator(const Token& previous, const Token& token, std::string_view rest) const {
    if (token.text == "and")
      return previous.ends_operand() || (previous.symbol() == ',' && first_word(rest).starts_operand());
    if (token.symbol() != ',') return token.text == "&&";
    const bool in_number = is_whole_number(previous.text) && touch(previous.text, token.text) &&
                           !rest.empty() && is_digit(rest[0]);
    if (in_number && format_ == DeckFormat::equations) {
      const std::string_view digits = first_word(rest).text;
      fail_two_readings(source_, spanning(previous.text, digits),
                        concat({"a decimal comma in ", previous.text, ".", digits}),
                        "a comma between equations, which needs a space after it");
    }
    return true;
  }

  // An equation has one '=' at most.
  void separate_second_equals(std::size_t first) {
    if (pieces.size() - first < 2) return;
    bool has_equals = false;
    for (Piece& piece : std::span(pieces).subspan(first)) {
      bool own = false;
      for (std::string_view rest = piece.text; !own && !rest.empty();) own = take_word(rest).symbol() == '=';
      if (has_equals && own && piece.may_go_on) {
        piece.may_go_on = false;
        has_line_cut_ = true;
      }
      has_equals = own || (has_equals && piece.may_go_on);
    }
  }

  const Source& source_;
  DeckFormat format_;
  bool open_ = false;
  bool may_go_on_ = false;
  bool has_line_cut_ = false;
};

std::size_t count_unknowns(std::span<const Piece> pieces, Scope& scope, DeckFormat format) {
  std::set<std::string_view> names;
  for (const Piece& piece : pieces) {
    for (std::string_view rest = piece.text; !rest.empty();) {
      const Token token = take_expression_token(rest, format);
      if (!token.is_name() || scope.is_number(token.text) || scope.find(token.text) != nullptr) continue;
      const bool is_call = find_builtin(token.text, format) != nullptr && first_word(rest).opens();
      if (!is_call && !is_reserved_function(token.text)) names.insert(token.text);
    }
  }
  return names.size();
}

// A line that starts with a sign is a new equation, or the rest of the one above. The number of unknowns
// decides.
void settle_signed_lines(Source& source, Cutter& cutter, std::size_t unknowns) {
  const std::string_view place = std::ranges::find(cutter.pieces, true, &Piece::may_go_on)->text;
  const std::size_t apart = cutter.pieces.size();
  const auto joined = static_cast<std::size_t>(std::ranges::count(cutter.pieces, false, &Piece::may_go_on));
  constexpr std::string_view remedy = "; end each equation with ';' to make sure";
  if (joined >= unknowns) {
    source.warn(place,
                concat({"this line starts with a sign, and is read as part of the equation above", remedy}));
    cutter.join_from(0);
  } else if (apart < unknowns) {
    source.warn(place, concat({"this line starts with a sign, and is read as a new equation", remedy}));
  } else if (apart > unknowns) {
    source.fail(
        place,
        "a line that starts with a sign has two readings: a new equation, or the rest of the one above",
        "End each equation with ';'.");
  }
}

void add_entries(std::string_view text, int depth, std::vector<std::string_view>& equations) {
  const auto entries = depth < limits::list_nesting ? as_list(text) : std::nullopt;
  if (!entries) return equations.push_back(text);
  for (const std::string_view entry : *entries) add_entries(entry, depth + 1, equations);
}

}  // namespace

std::vector<std::string_view> split_at(std::string_view text,
                                       std::initializer_list<std::string_view> separators) {
  std::vector<std::string_view> parts;
  bool open = false;
  int depth = 0;
  for (Token token = take_word(text); !token.is_end(); token = take_word(text)) {
    const bool separates = depth == 0 && is_among(token.text, separators);
    if (!separates && !open) parts.push_back(token.text);
    if (!separates) parts.back() = spanning(parts.back(), token.text);
    open = !separates;
    depth += depth_change(token);
  }
  return parts;
}

std::optional<Bracketed> as_bracketed(std::string_view text) {
  Token opener = take_word(text);
  const std::string_view head = opener.is_name() ? opener.text : "";
  if (opener.is_name()) opener = take_word(text);
  if (!opener.opens()) return {};
  const std::string_view inside = text;
  Token token;
  for (int depth = 1; depth > 0; depth += depth_change(token)) {
    token = take_word(text);
    if (token.is_end()) return {};
  }
  if (!first_word(text).is_end()) return {};
  return Bracketed{head, opener.symbol(), {inside.data(), token.text.data()}};
}

std::optional<std::vector<std::string_view>> as_list(std::string_view text) {
  if (text.find_first_of(",&") != std::string_view::npos) {
    if (auto entries = split_at(text, {",", "&&"}); entries.size() > 1) return entries;
  }
  const std::optional<Bracketed> brackets = as_bracketed(text);
  if (!brackets) return {};
  std::vector<std::string_view> entries = split_at(brackets->inside, {",", "&&"});
  const bool is_list =
      brackets->head.empty()
          ? brackets->opener != '(' || entries.size() > 1
          : is_among(brackets->head, {"ideal", "matrix", "Matrix", "And", "List", "polySystem"});
  return is_list ? std::optional(std::move(entries)) : std::nullopt;
}

std::vector<std::string_view> split_equations(Source& source, Scope& scope, DeckFormat format,
                                              std::span<const Statement> statements) {
  Cutter cutter(source, format);
  for (const Statement& statement : statements) cutter.cut(statement.text, statements[0].closed);
  if (std::ranges::any_of(cutter.pieces, &Piece::may_go_on))
    settle_signed_lines(source, cutter, count_unknowns(cutter.pieces, scope, format));
  std::vector<std::string_view> equations;
  for (const Piece& piece : cutter.pieces) add_entries(piece.text, 0, equations);
  return equations;
}

}  // namespace rootpath::parsing
