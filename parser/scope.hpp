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
  given,  // The caller has given it a value, which replaces the file's.
  function,
  subfunction
};

struct Binding {
  Role role;
  std::string_view declared_at;
  std::string_view spelling;  // In the deck language, which lacks names such as x(1).
  std::optional<Expr> value;  // Missing from the declaration of a constant or function to its definition.
  std::size_t index = 0;      // Of a function or parameter, in the system's list of them.
  std::string_view defined_at = {};
  bool mentioned = false;  // Anywhere but before a '('.
};

class Scope {
 public:
  // Variables go into the deck's system. In a format without declarations, their first use adds them.
  Scope(Source& source, Arithmetic& arithmetic, Deck& deck)
      : source_(source), arithmetic_(arithmetic), deck_(deck), closed_(deck.format == DeckFormat::bertini) {}

  [[nodiscard]] Binding* find(std::string_view name);
  // Refuses a name that is taken, or that a deck reserves.
  Binding& declare(std::string_view name, Role role);
  // The same for a name that stands for a new symbol.
  NamedSymbol declare_symbol(std::string_view name, Role role, Input input);
  Expr declare_variable(std::string_view name);
  // `stem` with as many '_' after it as make it new.
  [[nodiscard]] std::string unused_name(std::string stem);
  // From now on a new name is an error, not an unknown.
  void close() { closed_ = true; }
  [[nodiscard]] bool is_closed() const { return closed_; }

  // Asking counts as a use of the name.
  [[nodiscard]] bool is_given(std::string_view name);
  void require_given_names_used() const;

  // Whether the notation has a number of this name, such as Pi.
  [[nodiscard]] bool is_number(std::string_view name) const;

  struct Meaning {
    Expr value;
    std::string_view spelling;  // As the deck language has it: `Pi` for `PI`.
  };
  [[nodiscard]] Meaning meaning(std::string_view name, bool before_parenthesis = false);
  // The functions and subfunctions whose meaning was asked for since the last call.
  [[nodiscard]] std::vector<const Binding*> take_definitions_used() { return std::exchange(used_, {}); }

 private:
  [[nodiscard]] Meaning number_named(std::string_view name);
  void check_new_unknown(std::string_view name);
  [[noreturn]] void fail_unknown_name(std::string_view name) const;

  Source& source_;
  Arithmetic& arithmetic_;
  Deck& deck_;
  bool closed_;
  std::unordered_map<std::string_view, Binding> bindings_;
  std::set<std::string_view> number_names_;  // The first use of each.
  std::vector<const Binding*> given_;
  std::vector<const Binding*> used_;
};

}  // namespace rootpath::parsing
