// Text to an exact system and its settings. The language is described in docs/decks.md.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/settings.hpp"
#include "slp/system.hpp"

namespace rootpath {

enum class DeckFormat {
  bertini,    // Declarations and definitions, with an optional CONFIG section.
  phcpack,    // A count, then that many polynomials.
  equations,  // Equations alone. Here and in PHCpack's format, unknowns are ordered by first appearance.
};

struct Deck {
  System system;
  Settings settings;
  DeckFormat format = DeckFormat::bertini;
  // Each is one line, "file:line:column: warning: ...", with no line break at its end.
  std::vector<std::string> warnings;
  // The system in the deck language, whatever the format it came in: one statement a line, each
  // ended by ";\n", with no comments and no spaces except the one after a declaration's keyword.
  // The `random` and `random_real` declarations are left out. A writer that puts the declaration
  // and definition of a constant for each of `system.randoms` in front gets a complete deck.
  std::string statements;
};

// When a deck may declare parameters.
enum class Parameters {
  by_config,  // Under ParameterHomotopy or UserHomotopy.
  always,     // The caller has values for them.
};

// `bytes` is the content of a file, in any encoding that `decode_text` knows. Throws InputError.
[[nodiscard]] Deck parse_deck(std::string_view bytes, std::string_view file_name,
                              Parameters parameters = Parameters::by_config);

}  // namespace rootpath
