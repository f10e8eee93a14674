#include "algebra/expansion.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// A product of terms counts once more against the budget for each so many limbs of its coefficient.
constexpr std::size_t limbs_per_unit = 8;
// An addition counts for each so many limbs of its result, since unlike denominators pile up in a long sum.
constexpr std::size_t free_limbs_of_sum = 512;

std::size_t limbs_of(const Rational& value) {
  return mpz_size(value.re.get_num_mpz_t()) + mpz_size(value.re.get_den_mpz_t()) +
         mpz_size(value.im.get_num_mpz_t()) + mpz_size(value.im.get_den_mpz_t());
}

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

  // Like terms are added before their coefficients enter the graph, which keeps every number for ever.
  std::optional<Expansion> expand_sum(NodeId node) {
    std::vector<std::pair<Expr, NumberId>> parts;  // Each with its multiplier.
    for (const Expr& term : graph_.terms(node)) {
      const std::optional<Expansion>& inner = known_[term.node];
      if (is_monomial_[term.node]) {
        parts.emplace_back(term, number_one);
      } else if (inner && spend(inner->size())) {
        for (const Expr& part : *inner) parts.emplace_back(part, term.coefficient);
      } else {
        return std::nullopt;
      }
    }
    std::ranges::sort(parts, {}, [](const auto& part) { return part.first.node; });
    Expansion total;
    for (auto first = parts.begin(), last = first; first != parts.end(); first = last) {
      last = std::find_if(first, parts.end(),
                          [&](const auto& part) { return part.first.node != first->first.node; });
      const std::optional<NumberId> coefficient = sum_of({first, last});
      if (!coefficient) return std::nullopt;
      if (*coefficient != number_zero) total.push_back({*coefficient, first->first.node});
    }
    return total;
  }

  std::optional<NumberId> sum_of(std::span<const std::pair<Expr, NumberId>> parts) {
    if (parts.size() == 1) return graph_.times(parts[0].second, parts[0].first.coefficient);
    Rational sum{0, 0};
    for (const auto& [part, multiplier] : parts) {
      const Rational& a = graph_.value(part.coefficient);
      const Rational& b = graph_.value(multiplier);
      if (sgn(a.im) == 0 && sgn(b.im) == 0) {
        sum.re += a.re * b.re;
      } else {
        sum += a * b;
      }
      if (!spend(limbs_of(sum) / free_limbs_of_sum)) return std::nullopt;
    }
    return graph_.intern(sum);
  }

  [[nodiscard]] std::size_t cost(const Expansion& terms) const {
    std::size_t total = 0;
    for (const Expr& term : terms) total += 1 + limbs_of(graph_.value(term.coefficient)) / limbs_per_unit;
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
