#include "parser/zero_test.hpp"

namespace rootpath::parsing {
namespace {

// One more than a multiple of four, so that -1 has a square root.
constexpr std::uint64_t prime = 0x3d6f1c9a5b27e571;
constexpr std::uint64_t imaginary_unit = 0xa04a60947781197;

constexpr std::uint64_t times(std::uint64_t a, std::uint64_t b) {
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(a) * b % prime);
}
static_assert(times(imaginary_unit, imaginary_unit) == prime - 1);

std::uint64_t power(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t result = 1;
  for (; exponent != 0; exponent >>= 1U, base = times(base, base)) {
    if ((exponent & 1U) != 0) result = times(result, base);
  }
  return result;
}

std::uint64_t inverse(std::uint64_t value) { return value == 1 ? 1 : power(value, prime - 2); }

std::uint64_t reduced(const mpq_class& value) {
  return times(mpz_fdiv_ui(value.get_num_mpz_t(), prime), inverse(mpz_fdiv_ui(value.get_den_mpz_t(), prime)));
}

// Stands for a value that has no algebraic relation to any other.
std::uint64_t arbitrary(std::uint64_t a, std::uint64_t b) {
  return mix_hash(mix_hash(mix_hash(prime, a), b), imaginary_unit) % prime;
}

}  // namespace

std::uint64_t ZeroTest::residue(Expr expression) const {
  const Rational& coefficient = graph_.value(expression.coefficient);
  return times(reduced(coefficient.re) + times(imaginary_unit, reduced(coefficient.im)),
               residues_[expression.node]);
}

std::uint64_t ZeroTest::compute(NodeId node) const {
  const Kind kind = graph_.kind(node);
  if (kind == Kind::symbol || kind == Kind::pi) return arbitrary(node, prime);
  if (kind == Kind::function) {
    const std::uint64_t argument = residue(graph_.terms(node)[0]);
    const Function function = graph_.function(node);
    if (function == Function::reciprocal) return inverse(argument);
    return arbitrary(argument, static_cast<std::uint64_t>(function));
  }
  std::uint64_t total = kind == Kind::sum ? 0 : 1;
  for (const Expr& term : graph_.terms(node)) total = (total + residue(term)) % prime;
  for (const Factor& factor : graph_.factors(node))
    total = times(total, power(residues_[factor.node], factor.power));
  return total;
}

bool ZeroTest::vanishes(Expr expression, std::string_view place) {
  if (!graph_.has_symbols(expression.node)) return constants_.is_zero(expression, place);
  if (graph_.kind(expression.node) == Kind::symbol) return false;
  for (auto node = static_cast<NodeId>(residues_.size()); node <= expression.node; ++node) {
    const bool is_zero = !graph_.has_symbols(node) && constants_.is_zero(plain(node), place);
    residues_.push_back(is_zero ? 0 : compute(node));
  }
  return residues_[expression.node] == 0;
}

}  // namespace rootpath::parsing
