// A system's own copy of its equations, prepared for reduction modulo primes. It never changes, so any
// number of counts can share it, on any thread, whatever becomes of the graph that it came from.
#pragma once

#include "algebra/constants.hpp"
#include "algebra/ring.hpp"
#include "slp/system.hpp"

namespace rootpath {

class ExactSystem {
 public:
  // Only the projective groups matter. A symbol that is neither a variable nor given a value is generic.
  ExactSystem(const Graph& graph, std::span<const Expr> equations, std::span<const NodeId> variables,
              std::span<const VariableGroup> groups = {}, std::span<const NodeId> symbols = {},
              std::span<const Rational> values = {});

  [[nodiscard]] std::size_t variables() const { return variables_.size(); }
  // Whether the residues have every relation that the constants have.
  [[nodiscard]] bool is_faithful() const { return relations_.is_faithful(); }

  [[nodiscard]] std::span<const Expr> equations() const { return equations_; }

  // Draws a prime, and the residues of the constants. Nothing if a constant is undefined.
  [[nodiscard]] std::optional<modular::Residues> draw(Random& random) const;
  // Appends the equations, and for each projective group that of a random affine chart.
  // Throws OutOfReach if one is no polynomial.
  modular::Sliced reduce(const modular::Residues& residues, modular::Ring& ring,
                         std::vector<modular::Polynomial>& out) const;

 private:
  Graph graph_;
  std::vector<Expr> equations_;
  std::vector<NodeId> variables_;
  std::vector<VariableGroup> groups_;
  modular::ConstantRelations relations_;
  bool is_defined_ = true;
};

// True only if the residue of the constant shows that it is not zero.
[[nodiscard]] bool is_known_nonzero(const Graph& graph, Expr constant);

}  // namespace rootpath
