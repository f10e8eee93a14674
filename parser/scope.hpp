// The names of a deck and what they stand for.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <unordered_map>

#include "parser/arithmetic.hpp"
#include "parser/deck.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

enum class Role : std::uint8_t {
  variable,
  path_variable,
  parameter,
  random,
  constant,
  function,
  subfunction
};

struct Binding {
  Role role;
  std::string_view declared_at;
  std::optional<Expr> value;  // Missing from the declaration of a constant or function to its definition.
  std::size_t index = 0;      // Of a function or parameter, in the system's list of them.
  std::string_view defined_at = {};
};

class Scope {
 public:
  // Variables go into the deck's system. In a format without declarations, their first use adds them.
  Scope(Source& source, Arithmetic& arithmetic, Deck& deck)
      : source_(source), arithmetic_(arithmetic), deck_(deck) {}

  [[nodiscard]] Binding* find(std::string_view name);
  // Refuses a name that is reserved or taken.
  Binding& declare(std::string_view name, Role role);
  // The same for a name that stands for a new symbol.
  NamedSymbol declare_symbol(std::string_view name, Role role, Input input);
  Expr declare_variable(std::string_view name);

  struct Meaning {
    Expr value;
    std::string_view spelling;  // As the deck language has it: `Pi` for `PI`.
  };
  [[nodiscard]] Meaning meaning(std::string_view name);

 private:
  [[nodiscard]] Meaning meaning_of_undeclared(std::string_view name);

  Source& source_;
  Arithmetic& arithmetic_;
  Deck& deck_;
  std::unordered_map<std::string_view, Binding> bindings_;
  std::set<std::string_view> spellings_of_pi_;  // The first use of each.
};

}  // namespace rootpath::parsing
