#include "slp/gate_network.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "slp/calculus.hpp"

namespace rootpath {
namespace {

// Looking for a known divisor takes the square of the number of factors, so long products are halved.
constexpr std::size_t most_factors_searched = 24;

std::uint64_t degree_of(std::span<const Factor> factors) {
  std::uint64_t degree = 0;
  for (const Factor& factor : factors) degree += factor.power;
  return degree;
}

}  // namespace

GateNetwork::GateNetwork(Graph& graph) : graph_(graph) {
  input(false);
  add({.type = Gate::Type::constant}, {}, {});
  gate_of(node_one) = gate_one;
}

GateId& GateNetwork::gate_of(NodeId node) {
  if (node >= gate_of_node_.size()) gate_of_node_.resize(2 * graph_.size(), gate_zero);
  return gate_of_node_[node];
}

GateId GateNetwork::add(Gate gate, std::span<const Gate::Multiple> multiples,
                        std::span<const Gate::Product> products) {
  gate.first_multiple = static_cast<std::uint32_t>(multiples_.size());
  gate.multiple_count = static_cast<std::uint32_t>(multiples.size());
  gate.first_product = static_cast<std::uint32_t>(products_.size());
  gate.product_count = static_cast<std::uint32_t>(products.size());
  multiples_.insert(multiples_.end(), multiples.begin(), multiples.end());
  products_.insert(products_.end(), products.begin(), products.end());
  gates_.push_back(gate);
  const auto id = static_cast<GateId>(gates_.size() - 1);
  for_each_operand(id, [&](GateId operand) { gates_[id].moves = gates_[id].moves || gates_[operand].moves; });
  return id;
}

GateId GateNetwork::input(bool moves) { return add({.moves = moves}, {}, {}); }

GateId GateNetwork::input(NodeId symbol, bool moves) { return gate_of(symbol) = input(moves); }

GateId GateNetwork::sum(std::span<const Gate::Multiple> multiples, std::span<const Gate::Product> products) {
  if (products.empty() && multiples.empty()) return gate_zero;
  if (products.empty() && multiples.size() == 1 && multiples[0].coefficient == number_one)
    return multiples[0].gate;
  std::uint64_t hash = multiples.size();
  for (const auto& m : multiples) hash = mix_hash(hash, (std::uint64_t{m.coefficient} << 32U) | m.gate);
  for (const auto& p : products) hash = mix_hash(hash, (std::uint64_t{p.left} << 32U) | p.right);
  const auto fresh = static_cast<GateId>(gates_.size());
  const GateId id = sums_.find_or_add(hash, fresh, [&](GateId known) {
    return std::ranges::equal(this->multiples(known), multiples) &&
           std::ranges::equal(this->products(known), products);
  });
  return id == fresh ? add({.type = Gate::Type::sum}, multiples, products) : id;
}

GateId GateNetwork::multiple(NumberId coefficient, GateId gate) {
  if (coefficient == number_zero || gate == gate_zero) return gate_zero;
  return sum(std::array{Gate::Multiple{coefficient, gate}}, {});
}

// Recurses only on halves of one monomial, so at most to the logarithm of its degree.
GateId GateNetwork::lower_monomial(const std::vector<Factor>& factors) {
  const NodeId node = graph_.monomial(factors);
  if (gate_of(node) == gate_zero) {
    const GateId gate = lower_product(node);
    gate_of(node) = gate;
  }
  return gate_of(node);
}

GateId GateNetwork::lower_product(NodeId node) {
  std::vector<Factor> left(graph_.factors(node).begin(), graph_.factors(node).end());
  const auto multiply = [&](GateId a, GateId b) { return sum({}, std::array{Gate::Product{a, b}}); };
  const std::uint64_t degree = degree_of(left);
  // One multiplication, if the product is known without one of its factors. A power of one node is
  // halved even so: a long chain of multiplications would lose accuracy and overlap nothing.
  if (degree > 2 && left.size() > 1 && left.size() <= most_factors_searched) {
    for (Factor& factor : left) {
      --factor.power;
      const GateId rest = gate_of(graph_.monomial(left));
      if (rest != gate_zero) return multiply(rest, gate_of(factor.node));
      ++factor.power;
    }
  }
  std::vector<Factor> right;
  for (std::uint64_t wanted = degree / 2; wanted > 0;) {
    const auto taken = static_cast<std::uint32_t>(std::min<std::uint64_t>(wanted, left.back().power));
    right.push_back({left.back().node, taken});
    wanted -= taken;
    if ((left.back().power -= taken) == 0) left.pop_back();
  }
  const GateId first = lower_monomial(left);
  return multiply(first, lower_monomial(right));
}

GateId GateNetwork::lower_node(NodeId node) {
  if (!graph_.has_symbols(node)) return add({.type = Gate::Type::constant, .node = node}, {}, {});
  assert(graph_.kind(node) != Kind::symbol);
  if (graph_.kind(node) == Kind::product) return lower_product(node);
  std::vector<Gate::Multiple> terms;
  terms.reserve(graph_.terms(node).size());
  for (const Expr& term : graph_.terms(node)) terms.push_back({term.coefficient, gate_of(term.node)});
  if (graph_.kind(node) == Kind::sum) return sum(terms, {});
  terms[0] = {number_one, multiple(terms[0].coefficient, terms[0].gate)};
  return add({.type = Gate::Type::function, .node = node}, terms, {});
}

void GateNetwork::lower_nodes(std::span<const Expr> expressions, std::vector<NodeId>& functions) {
  const std::vector<NodeId> nodes = graph_.reachable(expressions);
  // Products come in order of degree among those that are ready, so that each finds its divisors.
  std::vector<std::pair<std::uint64_t, NodeId>> monomials;
  for (const NodeId node : nodes) {
    const auto factors = graph_.factors(node);
    const bool ready =
        std::ranges::all_of(factors, [&](const Factor& f) { return gate_of(f.node) != gate_zero; });
    if (!factors.empty() && ready) monomials.emplace_back(degree_of(factors), node);
  }
  std::sort(monomials.begin(), monomials.end());
  const auto lower_once = [&](NodeId node) {
    if (gate_of(node) != gate_zero) return;
    const GateId gate = lower_node(node);
    gate_of(node) = gate;
    if (gates_[gate].type == Gate::Type::function) functions.push_back(node);
  };
  for (const auto& monomial : monomials) lower_once(monomial.second);
  for (const NodeId node : nodes) lower_once(node);
}

std::vector<GateId> GateNetwork::lower(std::span<const Expr> expressions) {
  std::vector<NodeId> functions;
  lower_nodes(expressions, functions);
  // A derivative may bring in one more function, whose own derivative brings in none.
  while (!functions.empty()) {
    const std::vector<NodeId> batch = std::move(functions);
    functions.clear();
    std::vector<Expr> derivatives;
    derivatives.reserve(batch.size());
    for (const NodeId node : batch) derivatives.push_back(outer_derivative(graph_, node));
    lower_nodes(derivatives, functions);
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const GateId derivative = multiple(derivatives[i].coefficient, gate_of(derivatives[i].node));
      gates_[gate_of(batch[i])].derivative = derivative;
    }
  }
  std::vector<GateId> outputs;
  outputs.reserve(expressions.size());
  for (const Expr& expression : expressions)
    outputs.push_back(multiple(expression.coefficient, gate_of(expression.node)));
  return outputs;
}

