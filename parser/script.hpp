// Finds the system in lines pasted from SymPy, Mathematica, Macaulay2 or Singular. Nothing is run:
// the system is what a call of the solver names, or else the last list or ideal, with the
// assignments that it depends on. Any other statement is passed over with a warning.
#pragma once

#include <optional>

#include "parser/deck.hpp"
#include "parser/listing.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

// Nothing where the text is only equations, with no declaration, named list or call.
[[nodiscard]] std::optional<Listing> read_script(Source& source, std::string_view text, DeckFormat format);

}  // namespace rootpath::parsing
