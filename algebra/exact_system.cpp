#include "algebra/exact_system.hpp"

#include <algorithm>
#include <unordered_map>

namespace rootpath {
namespace {

using namespace modular;

constexpr std::uint64_t operations_per_node = 100;

// Copies expressions into another graph, with the logarithms of rational numbers split over a coprime base.
class Copier {
 public:
  Copier(const Graph& from, Graph& to, std::vector<mpz_class> base)
      : from_(from), to_(to), base_(std::move(base)) {}

  void set(NodeId node, Expr image) { images_[node] = image; }
  [[nodiscard]] Expr image_of(Expr term) {
    return to_.multiply(to_.number(from_.value(term.coefficient)), images_.at(term.node));
  }
  [[nodiscard]] bool is_defined() const { return is_defined_; }
  [[nodiscard]] std::vector<mpz_class>& radicands() { return radicands_; }

  void copy(NodeId node) {
    if (images_.contains(node)) return;
    std::vector<Expr> parts;
    for (const Expr& term : from_.terms(node)) parts.push_back(image_of(term));
    for (const Factor& factor : from_.factors(node))
      parts.push_back(to_.power(images_.at(factor.node), factor.power));
    switch (from_.kind(node)) {
      case Kind::symbol:
        return set(node, plain(to_.symbol()));
      case Kind::pi:
        return set(node, to_.pi());
      case Kind::sum:
        return set(node, to_.sum(parts));
      case Kind::product:
        return set(node, to_.product(parts));
      case Kind::function:
        return set(node, apply(from_.function(node), parts[0]));
    }
  }

 private:
  Expr apply(Function function, Expr argument) {
    if (argument.is_zero() && (function == Function::reciprocal || function == Function::log)) {
      is_defined_ = false;
      return {};
    }
    const Rational value = to_.value(argument.coefficient);
    if (function != Function::log || !argument.is_rational() || sgn(value.im) != 0)
      return to_.apply(function, argument);
    std::vector<Expr> terms;
    if (sgn(value.re) < 0) terms.push_back(to_.multiply(to_.number({0, 1}), to_.pi()));
    add_logarithm(abs(value.re.get_num()), 1, terms);
    add_logarithm(value.re.get_den(), -1, terms);
    return to_.sum(terms);
  }

  void add_logarithm(mpz_class number, long sign, std::vector<Expr>& terms) {
    const auto add = [&](long multiple, const mpz_class& factor) {
      terms.push_back(
          to_.multiply(to_.integer(sign * multiple), to_.apply(Function::log, to_.number({factor, 0}))));
    };
    for (const mpz_class& factor : base_) {
      const mp_bitcnt_t power = mpz_remove(number.get_mpz_t(), number.get_mpz_t(), factor.get_mpz_t());
      if (power != 0) add(static_cast<long>(power), factor);
    }
    if (number == 1) return;
    add(1, number);
    radicands_.push_back(number);
  }

  const Graph& from_;
  Graph& to_;
  std::vector<mpz_class> base_;
  std::vector<mpz_class> radicands_;  // What the base did not cover.
  std::unordered_map<NodeId, Expr> images_;
  bool is_defined_ = true;
};

Sliced multiply_out(Ring& ring, std::span<const Factor> factors, std::span<const Polynomial> known,
                    Polynomial& total) {
  total = Polynomial::term(1);
  for (const Factor& factor : factors) {
    for (std::uint32_t k = 0; k < factor.power; ++k) {
      const Polynomial& base = known[factor.node];
      if (base.size() == 1) {
        ring.add(base.coefficients[0], total, base.monomials[0]);
      } else {
        co_await ring.add_product(1, base, total);
      }
      total = ring.take_sum();
      ring.meter.spent += operations_per_node;
      co_await ring.meter;
    }
  }
}

}  // namespace

ExactSystem::ExactSystem(const Graph& graph, std::span<const Expr> equations,
                         std::span<const NodeId> variables, std::span<const VariableGroup> groups,
                         std::span<const NodeId> symbols, std::span<const Rational> values)
    : groups_(groups.begin(), groups.end()) {
  const std::vector<NodeId> nodes = graph.reachable(equations);
  // Returns the integers under logarithms that the base lacks.
  const auto copy = [&](std::vector<mpz_class> base) {
    Copier copier(graph, graph_, std::move(base));
    variables_.clear();
    equations_.clear();
    for (const NodeId variable : variables)
      copier.set(variable, plain(variables_.emplace_back(graph_.symbol())));
    for (std::size_t k = 0; k < symbols.size(); ++k) copier.set(symbols[k], graph_.number(values[k]));
    for (const NodeId node : nodes) copier.copy(node);
    for (const Expr& equation : equations) equations_.push_back(copier.image_of(equation));
    is_defined_ = copier.is_defined();
    return std::move(copier.radicands());
  };
  if (std::vector<mpz_class> radicands = copy({}); !radicands.empty())
    copy(coprime_base(std::move(radicands)));
  relations_ = ConstantRelations(graph_, equations_);
}

std::optional<Residues> ExactSystem::draw(Random& random) const {
  return is_defined_ ? relations_.draw(graph_, random) : std::nullopt;
}

Sliced ExactSystem::reduce(const Residues& residues, Ring& ring, std::vector<Polynomial>& out) const {
  std::vector<Polynomial> known(graph_.size());
  std::vector<bool> varies(graph_.size());
  for (std::size_t j = 0; j < variables_.size(); ++j) {
    known[variables_[j]] = Polynomial::term(1, ring.monomials.variable(j));
    varies[variables_[j]] = true;
  }
  const std::vector<NodeId> nodes = graph_.reachable(equations_);
  for (const NodeId node : nodes) {
    graph_.for_each_child(node, [&](NodeId child) { varies[node] = varies[node] || varies[child]; });
    if (!varies[node]) {
      known[node] = Polynomial::term(residues.nodes[node]);
    } else if (graph_.kind(node) == Kind::sum) {
      for (const Expr& term : graph_.terms(node))
        ring.add(residues.numbers[term.coefficient], known[term.node]);
      known[node] = ring.take_sum();
    } else if (graph_.kind(node) == Kind::product) {
      co_await multiply_out(ring, graph_.factors(node), known, known[node]);
    } else if (graph_.kind(node) == Kind::function) {
      throw OutOfReach{};
    }
    ring.meter.spent += operations_per_node;
    co_await ring.meter;
  }
  for (const Expr& equation : equations_) {
    if (!equation.is_zero()) out.push_back(known[equation.node]);
  }
  for (const VariableGroup& group : groups_) {
    if (!group.projective) continue;
    ring.add(1, Polynomial::term(1));
    for (const std::size_t j : group.variables)
      ring.add(ring.field.draw_nonzero(ring.random), known[variables_[j]]);
    out.push_back(ring.take_sum());
  }
}

bool is_known_nonzero(const Graph& graph, Expr constant) {
  const ExactSystem system(graph, std::span(&constant, 1), {});
  Random random(0, "nonzero");
  const std::optional<Residues> residues = system.is_faithful() ? system.draw(random) : std::nullopt;
  return residues && residues->of(system.equations()[0]) != 0;
}

}  // namespace rootpath