std::vector<GateId> GateNetwork::support_of(std::span<const GateId> outputs) const {
  std::vector<bool> seen(size());
  std::vector<GateId> found;
  const auto visit = [&](GateId gate) {
    if (!seen[gate]) found.push_back(gate);
    seen[gate] = true;
  };
  for (const GateId gate : outputs) visit(gate);
  for (std::size_t next = 0; next < found.size();) {
    const GateId gate = found[next++];
    for_each_operand(gate, visit);
    visit(gates_[gate].derivative);
  }
  std::sort(found.begin(), found.end());
  return found;
}

void GateNetwork::extend_series(std::span<const GateId> gates, std::span<const std::vector<GateId>> series,
                                std::vector<GateId>& next, const Gradients& gradients) {
  const std::size_t order = series.size() + 1;
  const auto coefficient = [&](GateId gate, std::size_t k) {
    return k == 0 ? gate : k == order ? next[gate] : series[k - 1][gate];
  };
  std::vector<Gate::Multiple> linear;
  std::vector<Gate::Product> pairs;
  const auto add_pair = [&](GateId a, GateId b) {
    if (a != gate_zero && b != gate_zero) pairs.push_back({std::min(a, b), std::max(a, b)});
  };
  for (const GateId gate : gates) {
    linear.clear();
    pairs.clear();
    if (const auto gradient = gradients.find(gate); gradient != gradients.end()) {
      if (next[gate] != gate_zero) linear.push_back({number_one, next[gate]});
      for (const auto [derivative, input] : gradient->second) add_pair(derivative, next[input]);
    } else if (gates_[gate].type == Gate::Type::sum) {
      for (const Gate::Multiple& term : multiples(gate)) {
        if (next[term.gate] != gate_zero) linear.push_back({term.coefficient, next[term.gate]});
      }
      for (const Gate::Product& product : products(gate)) {
        for (std::size_t j = 0; j <= order; ++j)
          add_pair(coefficient(product.left, j), coefficient(product.right, order - j));
      }
    } else if (gates_[gate].type == Gate::Type::function) {
      // From y' = g a': k y_k is the sum of j a_j g_(k-j).
      const GateId argument = multiples(gate)[0].gate;
      for (std::size_t j = 1; j <= order; ++j) {
        const NumberId share = graph_.intern({mpq_class(j) / mpq_class(order), 0});
        add_pair(multiple(share, coefficient(argument, j)), coefficient(gates_[gate].derivative, order - j));
      }
    } else {
      continue;
    }
    next[gate] = sum(linear, pairs);
  }
}

}  // namespace rootpath
