#include "parser/condense.hpp"

#include "algebra/expansion.hpp"

namespace rootpath::parsing {
namespace {

// A smaller graph costs under a tenth of a second as it is.
constexpr std::size_t least_nodes = 10'000;
// An expansion may be worse conditioned than the user's form, so only a great saving is taken.
constexpr std::size_t least_saving = 100;
// Products of terms for each node: enough for sums of products of a few linear factors, and less than
// solving would spend on the node.
constexpr std::size_t work_per_node = 12;

// A graph with nothing but these expressions and symbols, which get their new numbers in the same order.
Graph graph_of(const Graph& old, std::span<Expr* const> expressions, std::span<NodeId* const> symbols) {
  std::vector<Expr> roots;
  for (const Expr* expression : expressions) roots.push_back(*expression);
  for (const NodeId* symbol : symbols) roots.push_back(plain(*symbol));
  Graph graph;
  std::vector<NodeId> image(old.size());
  const auto moved = [&](Expr term) {
    return Expr{graph.intern(old.value(term.coefficient)), image[term.node]};
  };
  for (const NodeId node : old.reachable(roots)) {
    std::vector<Expr> terms;
    std::vector<Factor> factors;
    for (const Expr term : old.terms(node)) terms.push_back(moved(term));
    for (const Factor factor : old.factors(node)) factors.push_back({image[factor.node], factor.power});
    image[node] = old.kind(node) == Kind::symbol
                      ? graph.symbol()
                      : graph.intern(old.kind(node), old.function(node), terms, factors);
  }
  for (Expr* expression : expressions) *expression = moved(*expression);
  for (NodeId* symbol : symbols) *symbol = image[*symbol];
  return graph;
}

}  // namespace

void condense(Deck& deck) {
  System& system = deck.system;
  Graph& graph = system.graph;
  if (graph.size() < least_nodes || deck.lifting || system.path_variable) return;
  const std::size_t nodes = graph.reachable(system.equations).size();
  const auto expansions = expand(graph, system.equations, work_per_node * nodes);
  std::size_t terms = 0;
  for (const std::optional<Expansion>& expansion : expansions) terms += expansion ? expansion->size() : nodes;
  if (nodes < least_nodes || terms * least_saving > nodes) return;

  std::vector<Expr*> expressions;
  for (std::size_t i = 0; i < expansions.size(); ++i) {
    system.equations[i] = graph.sum(expansions[i].value_or(Expansion{}));
    expressions.push_back(&system.equations[i]);
  }
  for (Condition& condition : deck.conditions) expressions.push_back(&condition.difference);
  if (deck.objective) expressions.push_back(&deck.objective->value);
  std::vector<NodeId*> symbols;
  for (NamedSymbol& variable : system.variables) symbols.push_back(&variable.node);
  for (NamedSymbol& parameter : system.parameters) symbols.push_back(&parameter.node);
  for (RandomConstant& random : system.randoms) symbols.push_back(&random.symbol.node);
  graph = graph_of(graph, expressions, symbols);
}

}  // namespace rootpath::parsing
