#include "parser/terms.hpp"

#include <numeric>

#include "numeric/error.hpp"
#include "parser/limits.hpp"
#include "parser/strings.hpp"

namespace rootpath {

using namespace parsing;

namespace {

void require(bool holds, Fault fault, std::initializer_list<std::string_view> cause) {
  if (!holds) throw InputError(fault, concat(cause));
}

Expr term_of(System& system, Cdouble coefficient, std::span<const unsigned> exponents,
             const std::string& equation) {
  const std::size_t n = system.variables.size();
  require(exponents.size() == n, Fault::bad_size,
          {"a term of equation ", equation, " has ", counted(exponents.size(), "exponent"), " for ",
           counted(n, "variable")});
  require(std::isfinite(coefficient.re) && std::isfinite(coefficient.im), Fault::syntax,
          {"a coefficient of equation ", equation, " is not finite"});
  require(std::accumulate(exponents.begin(), exponents.end(), std::uint64_t{0}) <= limits::degree,
          Fault::bad_size,
          {"the degree of equation ", equation, " is above the limit of ", std::to_string(limits::degree)});
  std::vector<Expr> factors{system.graph.number(exactly(coefficient))};
  for (std::size_t j = 0; j < n; ++j) {
    if (exponents[j] != 0)
      factors.push_back(system.graph.power(plain(system.variables[j].node), exponents[j]));
  }
  return system.graph.product(factors);
}

}  // namespace

Deck deck_of_terms(const std::vector<std::string>& variables, std::size_t equations,
                   const std::function<void(std::size_t equation, const TermSink&)>& give_terms,
                   bool positive_dimensional) {
  require(!variables.empty(), Fault::bad_size, {"the system has no variables"});
  require(variables.size() <= limits::variables, Fault::bad_size,
          {"the number of unknowns is above the limit of ", std::to_string(limits::variables)});
  Deck deck;
  System& system = deck.system;
  system.groups.emplace_back();
  for (const std::string& name : variables) {
    system.groups[0].variables.push_back(system.variables.size());
    system.variables.push_back({name, system.graph.symbol()});
  }
  for (std::size_t i = 0; i < equations; ++i) {
    const std::string number = std::to_string(i + 1);
    std::vector<Expr> terms;
    give_terms(i, [&](Cdouble coefficient, std::span<const unsigned> exponents) {
      terms.push_back(term_of(system, coefficient, exponents, number));
    });
    system.equations.push_back(system.graph.sum(terms));
    system.equation_names.push_back(concat({"f", number}));
  }
  require(equations >= (positive_dimensional ? 1 : variables.size()), Fault::degenerate,
          {"too few equations: ", std::to_string(equations), " for ", counted(variables.size(), "unknown")});
  return deck;
}

}  // namespace rootpath
