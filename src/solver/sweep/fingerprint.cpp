#include "solver/sweep/fingerprint.hpp"

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Its square plus one is the prime, so it stands for the imaginary unit.
constexpr std::uint64_t imaginary_unit = 0x9e3779b97f4a7c6eU;
// A function stands for its shifted argument to this power, which no deck has.
constexpr unsigned long function_power = 0xfffffffbU;

class Residues {
 public:
  explicit Residues(const Graph& graph) : graph_(graph), known_(graph.size()) {}

  void set(NodeId symbol, const Rational& value) { known_[symbol] = of(value); }
  void draw(const std::vector<NamedSymbol>& symbols) {
    for (const NamedSymbol& symbol : symbols) known_[symbol.node] = random_.next();
  }
  [[nodiscard]] mpz_class of(Expr term) const {
    return of(graph_.value(term.coefficient)) * known_[term.node];
  }
  [[nodiscard]] mpz_class reduced(const mpz_class& value) const { return power(value, 1); }

  void evaluate(NodeId node) {
    const Kind kind = graph_.kind(node);
    if (kind == Kind::symbol) return;
    mpz_class value = kind == Kind::product ? 1 : 0;
    for (const Expr& term : graph_.terms(node)) value += of(term);
    for (const Factor& factor : graph_.factors(node))
      value = reduced(value * power(known_[factor.node], factor.power));
    if (kind == Kind::pi) value = Random(0, "pi").next();
    if (kind == Kind::function)
      value = power(value + Random(static_cast<std::uint64_t>(graph_.function(node)), "function").next(),
                    function_power);
    known_[node] = reduced(value);
  }

 private:
  [[nodiscard]] mpz_class power(const mpz_class& base, unsigned long exponent) const {
    mpz_class result;
    mpz_powm_ui(result.get_mpz_t(), base.get_mpz_t(), exponent, prime_.get_mpz_t());
    return result;
  }
  [[nodiscard]] mpz_class of(const mpq_class& value) const {
    mpz_class inverse;
    if (mpz_invert(inverse.get_mpz_t(), value.get_den_mpz_t(), prime_.get_mpz_t()) == 0) inverse = 1;
    return value.get_num() * inverse;
  }
  [[nodiscard]] mpz_class of(const Rational& z) const { return of(z.re) + of(z.im) * imaginary_unit; }

  const Graph& graph_;
  const mpz_class prime_ = mpz_class(imaginary_unit) * imaginary_unit + 1;
  Random random_{0, "fingerprint of a family"};
  std::vector<mpz_class> known_;
};

}  // namespace

std::string fingerprint_of(const Problem& family) {
  const System& system = family.system;
  Residues residues(system.graph);
  residues.draw(system.variables);
  residues.draw(system.parameters);
  for (std::size_t k = 0; k < system.randoms.size(); ++k)
    residues.set(system.randoms[k].symbol.node, family.random_values[k]);
  for (const NodeId node : system.graph.reachable(system.equations)) residues.evaluate(node);

  Random weights(0, "weights of a fingerprint");
  mpz_class total = mpz_class(weights.next()) * system.variables.size();
  total += mpz_class(weights.next()) * system.parameters.size();
  for (const Expr& equation : system.equations) total += (residues.of(equation) + 1) * weights.next();
  for (const VariableGroup& group : system.groups) {
    if (!group.projective) continue;
    const std::uint64_t weight = weights.next();
    for (const std::size_t j : group.variables)
      total += residues.of(plain(system.variables[j].node)) * weight;
  }
  return residues.reduced(total).get_str(16);
}

}  // namespace rootpath
