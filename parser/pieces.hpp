// Cuts text into the equations or the statements that it lists, and takes lists apart.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "parser/grammar.hpp"
#include "parser/scope.hpp"

namespace rootpath::parsing {

// The parts between the separators, which are symbols outside all brackets. None is empty.
[[nodiscard]] std::vector<std::string_view> split_at(std::string_view text,
                                                     std::initializer_list<std::string_view> separators);

// Text that is one pair of brackets, perhaps with a name in front.
struct Bracketed {
  std::string_view head;
  char opener;
  std::string_view inside;
};
[[nodiscard]] std::optional<Bracketed> as_bracketed(std::string_view text);

// The entries of [a, b], {a, b}, (a, b), ideal(a, b), a && b and the like; nothing for other text.
[[nodiscard]] std::optional<std::vector<std::string_view>> as_list(std::string_view text);

// The equations of statements that people typed: one to a line, or separated by commas.
[[nodiscard]] std::vector<std::string_view> split_equations(Source& source, Scope& scope, DeckFormat format,
                                                            std::span<const Statement> statements);

}  // namespace rootpath::parsing
