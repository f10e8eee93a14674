#include "parser/arithmetic.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "parser/limits.hpp"
#include "parser/number.hpp"
#include "parser/strings.hpp"
#include "slp/calculus.hpp"

namespace rootpath::parsing {
namespace {

constexpr std::string_view check_exponents = "Check the exponents, or rescale the system.";

// The root, if it is rational.
std::optional<mpq_class> exact_root(const mpq_class& value, const mpz_class& index) {
  mpq_class root;
  if (!index.fits_uint_p() || mpz_root(root.get_num_mpz_t(), value.get_num_mpz_t(), index.get_ui()) == 0 ||
      mpz_root(root.get_den_mpz_t(), value.get_den_mpz_t(), index.get_ui()) == 0) {
    return {};
  }
  return root;
}

// About how many bits a power of `value` gains with each factor.
std::size_t growth_bits(const Rational& value) {
  const auto bits = [](const mpz_class& z) { return mpz_sizeinbase(z.get_mpz_t(), 2) - 1; };
  return bits(value.re.get_num()) + bits(value.re.get_den()) + bits(value.im.get_num()) +
         bits(value.im.get_den());
}

bool may_be_real(const Ball& ball) { return std::abs(ball.centre.im.to_wide()) <= ball.radius; }

}  // namespace

Arithmetic::Arithmetic(Graph& graph, const Source& source)
    : graph_(graph),
      source_(source),
      constants_(graph, source),
      zero_test_(graph, constants_),
      traits_(graph.size()) {}

Arithmetic::Traits Arithmetic::traits_of(NodeId node, std::string_view place) const {
  std::uint64_t degree = 0;
  std::uint64_t parameter_degree = 0;
  std::uint8_t inputs = 0;
  for (const Expr& term : graph_.terms(node)) {
    degree = std::max<std::uint64_t>(degree, traits_[term.node].degree);
    parameter_degree = std::max<std::uint64_t>(parameter_degree, traits_[term.node].parameter_degree);
    inputs |= traits_[term.node].inputs;
  }
  for (const Factor& factor : graph_.factors(node)) {
    if (factor.power > limits::degree)
      source_.fail_limit(place, "the degree", limits::degree, check_exponents);
    degree += std::uint64_t{factor.power} * traits_[factor.node].degree;
    parameter_degree += std::uint64_t{factor.power} * traits_[factor.node].parameter_degree;
    inputs |= traits_[factor.node].inputs;
  }
  if (graph_.kind(node) == Kind::function) degree = std::min<std::uint64_t>(degree, 1);
  if (degree > limits::degree) source_.fail_limit(place, "the degree", limits::degree, check_exponents);
  if (parameter_degree > limits::parameter_degree) {
    source_.fail_limit(place, "the degree in parameters and random constants", limits::parameter_degree,
                       check_exponents);
  }
  return {static_cast<std::uint32_t>(degree), static_cast<std::uint32_t>(parameter_degree), inputs};
}

Expr Arithmetic::checked(Expr result, std::string_view place) {
  for (auto node = static_cast<NodeId>(traits_.size()); node < graph_.size(); ++node) {
    traits_.push_back(traits_of(node, place));
    if (!graph_.has_symbols(node)) constants_.add(node, place);
    if (graph_.kind(node) == Kind::function && uses(plain(node), Input::variable))
      functions_.emplace(node, place);
  }
  charge(bits_of(graph_.value(result.coefficient)), place);
  return result;
}

void Arithmetic::charge(std::size_t bits, std::string_view place) {
  if (bits <= limits::long_number_bits) return;
  if (bits > limits::constant_bits) {
    source_.fail_limit(place, "the size in bits of an exact constant", limits::constant_bits,
                       check_exponents);
  }
  long_number_bits_ += bits;
  if (const std::size_t limit = limits::total_long_number_bits(source_.text().size());
      long_number_bits_ > limit) {
    source_.fail_limit(place, "the size in bits of all long constants together", limit, check_exponents);
  }
}

bool Arithmetic::is_real(Expr constant, std::string_view place) {
  if (constant.is_rational()) return sgn(graph_.value(constant.coefficient).im) == 0;
  return may_be_real(constants_.value(constant, place));
}

NodeId Arithmetic::symbol(Input input) {
  const bool is_variable = input == Input::variable;
  traits_.push_back({is_variable ? 1U : 0U, is_variable ? 0U : 1U, static_cast<std::uint8_t>(input)});
  return graph_.symbol();
}

Expr Arithmetic::literal(std::string_view text, bool negative, std::string_view place) {
  long small = 0;
  if (const auto read = std::from_chars(text.begin(), text.end(), small);
      read.ec == std::errc{} && read.ptr == text.end()) {
    return graph_.integer(negative ? -small : small);
  }
  std::optional<mpq_class> value = read_real(text);
  if (!value) source_.fail(place, literal_limits_cause(), "Rescale the system.", Fault::bad_size);
  if (negative) *value = -*value;
  return checked(graph_.number({std::move(*value), {}}), place);
}

Expr Arithmetic::sum(std::span<Expr> terms, std::string_view place) {
  // Like terms are added here, where the growth of a common denominator can be stopped.
  std::sort(terms.begin(), terms.end(), [](const Expr& a, const Expr& b) { return a.node < b.node; });
  std::size_t kept = 0;
  for (std::size_t next = 0; next < terms.size();) {
    Expr term = terms[next++];
    if (next < terms.size() && terms[next].node == term.node) {
      Rational total = graph_.value(term.coefficient);
      for (; next < terms.size() && terms[next].node == term.node; ++next) {
        total.re += graph_.value(terms[next].coefficient).re;
        total.im += graph_.value(terms[next].coefficient).im;
        charge(bits_of(total), place);
      }
      term.coefficient = graph_.intern(total);
    }
    if (!term.is_zero()) terms[kept++] = term;
  }
  return checked(graph_.sum(terms.first(kept)), place);
}

Expr Arithmetic::product(std::span<Expr> factors, std::string_view place) {
  NumberId coefficient = number_one;
  std::size_t kept = 0;
  for (const Expr factor : factors) {
    if (factor.coefficient != number_one) {
      coefficient = graph_.times(coefficient, factor.coefficient);
      charge(bits_of(graph_.value(coefficient)), place);
    }
    if (!factor.is_rational()) factors[kept++] = plain(factor.node);
  }
  if (coefficient == number_zero) return {};
  if (kept > limits::degree) {
    source_.fail_limit(place, "the number of factors in a term", limits::degree,
                       "Write the term with powers.");
  }
  return checked({coefficient, kept == 1 ? factors[0].node : graph_.product(factors.first(kept)).node},
                 place);
}

Expr Arithmetic::negate(Expr value, std::string_view place) {
  if (value.coefficient == number_one) return {graph_.integer(-1).coefficient, value.node};
  return checked({graph_.intern(-graph_.value(value.coefficient)), value.node}, place);
}

Expr Arithmetic::reciprocal(Expr value, std::string_view place) {
  if (vanishes(value, place))
    source_.fail(place, "division by zero", "Correct the divisor, whose value is zero.");
  const Expr result = checked(graph_.apply(Function::reciprocal, value), place);
  if (uses(value, Input::variable)) reciprocals_.push_back(result);
  return result;
}

Expr Arithmetic::quotient(Expr numerator, Expr denominator, std::string_view place) {
  std::array factors{numerator, reciprocal(denominator, place)};
  return product(factors, place);
}

Expr Arithmetic::difference(Expr left, Expr right, std::string_view place) {
  std::array terms{left, negate(right, place)};
  return sum(terms, place);
}

std::vector<Expr> Arithmetic::derivatives(std::span<const Expr> expressions, std::span<const NodeId> symbols,
                                          std::string_view place) {
  derivative_work_ += graph_.size();
  for (const NodeId node : graph_.reachable(expressions))
    derivative_work_ += graph_.factors(node).size() * graph_.factors(node).size();
  if (derivative_work_ > limits::derivative_work) {
    source_.fail_limit(place, "the work of differentiating", limits::derivative_work,
                       "Write the derivatives out.");
  }
  std::vector<Expr> results = differentiate(graph_, expressions, symbols);
  for (const Expr result : results) checked(result, place);
  return results;
}

Expr Arithmetic::apply(Function function, Expr argument, std::string_view place) {
  if (function == Function::log && vanishes(argument, place))
    source_.fail(place, "the logarithm of zero", "Correct the argument, whose value is zero.");
  return checked(graph_.apply(function, argument), place);
}

// Refuses a constant exponent that is not real, and uncovers an integer in disguise, like Pi/Pi.
Expr Arithmetic::real_exponent(Expr exponent, std::string_view place) {
  if (graph_.has_symbols(exponent.node)) return exponent;
  if (exponent.is_rational() && sgn(graph_.value(exponent.coefficient).im) == 0) return exponent;
  const Ball ball = constants_.value(exponent, place);
  if (exponent.is_rational() || !may_be_real(ball)) {
    source_.fail(place, "the exponent is not real", "Write a complex power with exp.");
  }
  const double nearest = std::round(ball.centre.re.to_double());
  if (std::abs(nearest) > limits::degree)
    source_.fail_limit(place, "the exponent", limits::degree, check_exponents);
  std::array difference{exponent, graph_.integer(-static_cast<long>(nearest))};
  return vanishes(sum(difference, place), place) ? graph_.integer(static_cast<long>(nearest)) : exponent;
}

Expr Arithmetic::power(Expr base, Expr exponent, std::string_view place) {
  if (uses(exponent, Input::variable)) {
    source_.fail(place, "not a polynomial: an unknown is in an exponent",
                 "Use a constant exponent. Under 'UserHomotopy: 1', exp may take an unknown.");
  }
  exponent = real_exponent(exponent, place);
  const mpq_class& value = graph_.value(exponent.coefficient).re;
  if (exponent.is_rational() && value.get_den() == 1) return integer_power(base, value.get_num(), place);
  if (exponent.is_rational() && sgn(value) < 0 && uses(base, Input::variable))
    return reciprocal(fractional_power(base, negate(exponent, place), place), place);
  return fractional_power(base, exponent, place);
}

Expr Arithmetic::square_root(Expr value, std::string_view place) {
  const Expr half = graph_.number({mpq_class(1, 2), 0});
  if (graph_.has_symbols(value.node) || vanishes(value, place)) return fractional_power(value, half, place);
  if (!is_real(value, place))
    return apply(Function::exp, graph_.multiply(half, apply(Function::log, value, place)), place);
  if (Mp() < constants_.value(value, place).centre.re) return fractional_power(value, half, place);
  return graph_.multiply(imaginary_unit(), fractional_power(negate(value, place), half, place));
}

Expr Arithmetic::integer_power(Expr base, const mpz_class& exponent, std::string_view place) {
  if (mpz_cmpabs_ui(exponent.get_mpz_t(), limits::degree) > 0) {
    source_.fail_limit(place, "the exponent", limits::degree, check_exponents);
  }
  if (sgn(exponent) < 0) base = reciprocal(base, place);
  const auto size = static_cast<std::uint32_t>(exponent.get_ui());  // GMP drops the sign.
  charge(size * growth_bits(graph_.value(base.coefficient)), place);
  return checked(graph_.power(base, size), place);
}

Expr Arithmetic::fractional_power(Expr base, Expr exponent, std::string_view place) {
  if (vanishes(base, place)) {
    const bool negative =
        !graph_.has_symbols(exponent.node) && constants_.value(exponent, place).centre.re < 0;
    return negative ? reciprocal(base, place) : Expr{};
  }
  if (!graph_.has_symbols(base.node)) {
    if (!is_real(base, place) || constants_.value(base, place).centre.re < 0) {
      source_.fail(place, "a power whose exponent is not an integer needs a real base that is not negative",
                   "Write out the root that you mean, such as 2*I for (-4)^(1/2).");
    }
  }
  if (base.is_rational() && exponent.is_rational()) {
    const mpq_class& fraction = graph_.value(exponent.coefficient).re;
    if (const auto root = exact_root(graph_.value(base.coefficient).re, fraction.get_den())) {
      return *root == 1 ? base : integer_power(graph_.number({*root, 0}), fraction.get_num(), place);
    }
  }
  std::array factors{exponent, checked(graph_.apply(Function::log, base), place)};
  return checked(graph_.apply(Function::exp, product(factors, place)), place);
}

}  // namespace rootpath::parsing
