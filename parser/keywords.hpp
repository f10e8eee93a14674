// The words of the deck language. Each is found in any letter case, but only the spelling given
// here is reserved: a deck may still use `End`, `pi` or `Function` as a name of its own.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "parser/strings.hpp"

namespace rootpath::parsing {

enum class Marker : std::uint8_t { config, input, end };
enum class Declaration : std::uint8_t {
  variable_group,
  hom_variable_group,
  variable,
  pathvariable,
  parameter,
  constant,
  function,
  random,
  random_real,
  defined_subfunction,
};

template <class Word, std::size_t Count>
struct Vocabulary {
  std::array<std::string_view, Count> spellings;

  [[nodiscard]] std::string_view spelling(Word word) const {
    return spellings[static_cast<std::size_t>(word)];
  }
  [[nodiscard]] std::optional<Word> find(std::string_view text) const {
    for (std::size_t i = 0; i < Count; ++i) {
      if (same_but_for_case(text, spellings[i])) return static_cast<Word>(i);
    }
    return {};
  }
  [[nodiscard]] bool reserves(std::string_view text) const {
    return std::find(spellings.begin(), spellings.end(), text) != spellings.end();
  }
};

inline constexpr Vocabulary<Marker, 3> markers{{"CONFIG", "INPUT", "END"}};
inline constexpr Vocabulary<Declaration, 10> declarations{
    {"variable_group", "hom_variable_group", "variable", "pathvariable", "parameter", "constant", "function",
     "random", "random_real", "definedSubfunction"}};

// The other functions of parser/functions.hpp may also be names.
[[nodiscard]] inline bool is_reserved_function(std::string_view name) {
  return is_among(name, {"sin", "cos", "tan", "exp", "pow"});
}

[[nodiscard]] inline bool is_reserved(std::string_view name) {
  return name == "I" || name == "Pi" || markers.reserves(name) || declarations.reserves(name) ||
         is_reserved_function(name);
}

}  // namespace rootpath::parsing
