// Builds a system from the declarations and definitions of a Bertini deck.
#pragma once

#include <span>

#include "parser/workspace.hpp"

namespace rootpath::parsing {

// Fills in the system and the statements of the deck, whose settings say what it may declare.
void read_declared_system(Workspace& work, std::span<const Statement> statements, Parameters parameters);

}  // namespace rootpath::parsing
