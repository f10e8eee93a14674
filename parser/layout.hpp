// The first pass over a deck: its format, its settings, and where its statements are. It comes
// first because the settings decide what a system may contain, and they may follow it.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parser/deck.hpp"
#include "parser/grammar.hpp"
#include "parser/keywords.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

struct Layout {
  DeckFormat format = DeckFormat::equations;
  Settings settings;
  std::vector<Statement> statements;  // Of the system. None is empty.
  std::optional<Counts> counts;       // In PHCpack's format.
  std::optional<MsolveHead> msolve;
};

// Blanks what only pasted text has, such as its own kinds of comment.
[[nodiscard]] Layout read_layout(Source& source, const Reading& reading);

// How a system can begin. A marker, unlike the first word of "Input for the robot", is alone or is
// followed by a statement.
[[nodiscard]] bool starts_with_marker(std::string_view text);
[[nodiscard]] bool is_whole_declaration(std::string_view text);
[[nodiscard]] bool starts_msolve(std::string_view text);

// Removes the keyword from a statement that is a declaration.
std::optional<Declaration> take_declaration_keyword(std::string_view& text);

}  // namespace rootpath::parsing
