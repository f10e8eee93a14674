// Text to an exact system and its settings. The language is described in docs/decks.md.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parser/lifting.hpp"
#include "parser/settings.hpp"
#include "slp/system.hpp"

namespace rootpath {

enum class DeckFormat {
  bertini,    // Declarations and definitions, with an optional CONFIG section.
  phcpack,    // A count, then that many polynomials.
  equations,  // As people type them. Unknowns that nothing lists are ordered by first appearance.
  sympy,
  mathematica,
  macaulay2,
  singular,
  msolve,
};

// What the caller adds to a file.
struct Reading {
  std::vector<std::string> values;      // Each is a list such as "k = 2.5, g = 9.81".
  std::vector<std::string> conditions;  // Each is a list such as "x > 0, y <= 1".
  // The first expression is an objective, and the others are constraints. The system is Lagrange's.
  bool critical = false;
  // For a format without declarations: all the unknowns in their order, and the names that are parameters.
  std::vector<std::string> unknowns;
  std::vector<std::string> parameters;
  bool positive_dimensional = false;  // There may be fewer equations than unknowns.
};

// It holds where `difference` has one of the signs allowed.
struct Condition {
  Expr difference;
  bool negative = false;
  bool zero = false;
  bool positive = false;
};

struct Objective {
  Expr value;
  std::size_t multipliers = 0;  // They are the last of the unknowns.
};

struct Deck {
  // Polynomial, but under UserHomotopy 1 and where it is only evaluated.
  System system;
  // Set where the user's own system has fractions, angles or radicals, and `system` stands in for it.
  std::shared_ptr<const Lifting> lifting;
  // In the user's own unknowns. The graphs of both systems hold them.
  std::vector<Condition> conditions;
  std::optional<Objective> objective;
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
                              Parameters parameters = Parameters::by_config, const Reading& reading = {});

}  // namespace rootpath
