#include "parser/scope.hpp"

#include "parser/grammar.hpp"
#include "parser/keywords.hpp"
#include "parser/limits.hpp"
#include "parser/notation.hpp"

namespace rootpath::parsing {
namespace {

enum class Number : std::uint8_t { none, imaginary_unit, pi, euler, degree };

Number number_in(std::string_view name, DeckFormat format) {
  if (name == "I" || (name == "i" && format == DeckFormat::phcpack) ||
      (name == "ii" && format == DeckFormat::macaulay2))
    return Number::imaginary_unit;
  if (is_among(name, {"Pi", "\u03C0", "\\[Pi]"}) ||
      (same_but_for_case(name, "Pi") && format != DeckFormat::phcpack))
    return Number::pi;
  if (name == "E" && (format == DeckFormat::mathematica || format == DeckFormat::sympy)) return Number::euler;
  return name == "Degree" && format == DeckFormat::mathematica ? Number::degree : Number::none;
}

// x(1) becomes x[1], and I becomes I_.
std::string deck_spelling(std::string_view name) {
  std::string spelling;
  for (const char c : name) {
    if (c != '\\') spelling += is_one_of(c, "({") ? '[' : is_one_of(c, ")}") ? ']' : c == ',' ? '_' : c;
  }
  if (!first_token(spelling).is_name() || spelling[0] == '[') spelling.insert(0, "x");
  return is_reserved(name) ? spelling + '_' : spelling;
}

}  // namespace

Binding* Scope::find(std::string_view name) {
  auto place = bindings_.find(name);
  if (place == bindings_.end()) {
    if (const std::optional<std::string> standard = standard_name(name)) place = bindings_.find(*standard);
  }
  return place == bindings_.end() ? nullptr : &place->second;
}

Binding& Scope::declare(std::string_view name, Role role) {
  const bool in_deck = deck_.format == DeckFormat::bertini;
  if (in_deck && is_reserved(name))
    source_.fail(name, concat({quote(name), " is a reserved word"}), "Choose another name.");
  if (const auto use = number_names_.find(name); use != number_names_.end()) {
    source_.fail(*use, concat({quote(name), " is used before it is declared"}),
                 "Write 'Pi' for the number, or move the declaration or definition above this statement.");
  }
  if (std::optional<std::string> standard = standard_name(name))
    name = source_.stand_in(std::move(*standard), name);
  const auto [place, is_new] = bindings_.try_emplace(name, Binding{role, name, name, {}});
  Binding& binding = place->second;
  if (!is_new && binding.role == Role::given) {
    source_.fail(binding.declared_at, concat({quote(name), " is neither a parameter nor a constant"}),
                 "Declare it with 'parameter' to give it a value.");
  }
  if (!is_new) {
    const std::string line = std::to_string(source_.line_of(binding.declared_at));
    source_.fail(name, concat({quote(name), " is already in use, from line ", line}),
                 "Declare each name once, before its definition.");
  }
  if (role == Role::given) given_.push_back(&binding);
  if (std::string spelling = in_deck ? "" : deck_spelling(name); !in_deck && spelling != name) {
    // The spelling is taken too, by a binding that has no value.
    binding.spelling = source_.stand_in(unused_name(std::move(spelling)), name);
    bindings_.emplace(binding.spelling, Binding{Role::constant, name, binding.spelling, {}});
  }
  return binding;
}

NamedSymbol Scope::declare_symbol(std::string_view name, Role role, Input input) {
  Binding& binding = declare(name, role);
  binding.value = plain(arithmetic_.symbol(input));
  return {std::string(binding.declared_at), binding.value->node};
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

std::string Scope::unused_name(std::string stem) {
  while (find(stem) != nullptr) stem += '_';
  return stem;
}

bool Scope::is_given(std::string_view name) {
  Binding* binding = given_.empty() ? nullptr : find(name);
  if (binding == nullptr || binding->role != Role::given) return false;
  return binding->mentioned = true;
}

void Scope::require_given_names_used() const {
  for (const Binding* binding : given_) {
    if (binding->mentioned) continue;
    source_.fail(binding->declared_at, concat({"the system has no name ", quote(binding->declared_at)}),
                 "Check its spelling; letter case matters.");
  }
}

bool Scope::is_number(std::string_view name) const { return number_in(name, deck_.format) != Number::none; }

Scope::Meaning Scope::meaning(std::string_view name, bool before_parenthesis) {
  Binding* binding = find(name);
  if (binding == nullptr) {
    if (is_number(name)) return number_named(name);
    check_new_unknown(name);
    declare_variable(name);
    binding = find(name);
  }
  if (!binding->value) {
    source_.fail(name, concat({quote(name), " is used before it is defined"}),
                 "Move its definition above this statement.");
  }
  binding->mentioned = binding->mentioned || !before_parenthesis || binding->role == Role::given;
  if (binding->role >= Role::function) used_.push_back(binding);
  return {*binding->value, binding->spelling};
}

Scope::Meaning Scope::number_named(std::string_view name) {
  // Where any name may be an unknown, these could have been meant as one.
  const bool in_doubt = number_names_.insert(name).second && !closed_ && deck_.format != DeckFormat::phcpack;
  const auto warn = [&](std::string_view reading) {
    if (in_doubt)
      source_.warn(name, concat({quote(name), " is read as ", reading, "; give an unknown another name"}));
  };
  switch (number_in(name, deck_.format)) {
    case Number::imaginary_unit:
      warn("the imaginary unit");
      return {arithmetic_.imaginary_unit(), "I"};
    case Number::euler:
      warn("Euler's number");
      return {arithmetic_.apply(Function::exp, arithmetic_.integer(1), name), "exp(1)"};
    case Number::degree:
      return {arithmetic_.quotient(arithmetic_.pi(name), arithmetic_.integer(180), name), "(Pi/180)"};
    default:
      if (name != "Pi" && name.size() == 2 && name != "\u03C0" && deck_.format == DeckFormat::equations)
        warn("the number Pi");
      return {arithmetic_.pi(name), "Pi"};
  }
}

void Scope::check_new_unknown(std::string_view name) {
  if (is_reserved_function(name)) {
    source_.fail(name, concat({quote(name), " is a function, but no '(' follows"}),
                 "Put its argument in parentheses.");
  }
  if (closed_) fail_unknown_name(name);
  if (is_reserved(name))
    source_.fail(name, concat({quote(name), " is a reserved word"}), "Choose another name.");
  if (name == "i") source_.warn(name, "'i' is taken for an unknown; the imaginary unit is 'I'");
  if (same_but_for_case(name, "Pi"))
    source_.warn(name, concat({quote(name), " is taken for an unknown; the number is 'Pi'"}));
  // Mathematica's functions have capitalised words for names.
  constexpr std::size_t shortest_word = 3;
  const std::size_t bracket = name.find('[');
  const bool like_call = bracket != std::string_view::npos && bracket >= shortest_word && name[0] >= 'A' &&
                         name[0] <= 'Z' && !name.starts_with("Subscript[");
  if (like_call)
    source_.warn(name, concat({quote(name), " is taken for an unknown, since no such function is known"}));
}

void Scope::fail_unknown_name(std::string_view name) const {
  std::string remedy =
      deck_.format == DeckFormat::bertini
          ? "Declare it, as in 'variable_group x, y;' or 'constant c;', or define it, before its first use."
          : concat({"It is not among the unknowns. Add it to them, or give it a value with --set."});
  if (name == "i" || name == "j")
    remedy = "The imaginary unit is 'I'. Any other name must be declared before its use.";
  const Binding* similar = nullptr;
  for (const auto& [other, binding] : bindings_) {
    if (!same_but_for_case(name, other)) continue;
    if (similar == nullptr || other < similar->declared_at) similar = &binding;
  }
  if (similar != nullptr)
    remedy = concat({"Letter case matters in names: did you mean ", quote(similar->declared_at), "?"});
  source_.fail(name, concat({"unknown name ", quote(name)}), remedy);
}

}  // namespace rootpath::parsing
