// What sets the notations without declarations apart: how each is recognised, its comments, and its
// names and numbers.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "parser/deck.hpp"
#include "parser/grammar.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

// A program's notation needs something that only it writes. All else is typed equations.
[[nodiscard]] DeckFormat recognise_notation(std::string_view text);

// Blanks the notation's comments, prompts, imports and prefixes such as `sympy.`.
void blank_foreign_text(Source& source, DeckFormat format);
// Blanks "minimize", "subject to" and the like.
void blank_words_of_optimisation(Source& source);

// The next token of an expression. A name comes with its index, if it has one.
Token take_expression_token(std::string_view& text, DeckFormat format);

// The one spelling of a name that has several, such as x[1, 2] or \[Alpha]; nothing for any other.
[[nodiscard]] std::optional<std::string> standard_name(std::string_view name);

// Whether the notation lets factors stand side by side.
[[nodiscard]] inline bool implies_products(DeckFormat format) {
  return format != DeckFormat::bertini && format != DeckFormat::phcpack && format != DeckFormat::msolve;
}

}  // namespace rootpath::parsing
