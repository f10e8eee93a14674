#include "algebra/expansion.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// A product of terms counts once more against the budget for each so many limbs of its coefficient.
constexpr std::size_t limbs_per_unit = 8;

class Expander {
 public:
  Expander(Graph& graph, std::size_t budget) : graph_(graph), budget_(budget) {}

  std::vector<std::optional<Expansion>> run(std::span<const Expr> expressions) {
    const std::vector<NodeId> nodes = graph_.reachable(expressions);
    known_.resize(graph_.size());
    is_monomial_.resize(graph_.size());
    for (const NodeId node : nodes) visit(node);
    std::vector<std::optional<Expansion>> result;
    result.reserve(expressions.size());
    for (const Expr& expression : expressions) {
      Expansion terms;
      result.push_back(append(expression, terms, false) ? std::optional(std::move(terms)) : std::nullopt);
    }
    return result;
  }

 private:
  void visit(NodeId node) {
    const auto is_atom = [&](NodeId child) {
      return graph_.kind(child) != Kind::sum && graph_.kind(child) != Kind::product;
    };
    if (graph_.kind(node) == Kind::sum) {
      known_[node] = expand_sum(node);
    } else if (std::ranges::all_of(graph_.factors(node), [&](const Factor& f) { return is_atom(f.node); })) {
      is_monomial_[node] = true;
    } else {
      known_[node] = expand_product(node);
    }
  }

  bool spend(std::size_t amount) {
    if (amount > budget_) return false;
    budget_ -= amount;
    return true;
  }

  // Terms that the user wrote out are free: only what expanding adds is charged.
  bool append(Expr term, Expansion& out, bool charged) {
    if (term.is_zero()) return true;
    if (is_monomial_[term.node]) {
      out.push_back(term);
      return true;
    }
    const std::optional<Expansion>& inner = known_[term.node];
    if (!inner || (charged && !spend(inner->size()))) return false;
    for (const Expr& part : *inner)
      out.push_back({graph_.times(term.coefficient, part.coefficient), part.node});
    return true;
  }

  std::optional<Expansion> expand_sum(NodeId node) {
    Expansion total;
    for (const Expr& term : graph_.terms(node)) {
      if (!append(term, total, true)) return std::nullopt;
    }
    graph_.collect(total);
    return total;
  }

  [[nodiscard]] std::size_t cost(const Expansion& terms) const {
    std::size_t total = 0;
    for (const Expr& term : terms) {
      const Rational& value = graph_.value(term.coefficient);
      total += 1 + (mpz_size(value.re.get_num_mpz_t()) + mpz_size(value.re.get_den_mpz_t()) +
                    mpz_size(value.im.get_num_mpz_t()) + mpz_size(value.im.get_den_mpz_t())) /
                       limbs_per_unit;
    }
    return total;
  }

  std::optional<Expansion> expand_product(NodeId node) {
    Expansion total{plain(node_one)};
    for (const Factor& factor : factors_of(graph_, node)) {
      Expansion base;
      const bool single = is_monomial_[factor.node];
      if (!append(plain(factor.node), base, true)) return std::nullopt;
      if (single) {
        std::vector<Factor> atoms = factors_of(graph_, factor.node);
        for (Factor& atom : atoms) atom.power *= factor.power;
        base[0].node = graph_.monomial(std::move(atoms));
      }
      for (std::uint32_t k = 0; k < (single ? 1 : factor.power); ++k) {
        if (!spend(1 + cost(total) * cost(base))) return std::nullopt;
        total = multiply(total, base);
      }
    }
    return total;
  }

  Expansion multiply(const Expansion& left, const Expansion& right) {
    Expansion result;
    result.reserve(left.size() * right.size());
    for (const Expr& a : left) {
      for (const Expr& b : right) {
        std::vector<Factor> factors = factors_of(graph_, a.node);
        for (const Factor& factor : factors_of(graph_, b.node)) factors.push_back(factor);
        result.push_back({graph_.times(a.coefficient, b.coefficient), graph_.monomial(std::move(factors))});
      }
    }
    graph_.collect(result);
    return result;
  }

  Graph& graph_;
  std::size_t budget_;
  std::vector<std::optional<Expansion>> known_;
  std::vector<bool> is_monomial_;
};

}  // namespace

std::vector<std::optional<Expansion>> expand(Graph& graph, std::span<const Expr> expressions,
                                             std::size_t budget) {
  return Expander(graph, budget).run(expressions);
}

std::vector<Factor> factors_of(const Graph& graph, NodeId monomial) {
  if (graph.kind(monomial) != Kind::product) return {{monomial, 1}};
  return {graph.factors(monomial).begin(), graph.factors(monomial).end()};
}

}  // namespace rootpath
