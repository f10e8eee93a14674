#include "parser/listed_system.hpp"

#include <algorithm>
#include <numeric>

#include "parser/mistakes.hpp"
#include "parser/notation.hpp"
#include "parser/pieces.hpp"
#include "parser/ring.hpp"
#include "parser/script.hpp"

namespace rootpath::parsing {
namespace {

Listing listing_of(Workspace& work, const Layout& layout) {
  const std::string_view text = spanning(layout.statements.front().text, layout.statements.back().text);
  Listing listing;
  if (layout.format == DeckFormat::phcpack) {
    for (const Statement& statement : layout.statements) listing.equations.push_back(statement.text);
  } else if (layout.msolve) {
    require_characteristic_zero(work.source, layout.msolve->characteristic);
    listing.unknowns = layout.msolve->unknowns;
    listing.has_all_unknowns = true;
    listing.equations = split_at(text, {",", ";"});
  } else if (auto script = layout.format == DeckFormat::equations
                               ? std::nullopt
                               : read_script(work.source, text, layout.format)) {
    listing = std::move(*script);
  } else {
    listing.equations = split_equations(work.source, work.scope, layout.format, layout.statements);
  }
  return listing;
}

std::string_view callers_name(Workspace& work, const std::string& name, std::string_view list) {
  const std::string_view text = work.source.annex(name, list);
  std::string_view rest = text;
  const Token token = take_expression_token(rest, work.deck.format);
  if (!token.is_name() || !first_token(rest).is_end())
    work.source.fail(text, "this is not one name", "A name is a letter, then letters, digits and '_'.");
  return token.text;
}

// Returns them in the deck language.
std::string read_names(Workspace& work, const Listing& listing) {
  Scope& scope = work.scope;
  const Reading& reading = work.reading;
  std::string echo;
  for (const std::string& name : reading.parameters) {
    const std::string_view parameter = callers_name(work, name, "parameters");
    work.deck.system.parameters.push_back(scope.declare_symbol(parameter, Role::parameter, Input::parameter));
    echo += concat({"parameter ", scope.find(parameter)->spelling, ";\n"});
  }
  for (const std::string& name : reading.unknowns)
    scope.declare_variable(callers_name(work, name, "variables"));
  for (const std::string_view name : listing.unknowns) {
    const bool is_callers =
        std::ranges::count(reading.unknowns, name) + std::ranges::count(reading.parameters, name) != 0;
    if (!is_callers && !scope.is_given(name)) scope.declare_variable(name);
  }
  if (listing.has_all_unknowns || !reading.unknowns.empty()) scope.close();
  if (!listing.imaginary_unit.empty()) {
    Binding& unit = scope.declare(listing.imaginary_unit, Role::constant);
    unit.value = work.arithmetic.imaginary_unit();
    unit.spelling = "I";
  }
  for (const auto& [name, text] : listing.definitions) {
    if (scope.is_given(name)) continue;
    std::string value_echo;
    const Expr value = work.expressions.read(text, value_echo);
    Binding& binding = scope.declare(name, Role::subfunction);
    binding.value = value;
    echo += concat({binding.spelling, "=", value_echo, ";\n"});
  }
  return echo;
}

bool has_equals(std::string_view text) {
  while (!text.empty()) {
    if (take_word(text).symbol() == '=') return true;
  }
  return false;
}

// Returns each in the deck language.
std::vector<std::string> read_equations(Workspace& work, const Listing& listing) {
  std::vector<Expr>& equations = work.deck.system.equations;
  std::vector<std::string> echoes;
  for (const std::string_view text : listing.equations) {
    if (work.reading.critical && equations.empty() && has_equals(text)) {
      work.source.fail(text, "the objective must come first, and has no '='",
                       "Write it as in 'minimize x + y subject to x^2 + y^2 = 1'.");
    }
    std::string echo;
    const Expr equation = work.expressions.read(text, echo);
    if (!work.arithmetic.uses(equation, Input::variable)) {
      // The caller's value replaces that of a line such as `k = 2`.
      std::string_view rest = text;
      if (const auto name = take_defined_name(rest); name && work.scope.is_given(*name)) continue;
      if (work.deck.format != DeckFormat::phcpack)
        work.source.warn(text, "no unknown is left in this equation");
    }
    equations.push_back(equation);
    echoes.push_back(std::move(echo));
  }
  return echoes;
}

}  // namespace

void read_listed_system(Workspace& work, const Layout& layout) {
  const Listing listing = listing_of(work, layout);
  const std::string definitions = read_names(work, listing);
  const std::vector<std::string> echoes = read_equations(work, listing);
  if (layout.format == DeckFormat::phcpack) require_closed(work.source, layout.statements.back());
  work.expressions.finish();
  work.scope.close();
  work.reciprocals = work.arithmetic.take_reciprocals();

  System& system = work.deck.system;
  system.groups.push_back({false, std::vector<std::size_t>(system.variables.size())});
  std::iota(system.groups[0].variables.begin(), system.groups[0].variables.end(), 0);
  std::string& echo = work.deck.statements;
  for (const NamedSymbol& variable : system.variables)
    echo.append(&variable == system.variables.data() ? "variable_group " : ",")
        .append(work.scope.find(variable.name)->spelling);
  for (std::size_t i = 0; i < echoes.size(); ++i) {
    system.equation_names.push_back(work.scope.unused_name(concat({"f", std::to_string(i + 1)})));
    // The equations of critical points are declared later, and these become subfunctions.
    if (!work.reading.critical) echo.append(i == 0 ? ";\nfunction " : ",").append(system.equation_names[i]);
  }
  echo.append(";\n").append(definitions);
  for (std::size_t i = 0; i < echoes.size(); ++i)
    echo.append(system.equation_names[i]).append("=").append(echoes[i]).append(";\n");
}

}  // namespace rootpath::parsing
