// Residues for a system's constants, irrational ones included, that keep the relations between them.
//
// Sines, cosines, radicals and powers are all exponentials, and exp(a + b) = exp(a) exp(b) makes them
// monomials in a few generators. exp(i Pi / q) becomes a root of unity, and exp(log(b) / q) for an integer
// b a root of b; primes are drawn until these exist. Every other generator, and Pi, each logarithm and each
// symbol, becomes a random residue. The true constants are a special case of the result.
#pragma once

#include <map>

#include "algebra/field.hpp"
#include "slp/graph.hpp"

namespace rootpath::modular {

// Pairwise coprime integers, none a perfect power, such that each number is a product of powers of them.
[[nodiscard]] std::vector<mpz_class> coprime_base(std::vector<mpz_class> numbers);

struct Residues {
  Field field;
  std::vector<Residue> numbers;  // By number.
  std::vector<Residue> nodes;    // By node, with a random value for each symbol.

  [[nodiscard]] Residue of(Expr term) const {
    return field.times(numbers[term.coefficient], nodes[term.node]);
  }
};

class ConstantRelations {
 public:
  ConstantRelations() = default;
  // The logarithms of integers in the expressions must be those of a coprime base.
  ConstantRelations(Graph& graph, std::span<const Expr> expressions);

  // False where the constants may have relations that the residues lack, as nested radicals can.
  // It assumes Schanuel's conjecture: that Pi and e, say, have none.
  [[nodiscard]] bool is_faithful() const { return is_faithful_; }
  // Nothing if no prime will do: a denominator is zero in disguise.
  [[nodiscard]] std::optional<Residues> draw(const Graph& graph, Random& random) const;

 private:
  // Of exp(monomial / denominator), or of exp(i monomial / denominator) if the flag is set.
  using Key = std::pair<NodeId, bool>;
  struct Generator {
    enum class Role { independent, radical, root_of_unity };
    mpz_class denominator = 1;
    Role role = Role::independent;
  };

  void add_exponential(Graph& graph, NodeId node);
  void assign_roles(const Graph& graph);
  [[nodiscard]] bool fill(const Graph& graph, Random& random, Residues& residues) const;
  [[nodiscard]] Residue exponential(const Graph& graph, NodeId node, const std::map<Key, Residue>& generators,
                                    const Field& field) const;

  std::vector<NodeId> nodes_;
  std::vector<NumberId> numbers_;
  std::map<Key, Generator> generators_;
  std::map<NodeId, std::vector<std::pair<Key, mpq_class>>> exponents_;
  std::uint32_t unity_order_ = 4;
  bool is_faithful_ = true;
};

}  // namespace rootpath::modular
