#include "algebra/constants.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "algebra/expansion.hpp"

namespace rootpath::modular {
namespace {

constexpr std::size_t argument_expansion_budget = 1000;
// Enough for angles in tenths of a degree, and it leaves tens of thousands of primes.
constexpr unsigned long most_unity_denominator = 1800;
// About one prime in so many has all the radicals, and each takes microseconds to try.
constexpr unsigned long most_radical_degree = 4096;
constexpr unsigned long most_primes_tried = 32 * most_radical_degree;
// Bad primes are so rare that this many in a row mean a zero in disguise.
constexpr int most_bad_primes = 4;

mpz_class without_powers(mpz_class number) {
  mpz_class root;
  for (unsigned long degree = 2; mpz_perfect_power_p(number.get_mpz_t()) != 0; ++degree) {
    while (mpz_root(root.get_mpz_t(), number.get_mpz_t(), degree) != 0) number = root;
  }
  return number;
}

bool is_function(const Graph& graph, NodeId node, Function function) {
  return graph.kind(node) == Kind::function && graph.function(node) == function;
}

// The b of log(b), if that is what the node is and b is a positive integer.
const mpz_class* logarithm_base(const Graph& graph, NodeId node) {
  if (!is_function(graph, node, Function::log) || !graph.terms(node)[0].is_rational()) return nullptr;
  const Rational& value = graph.value(graph.terms(node)[0].coefficient);
  return sgn(value.im) == 0 && sgn(value.re) > 0 && value.re.get_den() == 1 ? &value.re.get_num() : nullptr;
}

bool has_free_factors(const Graph& graph, NodeId monomial) {
  return std::ranges::all_of(factors_of(graph, monomial), [&](const Factor& factor) {
    return graph.kind(factor.node) == Kind::pi || graph.kind(factor.node) == Kind::symbol;
  });
}

}  // namespace

std::vector<mpz_class> coprime_base(std::vector<mpz_class> numbers) {
  std::vector<mpz_class> base;
  while (!numbers.empty()) {
    const mpz_class number = std::move(numbers.back());
    numbers.pop_back();
    if (number == 1) continue;
    const auto other = std::ranges::find_if(base, [&](const mpz_class& b) { return gcd(b, number) != 1; });
    if (other == base.end()) {
      base.push_back(without_powers(number));
      continue;
    }
    const mpz_class common = gcd(*other, number);
    for (mpz_class rest : {*other, number}) {
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), common.get_mpz_t());
      numbers.push_back(rest);
    }
    numbers.push_back(common);
    base.erase(other);
  }
  return base;
}

ConstantRelations::ConstantRelations(Graph& graph, std::span<const Expr> expressions)
    : nodes_(graph.reachable(expressions)) {
  for (const Expr& expression : expressions) numbers_.push_back(expression.coefficient);
  for (const NodeId node : nodes_) {
    for (const Expr& term : graph.terms(node)) numbers_.push_back(term.coefficient);
    if (graph.kind(node) != Kind::function || graph.function(node) == Function::reciprocal) continue;
    if (graph.function(node) != Function::log) {
      add_exponential(graph, node);
    } else if (logarithm_base(graph, node) == nullptr) {
      is_faithful_ = false;
    }
  }
  numbers_.push_back(number_one);
  std::ranges::sort(numbers_);
  numbers_.erase(std::unique(numbers_.begin(), numbers_.end()), numbers_.end());
  assign_roles(graph);
}

void ConstantRelations::add_exponential(Graph& graph, NodeId node) {
  const std::array argument{graph.terms(node)[0]};
  const Expansion terms =
      expand(graph, argument, argument_expansion_budget)[0].value_or(Expansion{argument[0]});
  auto& exponents = exponents_[node];
  for (const Expr& term : terms) {
    Rational coefficient = graph.value(term.coefficient);
    if (graph.function(node) != Function::exp) coefficient *= Rational{0, 1};
    for (const bool imaginary : {false, true}) {
      const mpq_class& part = imaginary ? coefficient.im : coefficient.re;
      if (sgn(part) == 0) continue;
      mpz_class& denominator = generators_[{term.node, imaginary}].denominator;
      denominator = lcm(denominator, part.get_den());
      exponents.push_back({{term.node, imaginary}, part});
    }
  }
}

