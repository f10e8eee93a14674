#include "parser/lagrange.hpp"

#include <array>

namespace rootpath::parsing {

void form_lagrange_conditions(Workspace& work, std::string_view place) {
  System& system = work.deck.system;
  Scope& scope = work.scope;
  if (system.equations.empty() || system.variables.empty()) return;
  if (system.groups.empty() || system.dimension() != system.variables.size() || system.path_variable) {
    work.source.fail(place, "critical points need affine unknowns, and no homotopy",
                     "Declare the unknowns with 'variable_group'.", Fault::conflict);
  }
  const std::vector<NamedSymbol> unknowns = system.variables;
  const std::vector<Expr> given = std::exchange(system.equations, {});
  const std::vector<std::string> given_names = std::exchange(system.equation_names, {});
  for (const std::string& name : given_names) {
    if (scope.find(name) == nullptr) scope.declare(work.source.stand_in(name, place), Role::subfunction);
  }
  const auto new_name = [&](std::string_view stem, std::size_t number) {
    return work.source.stand_in(scope.unused_name(concat({stem, std::to_string(number)})), place);
  };

  std::string& echo = work.deck.statements;
  std::vector<Expr> terms{given[0]};
  std::string lagrangian = given_names[0];
  if (given.size() > 1) system.groups.emplace_back();
  for (std::size_t k = 1; k < given.size(); ++k) {
    const std::string_view name = new_name("lambda", k);
    system.groups.back().variables.push_back(system.variables.size());
    std::array factors{work.arithmetic.integer(-1), scope.declare_variable(name), given[k]};
    terms.push_back(work.arithmetic.product(factors, place));
    echo += concat({k == 1 ? "variable_group " : ",", name, k + 1 == given.size() ? ";\n" : ""});
    lagrangian += concat({"-", name, "*", given_names[k]});
  }
  system.equations =
      work.arithmetic.derivatives(std::array{work.arithmetic.sum(terms, place)}, nodes_of(unknowns), place);
  system.equations.insert(system.equations.end(), given.begin() + 1, given.end());
  for (std::size_t i = 0; i < system.equations.size(); ++i) {
    const std::string_view name = new_name("condition", i + 1);
    system.equation_names.emplace_back(name);
    const std::string value =
        i < unknowns.size() ? concat({"diff(", lagrangian, ",", scope.find(unknowns[i].name)->spelling, ")"})
                            : given_names[1 + i - unknowns.size()];
    echo += concat({"function ", name, ";\n", name, "=", value, ";\n"});
  }
  work.deck.objective = {given[0], given.size() - 1};
  // For conditions on the roots.
  if (scope.find("value") == nullptr)
    scope.declare(work.source.stand_in("value", place), Role::subfunction).value = given[0];
}

}  // namespace rootpath::parsing
