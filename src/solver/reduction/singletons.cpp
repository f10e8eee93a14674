#include "solver/reduction/singletons.hpp"

#include <algorithm>

#include "homotopy/homogenise.hpp"
#include "slp/calculus.hpp"
#include "solver/reduction/laurent.hpp"

namespace rootpath {
namespace {

// In products of terms. Only sums of products of irrational constants make a linear equation dear.
constexpr std::size_t expansion_budget = 100'000;

struct Pivot {
  std::size_t equation = 0;
  NodeId unknown = node_one;
};

class Peeler {
 public:
  explicit Peeler(System system) : system_(std::move(system)), linear_(system_.equations.size()) {
    std::set<NodeId> projective;
    for (const VariableGroup& group : system_.groups) {
      for (const std::size_t j : group.variables) {
        if (group.projective) projective.insert(system_.variables[j].node);
      }
    }
    Graph& graph = system_.graph;
    const std::vector<Degrees> degrees = written_degrees(
        graph, system_.equations, nodes_of(system_.variables), std::array{affine_group(unknowns_left())});
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      const std::span equation(&system_.equations[i], 1);
      std::set<NodeId>& unknowns = unknowns_of_.emplace_back();
      for (const NodeId node : graph.reachable(equation)) {
        if (graph.kind(node) == Kind::symbol) unknowns.insert(node);
      }
      for (const NodeId unknown : unknowns) ++uses_[unknown];
      if (degrees[i][0] != 1 ||
          std::ranges::any_of(unknowns, [&](NodeId x) { return projective.contains(x); }))
        continue;
      if (const std::optional<Expansion> terms = expand(graph, equation, expansion_budget)[0])
        linear_[i] = laurent::from_expansion(graph, *terms);
    }
  }

  [[nodiscard]] std::size_t unknowns_left() const { return system_.variables.size() - gone_.size(); }

  // Each pass also runs against the deck's order, so that a chain in either direction takes one.
  void peel() {
    for (std::size_t before = 0; std::exchange(before, unknowns_left()) != unknowns_left();) {
      for (std::size_t i = 0; i < linear_.size(); ++i) try_equation(i);
      for (std::size_t i = linear_.size(); i-- > 0;) try_equation(i);
    }
  }

  // Nothing if an equation is left without unknowns: whether it holds is for the whole system to show.
  [[nodiscard]] std::optional<StandIn> result() && {
    Graph& graph = system_.graph;
    std::vector<Expr> image(graph.size());
    for (NodeId node = 0; node < image.size(); ++node) image[node] = plain(node);
    for (const Pivot& pivot : settled_) image[pivot.unknown] = value_of(pivot, image);
    std::ranges::reverse(defined_);
    for (const Pivot& pivot : defined_) image[pivot.unknown] = value_of(pivot, image);

    StandIn stand_in;
    const std::vector<NodeId> unknowns = nodes_of(system_.variables);
    for (const NodeId unknown : unknowns) stand_in.values.push_back(image[unknown]);
    std::vector<Expr> equations;
    for (std::size_t i = 0; i < linear_.size(); ++i) {
      if (!used_.contains(i)) equations.push_back(system_.equations[i]);
    }
    System& left = stand_in.system;
    left.equations = substitute(graph, equations, unknowns, stand_in.values);
    if (!std::ranges::all_of(left.equations, [&](Expr f) { return graph.has_symbols(f.node); }))
      return std::nullopt;
    left.equation_names.resize(equations.size());
    keep_variables_in(left);
    left.graph = std::move(graph);
    return stand_in;
  }

 private:
  // Its coefficient must be rational, since an irrational one could be zero unseen.
  [[nodiscard]] static bool can_solve_for(NodeId unknown, const laurent::Polynomial& equation) {
    return equation.contains({{unknown, 1}}) && std::ranges::count_if(equation, [&](const auto& term) {
                                                  return laurent::exponent_of(unknown, term.first) > 0;
                                                }) == 1;
  }

  void try_equation(std::size_t i) {
    if (linear_[i].empty() || used_.contains(i) || unknowns_left() == 1) return;
    std::set<NodeId>& unknowns = unknowns_of_[i];
    std::erase_if(unknowns, [&](NodeId unknown) { return gone_.contains(unknown); });
    const bool settles = unknowns.size() == 1;
    const auto pivot = std::ranges::find_if(
        unknowns, [&](NodeId x) { return (settles || uses_[x] == 1) && can_solve_for(x, linear_[i]); });
    if (pivot == unknowns.end()) return;
    (settles ? settled_ : defined_).push_back({i, *pivot});
    gone_.insert(*pivot);
    used_.insert(i);
    for (const NodeId unknown : unknowns) --uses_[unknown];
  }

  Expr value_of(const Pivot& pivot, std::span<const Expr> image) {
    laurent::Polynomial& rest = linear_[pivot.equation];
    const Rational divisor = -rest.extract({{pivot.unknown, 1}}).mapped();
    for (auto& term : rest) term.second = term.second / divisor;
    return laurent::to_expression(system_.graph, rest, image);
  }

  void keep_variables_in(System& left) const {
    std::vector<std::size_t> places;
    for (const NamedSymbol& variable : system_.variables) {
      places.push_back(left.variables.size());
      if (!gone_.contains(variable.node)) left.variables.push_back(variable);
    }
    for (VariableGroup group : system_.groups) {
      std::erase_if(group.variables,
                    [&](std::size_t j) { return gone_.contains(system_.variables[j].node); });
      for (std::size_t& j : group.variables) j = places[j];
      if (!group.variables.empty()) left.groups.push_back(std::move(group));
    }
  }

  System system_;
  std::vector<laurent::Polynomial> linear_;  // By equation; empty unless it is linear, in affine unknowns.
  std::vector<std::set<NodeId>> unknowns_of_;
  std::map<NodeId, std::size_t> uses_;  // By the equations that are left.
  std::vector<Pivot> settled_;          // Each is a constant, given those before it.
  std::vector<Pivot> defined_;          // Each is in no equation that was left at its turn.
  std::set<NodeId> gone_;
  std::set<std::size_t> used_;
};

}  // namespace

std::optional<StandIn> without_singletons(System system, std::size_t most_left) {
  Peeler peeler(std::move(system));
  peeler.peel();
  return peeler.unknowns_left() <= most_left ? std::move(peeler).result() : std::nullopt;
}

}  // namespace rootpath
