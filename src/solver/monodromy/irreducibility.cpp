#include "solver/monodromy/irreducibility.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "algebra/expansion.hpp"

namespace rootpath {
namespace {

// Products of terms: a few hundredths of a second. An equation that takes more gets a free term.
constexpr std::size_t expansion_budget = 200'000;

// The powers of the unknowns in a term.
using Powers = std::vector<std::pair<NodeId, std::uint32_t>>;

class Peeling {
 public:
  explicit Peeling(const System& system) : graph_(system.graph), is_unknown_(graph_.size()) {
    for (const NamedSymbol& variable : system.variables) is_unknown_[variable.node] = true;
    expansions_ = expand(graph_, system.equations, expansion_budget);
    is_unknown_.resize(graph_.size());
    for (std::size_t i = 0; i < system.equations.size(); ++i) {
      std::vector<NodeId>& symbols = symbols_.emplace_back();
      for (const NodeId node : graph_.reachable(std::array{system.equations[i]})) {
        if (graph_.kind(node) == Kind::symbol) symbols.push_back(node);
        if (graph_.kind(node) == Kind::function) hide_arguments(node);
      }
      for (const NodeId symbol : symbols) ++uses_[symbol];
      if (expansions_[i]) note_units(*expansions_[i]);
    }
  }

  std::vector<std::size_t> run() {
    std::vector<std::size_t> left(symbols_.size());
    for (std::size_t i = 0; i < left.size(); ++i) left[i] = i;
    std::vector<std::size_t> freed;
    while (!left.empty()) {
      auto next = std::ranges::find_if(left, [&](std::size_t i) { return can_be_solved(i); });
      if (next == left.end()) {
        // The equation with the most symbols is the likeliest to stand in the way of others.
        next = std::ranges::max_element(left, {}, [&](std::size_t i) { return symbols_[i].size(); });
        freed.push_back(*next);
      }
      for (const NodeId symbol : symbols_[*next]) --uses_[symbol];
      left.erase(next);
    }
    std::ranges::sort(freed);
    return freed;
  }

 private:
  void hide_arguments(NodeId function) {
    for (const NodeId node : graph_.reachable(graph_.terms(function))) inside_functions_.insert(node);
  }

  [[nodiscard]] Powers powers_of(NodeId monomial, NodeId except = node_one) const {
    Powers powers;
    for (const Factor& factor : factors_of(graph_, monomial)) {
      if (is_unknown_[factor.node] && factor.node != except) powers.emplace_back(factor.node, factor.power);
    }
    return powers;
  }

  [[nodiscard]] std::uint32_t power_of(NodeId symbol, NodeId monomial) const {
    const std::vector<Factor> factors = factors_of(graph_, monomial);
    const auto place = std::ranges::find(factors, symbol, &Factor::node);
    return place == factors.end() ? 0 : place->power;
  }

  // Functions and irrational constants can cancel unseen, so a sum with any may be zero.
  [[nodiscard]] bool is_visibly_nonzero(std::span<const NodeId> monomials) const {
    return monomials.size() == 1 ||
           (!monomials.empty() && std::ranges::all_of(monomials, [&](NodeId monomial) {
             return std::ranges::all_of(factors_of(graph_, monomial),
                                        [&](const Factor& f) { return graph_.kind(f.node) == Kind::symbol; });
           }));
  }

  // In x g + c, with c a function of the parameters, x cannot vanish.
  void note_units(const Expansion& equation) {
    std::vector<NodeId> constants;
    std::map<NodeId, std::size_t> occurrences;
    for (const Expr& term : equation) {
      const Powers powers = powers_of(term.node);
      if (powers.empty()) constants.push_back(term.node);
      for (const auto& [unknown, power] : powers) ++occurrences[unknown];
    }
    for (const auto& [unknown, count] : occurrences) {
      if (count + constants.size() == equation.size() && is_visibly_nonzero(constants))
        units_.insert(unknown);
    }
  }

  // Whether these terms, with `symbol` left out, are a function of the parameters times a product of units.
  [[nodiscard]] bool is_unit(std::span<const NodeId> monomials, NodeId symbol) const {
    if (!is_visibly_nonzero(monomials)) return false;
    const Powers first = powers_of(monomials[0], symbol);
    return std::ranges::all_of(first, [&](const auto& power) { return units_.contains(power.first); }) &&
           std::ranges::all_of(monomials,
                               [&](NodeId monomial) { return powers_of(monomial, symbol) == first; });
  }

  // In a y + b, a cannot vanish if either a or b is a unit.
  [[nodiscard]] bool can_be_solved_for(const Expansion& equation, NodeId symbol) const {
    std::array<std::vector<NodeId>, 2> by_power;
    for (const Expr& term : equation) {
      const std::uint32_t power = power_of(symbol, term.node);
      if (power > 1) return false;
      by_power[power].push_back(term.node);
    }
    return !by_power[1].empty() && (is_unit(by_power[1], symbol) || is_unit(by_power[0], symbol));
  }

  [[nodiscard]] bool can_be_solved(std::size_t i) {
    const std::optional<Expansion>& equation = expansions_[i];
    return equation && std::ranges::any_of(symbols_[i], [&](NodeId symbol) {
             return uses_[symbol] == 1 && !inside_functions_.contains(symbol) &&
                    tried_.emplace(i, symbol).second && can_be_solved_for(*equation, symbol);
           });
  }

  Graph graph_;
  std::vector<bool> is_unknown_;
  std::vector<std::optional<Expansion>> expansions_;
  std::vector<std::vector<NodeId>> symbols_;  // Of each equation.
  std::map<NodeId, std::size_t> uses_;        // By the equations that are left.
  std::set<NodeId> inside_functions_;
  std::set<NodeId> units_;  // Unknowns that vanish at no root, for generic parameters.
  std::set<std::pair<std::size_t, NodeId>> tried_;
};

}  // namespace

std::vector<std::size_t> equations_needing_free_terms(const System& system) { return Peeling(system).run(); }

}  // namespace rootpath
