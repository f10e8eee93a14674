// The functions that an expression may call, by their names in each notation.
#pragma once

#include <span>
#include <string_view>

#include "parser/arithmetic.hpp"
#include "parser/deck.hpp"

namespace rootpath::parsing {

struct Call {
  Arithmetic& arithmetic;
  const Source& source;
  std::span<const Expr> arguments;  // As many as the function takes.
  std::string_view place;
};

struct Builtin {
  std::string_view name;
  unsigned formats;  // A bit for each DeckFormat that has it.
  std::size_t least_arguments;
  std::size_t most_arguments;
  // How the deck language writes a call: before, between and after the arguments.
  std::string_view opening;
  std::string_view separator;
  std::string_view closing;
  Expr (*evaluate)(const Call& call);
};

// Null if there is none. Names that the deck language has too are found in any letter case.
[[nodiscard]] const Builtin* find_builtin(std::string_view name, DeckFormat format);

}  // namespace rootpath::parsing
