// Builds a system from text without a deck's declarations: one affine group, and functions called
// f1, f2 and so on.
#pragma once

#include "parser/layout.hpp"
#include "parser/workspace.hpp"

namespace rootpath::parsing {

// Fills in the system and the statements of the deck.
void read_listed_system(Workspace& work, const Layout& layout);

}  // namespace rootpath::parsing
