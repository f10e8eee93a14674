#include "slp/graph.hpp"

#include <algorithm>
#include <array>

namespace rootpath {
namespace {

// A product inside a product is opened up to this many factors, which puts monomials in one form.
// Without a limit, a chain of n subfunctions would take n squared space.
constexpr std::size_t most_factors_opened = 64;
// Integers up to this size are looked up by value: derivatives ask for them all the time.
constexpr long small_integer_limit = 64;

std::uint64_t hash_of(const mpz_class& value, std::uint64_t hash) {
  const mpz_srcptr z = value.get_mpz_t();
  hash = mix_hash(hash, static_cast<std::uint64_t>(mpz_sgn(z) + 2));
  for (std::size_t i = 0; i < mpz_size(z); ++i)
    hash = mix_hash(hash, mpz_getlimbn(z, static_cast<mp_size_t>(i)));
  return hash;
}

std::uint64_t hash_of(const mpq_class& value, std::uint64_t hash) {
  return hash_of(value.get_den(), hash_of(value.get_num(), hash));
}

}  // namespace

Graph::Graph() : small_integers_(2 * small_integer_limit + 1, number_zero) {
  intern(Rational{0, 0});
  intern(Rational{1, 0});
  intern(Kind::product, {}, {}, {});
}

NumberId Graph::intern(const Rational& value) {
  const auto fresh = static_cast<NumberId>(numbers_.size());
  const NumberId id = number_table_.find_or_add(hash_of(value.im, hash_of(value.re, 0)), fresh,
                                                [&](NumberId known) { return numbers_[known] == value; });
  if (id == fresh) numbers_.push_back(value);
  return id;
}

Expr Graph::integer(long value) {
  if (value < -small_integer_limit || value > small_integer_limit) return number({value, 0});
  NumberId& known = small_integers_[static_cast<std::size_t>(value + small_integer_limit)];
  if (known == number_zero && value != 0) known = intern(Rational{value, 0});
  return {known, node_one};
}

NumberId Graph::times(NumberId a, NumberId b) {
  if (a == number_one || b == number_zero) return b;
  if (b == number_one || a == number_zero) return a;
  const Rational& x = numbers_[a];
  const Rational& y = numbers_[b];
  if (sgn(y.im) == 0) return intern(x * y.re);
  return intern(sgn(x.im) == 0 ? y * x.re : x * y);
}

NodeId Graph::intern(Kind kind, Function function, std::span<const Expr> terms,
                     std::span<const Factor> factors) {
  std::uint64_t hash =
      mix_hash(static_cast<std::uint64_t>(kind) + 1, static_cast<std::uint64_t>(function) << 8U);
  bool symbols = false;
  for (const Expr& term : terms) {
    hash = mix_hash(hash, (std::uint64_t{term.coefficient} << 32U) | term.node);
    symbols = symbols || has_symbols(term.node);
  }
  for (const Factor& factor : factors) {
    hash = mix_hash(hash, (std::uint64_t{factor.power} << 32U) | factor.node);
    symbols = symbols || has_symbols(factor.node);
  }
  const auto fresh = static_cast<NodeId>(nodes_.size());
  const NodeId id = node_table_.find_or_add(hash, fresh, [&](NodeId known) {
    return nodes_[known].kind == kind && nodes_[known].function == function &&
           std::ranges::equal(this->terms(known), terms) && std::ranges::equal(this->factors(known), factors);
  });
  if (id != fresh) return id;
  const std::size_t first = kind == Kind::product ? factors_.size() : terms_.size();
  nodes_.push_back({kind, function, symbols, static_cast<std::uint32_t>(first),
                    static_cast<std::uint32_t>(terms.size() + factors.size())});
  terms_.insert(terms_.end(), terms.begin(), terms.end());
  factors_.insert(factors_.end(), factors.begin(), factors.end());
  return id;
}

std::span<const Expr> Graph::terms(NodeId node) const {
  const Node& n = nodes_[node];
  return n.kind == Kind::product ? std::span<const Expr>{} : std::span(terms_).subspan(n.first, n.count);
}

std::span<const Factor> Graph::factors(NodeId node) const {
  const Node& n = nodes_[node];
  return n.kind == Kind::product ? std::span(factors_).subspan(n.first, n.count) : std::span<const Factor>{};
}

NodeId Graph::symbol() {
  nodes_.push_back({Kind::symbol, {}, true, 0, 0});
  return static_cast<NodeId>(nodes_.size() - 1);
}

Expr Graph::pi() { return plain(intern(Kind::pi, {}, {}, {})); }

void Graph::collect(std::vector<Expr>& terms) {
  std::sort(terms.begin(), terms.end(), [](const Expr& a, const Expr& b) { return a.node < b.node; });
  std::size_t kept = 0;
  for (std::size_t i = 0, end = 1; i < terms.size(); i = end++) {
    while (end < terms.size() && terms[end].node == terms[i].node) ++end;
    Expr term = terms[i];
    if (end - i > 1) {
      Rational total = numbers_[term.coefficient];
      for (std::size_t k = i + 1; k < end; ++k) {
        total.re += numbers_[terms[k].coefficient].re;
        total.im += numbers_[terms[k].coefficient].im;
      }
      term.coefficient = intern(total);
    }
    if (!term.is_zero()) terms[kept++] = term;
  }
  terms.resize(kept);
}

Expr Graph::sum(std::span<const Expr> terms) {
  if (terms.size() == 1) return terms[0];
  std::vector<Expr> collected(terms.begin(), terms.end());
  collect(collected);
  if (collected.empty()) return {};
  if (collected.size() == 1) return collected[0];
  return plain(intern(Kind::sum, {}, collected, {}));
}

Expr Graph::add(Expr a, Expr b) { return sum(std::array{a, b}); }

NodeId Graph::monomial(std::vector<Factor> factors) {
  std::sort(factors.begin(), factors.end(), [](const Factor& a, const Factor& b) { return a.node < b.node; });
  std::size_t kept = 0;
  for (const Factor& factor : factors) {
    if (factor.power == 0 || factor.node == node_one) continue;
    if (kept > 0 && factors[kept - 1].node == factor.node) {
      factors[kept - 1].power += factor.power;
    } else {
      factors[kept++] = factor;
    }
  }
  factors.resize(kept);
  if (kept == 1 && factors[0].power == 1) return factors[0].node;
  return intern(Kind::product, {}, {}, factors);
}

void Graph::append_factors(NodeId node, std::uint32_t power, std::vector<Factor>& out) const {
  const auto inner = factors(node);
  const bool fits = std::ranges::all_of(
      inner.first(std::min(inner.size(), most_factors_opened)),
      [&](const Factor& factor) { return std::uint64_t{factor.power} * power <= UINT16_MAX; });
  if (kind(node) != Kind::product || inner.size() > most_factors_opened || !fits) {
    out.push_back({node, power});
    return;
  }
  for (const Factor& factor : inner) out.push_back({factor.node, factor.power * power});
}

Expr Graph::product(std::span<const Expr> factors) {
  NumberId coefficient = number_one;
  std::vector<Factor> opened;
  opened.reserve(2 * factors.size() + 4);
  for (const Expr& factor : factors) {
    coefficient = times(coefficient, factor.coefficient);
    append_factors(factor.node, 1, opened);
  }
  if (coefficient == number_zero) return {};
  return {coefficient, monomial(std::move(opened))};
}

Expr Graph::multiply(Expr a, Expr b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (a.is_rational()) return {times(a.coefficient, b.coefficient), b.node};
  if (b.is_rational()) return {times(a.coefficient, b.coefficient), a.node};
  return product(std::array{a, b});
}

Expr Graph::power(Expr base, std::uint32_t exponent) {
  if (exponent == 0) return integer(1);
  NumberId coefficient = base.coefficient;
  if (coefficient != number_one) {
    Rational result{1, 0};
    Rational square = numbers_[coefficient];
    for (std::uint32_t rest = exponent; rest != 0; rest >>= 1U) {
      if ((rest & 1U) != 0) result *= square;
      if (rest > 1) square *= square;
    }
    coefficient = intern(result);
  }
  std::vector<Factor> opened;
  append_factors(base.node, exponent, opened);
  return {coefficient, monomial(std::move(opened))};
}

Expr Graph::apply(Function function, Expr argument) {
  if (function == Function::reciprocal) {
    const NumberId inverse = intern(Rational{1, 0} / numbers_[argument.coefficient]);
    if (argument.is_rational()) return {inverse, node_one};
    return {inverse, intern(Kind::function, function, std::array{plain(argument.node)}, {})};
  }
  if (argument.is_zero()) return function == Function::sin ? Expr{} : integer(1);
  if (function == Function::log && argument == plain(node_one)) return {};
  return plain(intern(Kind::function, function, std::array{argument}, {}));
}

std::vector<NodeId> Graph::reachable(std::span<const Expr> roots) const {
  std::vector<bool> seen(nodes_.size());
  std::vector<NodeId> found;
  const auto visit = [&](NodeId node) {
    if (!seen[node]) found.push_back(node);
    seen[node] = true;
  };
  for (const Expr& root : roots) visit(root.node);
  for (std::size_t next = 0; next < found.size();) for_each_child(found[next++], visit);
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace rootpath
