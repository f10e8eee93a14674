#include "parser/scope.hpp"

#include "parser/keywords.hpp"
#include "parser/limits.hpp"

namespace rootpath::parsing {

Binding* Scope::find(std::string_view name) {
  const auto place = bindings_.find(name);
  return place == bindings_.end() ? nullptr : &place->second;
}

Binding& Scope::declare(std::string_view name, Role role) {
  if (is_reserved(name))
    source_.fail(name, concat({quote(name), " is a reserved word"}), "Choose another name.");
  if (const auto use = spellings_of_pi_.find(name); use != spellings_of_pi_.end()) {
    source_.fail(*use, concat({quote(name), " is used before it is declared"}),
                 "Write 'Pi' for the number, or move the declaration or definition above this statement.");
  }
  const auto [place, is_new] = bindings_.try_emplace(name, Binding{role, name, {}});
  if (!is_new) {
    const std::string line = std::to_string(source_.line_of(place->second.declared_at));
    source_.fail(name, concat({quote(name), " is already in use, from line ", line}),
                 "Declare each name once, before its definition.");
  }
  return place->second;
}

NamedSymbol Scope::declare_symbol(std::string_view name, Role role, Input input) {
  Binding& binding = declare(name, role);
  binding.value = plain(arithmetic_.symbol(input));
  return {std::string(name), binding.value->node};
}

Expr Scope::declare_variable(std::string_view name) {
  std::vector<NamedSymbol>& variables = deck_.system.variables;
  if (variables.size() == limits::variables) {
    source_.fail_limit(name, "the number of unknowns", limits::variables,
                       "Eliminate unknowns, or split the system.");
  }
  variables.push_back(declare_symbol(name, Role::variable, Input::variable));
  return plain(variables.back().node);
}

Scope::Meaning Scope::meaning(std::string_view name) {
  const Binding* binding = find(name);
  if (binding == nullptr) return meaning_of_undeclared(name);
  if (!binding->value) {
    source_.fail(name, concat({quote(name), " is used before it is defined"}),
                 "Move its definition above this statement.");
  }
  return {*binding->value, name};
}

Scope::Meaning Scope::meaning_of_undeclared(std::string_view name) {
  const DeckFormat format = deck_.format;
  if (name == "I" || (name == "i" && format == DeckFormat::phcpack))
    return {arithmetic_.imaginary_unit(), "I"};
  if (name == "Pi" || (same_but_for_case(name, "Pi") && format != DeckFormat::phcpack)) {
    const bool first_use = spellings_of_pi_.insert(name).second;
    if (first_use && name != "Pi" && format == DeckFormat::equations) {
      source_.warn(name, concat({quote(name), " is read as the number Pi; give an unknown another name"}));
    }
    return {arithmetic_.pi(name), "Pi"};
  }
  if (builtins.reserves(name)) {
    source_.fail(name, concat({quote(name), " is a function, but no '(' follows"}),
                 "Put its argument in parentheses.");
  }
  if (format != DeckFormat::bertini) {
    if (name == "i") source_.warn(name, "'i' is taken for an unknown; the imaginary unit is 'I'");
    return {declare_variable(name), name};
  }
  std::string remedy =
      "Declare it, as in 'variable_group x, y;' or 'constant c;', or define it, before its first use.";
  if (name == "i" || name == "j")
    remedy = "The imaginary unit is 'I'. Any other name must be declared before its use.";
  const Binding* similar = nullptr;
  for (const auto& [other, binding] : bindings_) {
    if (!same_but_for_case(name, other)) continue;
    if (similar == nullptr || other.data() < similar->declared_at.data()) similar = &binding;
  }
  if (similar != nullptr)
    remedy = concat({"Letter case matters in names: did you mean ", quote(similar->declared_at), "?"});
  source_.fail(name, concat({"unknown name ", quote(name)}), remedy);
}

}  // namespace rootpath::parsing
