// Builds a system from the declarations and definitions of a Bertini deck.
#pragma once

#include <span>

#include "parser/deck.hpp"
#include "parser/grammar.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

// Fills in the system and the statements of `deck`, whose settings say what it may declare.
void read_declared_system(Source& source, std::span<const Statement> statements, Deck& deck,
                          Parameters parameters);

}  // namespace rootpath::parsing