void ConstantRelations::assign_roles(const Graph& graph) {
  for (auto& [key, generator] : generators_) {
    if (graph.kind(key.first) != Kind::pi || !key.second) continue;
    if (generator.denominator > most_unity_denominator) {
      is_faithful_ = false;
      continue;
    }
    generator.role = Generator::Role::root_of_unity;
    unity_order_ = std::lcm(unity_order_, static_cast<std::uint32_t>(2 * generator.denominator.get_ui()));
  }
  mpz_class degree = 1;
  for (auto& [key, generator] : generators_) {
    const mpz_class* base = key.second ? nullptr : logarithm_base(graph, key.first);
    // Any root of a base is as good as the true one (Besicovitch 1940), unless the roots of unity hold its
    // square root, as they do in 2 cos(Pi/4).
    if (base != nullptr && degree * generator.denominator <= most_radical_degree &&
        (unity_order_ == 4 || generator.denominator % 2 == 1 || gcd(*base, unity_order_) == 1)) {
      generator.role = Generator::Role::radical;
      degree *= generator.denominator;
    } else if (!has_free_factors(graph, key.first)) {
      is_faithful_ = false;
    }
  }
}

Residue ConstantRelations::exponential(const Graph& graph, NodeId node,
                                       const std::map<Key, Residue>& generators, const Field& field) const {
  Residue z = 1;
  for (const auto& [key, exponent] : exponents_.at(node)) {
    const mpz_class whole = exponent.get_num() * (generators_.at(key).denominator / exponent.get_den());
    z = field.times(z, field.power(generators.at(key), mpz_fdiv_ui(whole.get_mpz_t(), field.prime() - 1)));
  }
  if (graph.function(node) == Function::exp) return z;
  const Residue half = field.inverse(2);
  if (graph.function(node) == Function::cos) return field.times(half, field.plus(z, field.inverse(z)));
  return field.times(field.times(half, field.imaginary_unit()), field.plus(field.inverse(z), field.minus(z)));
}

std::optional<Residues> ConstantRelations::draw(const Graph& graph, Random& random) const {
  int bad_primes = 0;
  for (unsigned long tried = 0; tried < most_primes_tried && bad_primes < most_bad_primes; ++tried) {
    Residues residues{Field(random, unity_order_), {}, {}};
    const Field& field = residues.field;
    std::map<Key, Residue> values;
    const auto finds_value = [&](const std::pair<const Key, Generator>& entry) {
      const auto& [key, generator] = entry;
      const auto degree = static_cast<std::uint32_t>(generator.denominator.get_ui());
      Residue& value = values[key] = field.draw_nonzero(random);
      if (generator.role == Generator::Role::root_of_unity)
        value = field.power(field.root_of_unity(), unity_order_ / (2 * degree));
      if (generator.role == Generator::Role::radical) {
        const Residue base = field.of({*logarithm_base(graph, key.first), 0}).value_or(0);
        value = field.root(base, degree, random).value_or(0);
      }
      return value != 0;
    };
    if (!std::ranges::all_of(generators_, finds_value)) continue;
    residues.nodes.resize(graph.size());
    for (const auto& entry : exponents_)
      residues.nodes[entry.first] = exponential(graph, entry.first, values, field);
    if (fill(graph, random, residues)) return residues;
    ++bad_primes;
  }
  return std::nullopt;
}

// All but the exponentials. False if the prime is bad.
bool ConstantRelations::fill(const Graph& graph, Random& random, Residues& residues) const {
  const Field& field = residues.field;
  residues.numbers.resize(numbers_.back() + 1);
  for (const NumberId number : numbers_) {
    const std::optional<Residue> value = field.of(graph.value(number));
    if (!value) return false;
    residues.numbers[number] = *value;
  }
  for (const NodeId node : nodes_) {
    Residue& value = residues.nodes[node];
    if (graph.kind(node) == Kind::sum) {
      for (const Expr& term : graph.terms(node)) value = field.plus(value, residues.of(term));
    } else if (graph.kind(node) == Kind::product) {
      value = 1;
      for (const Factor& factor : graph.factors(node))
        value = field.times(value, field.power(residues.nodes[factor.node], factor.power));
    } else if (is_function(graph, node, Function::reciprocal)) {
      value = field.inverse(residues.of(graph.terms(node)[0]));
      if (value == 0) return false;
    } else if (!exponents_.contains(node)) {
      value = field.draw_nonzero(random);
    }
  }
  return true;
}

}  // namespace rootpath::modular
