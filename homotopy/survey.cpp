#include "homotopy/survey.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "algebra/exact_system.hpp"
#include "numeric/error.hpp"
#include "numeric/random.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// Products of terms that expanding may take: some tenths of a second.
constexpr std::size_t expansion_budget = 1'500'000;
// Entries in all the supports together.
constexpr std::size_t most_support_entries = 50'000'000;
// An equation that cannot be expanded is zero if its ball at a random point holds zero at this precision.
constexpr int zero_test_bits = 4096;

double log2_modulus(const Cmp& z) {
  long exponent = 0;
  const Mp size = z.im.is_zero() ? z.re : Mp::combine(mpfr_hypot, z.re, z.im);
  const double fraction = mpfr_get_d_2exp(&exponent, size.get(), MPFR_RNDN);
  return std::log2(std::abs(fraction)) + static_cast<double>(exponent);
}

double log2_of(const mpz_class& z) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, z.get_mpz_t());
  return std::log2(std::abs(fraction)) + static_cast<double>(exponent);
}

double log2_modulus(const Rational& value) {
  if (sgn(value.im) == 0) return log2_of(value.re.get_num()) - log2_of(value.re.get_den());
  return log2_modulus(rounded(value, double_bits));
}

// Terms that differ only in irrational constants share an exponent, and may cancel.
TermSizes term_sizes(Graph& graph, Expansion& expansion, std::span<const NodeId> variables) {
  TermSizes terms;
  std::map<Exponent, std::pair<std::vector<Expr>, Expansion>> irrational;
  std::vector<Factor> constants;
  const auto split = [&](const Expr& term) {
    Exponent exponent(variables.size());
    constants.clear();
    for (const Factor& factor : factors_of(graph, term.node)) {
      const auto place = std::lower_bound(variables.begin(), variables.end(), factor.node);
      if (place != variables.end() && *place == factor.node) {
        exponent[static_cast<std::size_t>(place - variables.begin())] = static_cast<int>(factor.power);
      } else {
        constants.push_back(factor);
      }
    }
    return exponent;
  };
  bool rational = true;
  for (const Expr& term : expansion) {
    terms.support.push_back(split(term));
    terms.logs.push_back(log2_modulus(graph.value(term.coefficient)));
    rational = rational && constants.empty();
  }
  if (rational) return terms;
  for (const Expr& term : expansion) {
    auto& [coefficient, whole] = irrational[split(term)];
    coefficient.push_back({term.coefficient, graph.monomial(constants)});
    whole.push_back(term);
  }
  terms = {};
  expansion.clear();
  for (const auto& [exponent, parts] : irrational) {
    const Expr coefficient = graph.sum(parts.first);
    const Ball value = enclose_constants(graph, std::array{coefficient}, double_bits)[0];
    if (value.contains_zero() && is_known_nonzero(graph, coefficient)) {
      throw InputError(Fault::bad_size,
                       "an irrational coefficient is not zero, but cancels in over a thousand digits; write "
                       "it in a form that does not cancel, or as a decimal");
    }
    if (value.contains_zero()) continue;
    terms.support.push_back(exponent);
    terms.logs.push_back(log2_modulus(value.centre));
    expansion.insert(expansion.end(), parts.second.begin(), parts.second.end());
  }
  return terms;
}

Ball value_somewhere(const Graph& graph, Expr equation, std::span<const NodeId> variables,
                     std::span<const int> scales, int bits) {
  Random random(0, "somewhere");
  std::vector<Ball> point;
  for (std::size_t j = 0; j < variables.size(); ++j)
    point.push_back({ldexp(rounded(random.phase(), bits), scales.empty() ? 0 : scales[j])});
  return enclose(graph, std::array{equation}, variables, point, bits)[0];
}

template <class Measure>
double most_over_numbers(const Graph& graph, std::span<const Expr> expressions, Measure measure) {
  std::vector<NumberId> numbers;
  for (const Expr& expression : expressions) numbers.push_back(expression.coefficient);
  for (const NodeId node : graph.reachable(expressions)) {
    for (const Expr& term : graph.terms(node)) numbers.push_back(term.coefficient);
  }
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  double most = 0;
  for (const NumberId number : numbers) most = std::max(most, measure(graph.value(number)));
  return most;
}

constexpr double digits_per_bit = std::numbers::ln2 / std::numbers::ln10;

// The digits of the largest or least power of an irrational constant.
double irrational_digits(const Graph& graph, Expr equation) {
  std::vector<Expr> constants;
  std::vector<double> powers;
  const auto add = [&](NodeId node, double power) {
    if (node == node_one || graph.has_symbols(node)) return;
    constants.push_back(plain(node));
    powers.push_back(power);
  };
  for (const NodeId node : graph.reachable(std::span(&equation, 1))) {
    add(node, 1);
    for (const Factor& factor : graph.factors(node)) add(factor.node, factor.power);
  }
  if (constants.empty()) return 0;
  const std::vector<Ball> values = enclose_constants(graph, constants, double_bits);
  double most = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!values[k].contains_zero())
      most = std::max(most, powers[k] * std::abs(log2_modulus(values[k].centre)));
  }
  return most * digits_per_bit;
}

}  // namespace

std::vector<SurveyedEquation> survey(Graph& graph, std::span<const Expr> equations,
                                     std::span<const NodeId> variables) {
  std::vector<std::optional<Expansion>> expansions = expand(graph, equations, expansion_budget);
  std::vector<SurveyedEquation> result;
  std::size_t entries = 0;
  const bool searchable = std::is_sorted(variables.begin(), variables.end());
  for (std::size_t i = 0; i < equations.size(); ++i) {
    SurveyedEquation equation{equations[i], std::move(expansions[i]), {}};
    if (equation.expansion) entries += equation.expansion->size() * variables.size();
    if (entries > most_support_entries || !searchable) equation.expansion.reset();
    if (equation.expansion) {
      const std::size_t terms = equation.expansion->size();
      equation.terms = term_sizes(graph, *equation.expansion, variables);
      equation.drops_terms = equation.expansion->size() < terms;
    }
    const auto vanishes = [&](int bits) {
      return value_somewhere(graph, equation.written, variables, {}, bits).contains_zero();
    };
    const bool is_zero =
        equation.expansion ? equation.expansion->empty() : vanishes(double_bits) && vanishes(zero_test_bits);
    if (!is_zero) result.push_back(std::move(equation));
  }
  return result;
}

double log_size(const Graph& graph, const SurveyedEquation& equation, std::span<const NodeId> variables,
                std::span<const int> scales) {
  if (!equation.expansion) {
    for (int bits = 2 * double_bits;; bits *= 4) {
      const Ball value = value_somewhere(graph, equation.written, variables, scales, bits);
      if (!value.contains_zero()) return log2_modulus(value.centre);
      if (bits > zero_test_bits) return 0;
    }
  }
  const std::vector<double> logs = scaled_logs(equation.terms, scales);
  const double largest = std::ranges::max(logs);
  double squares = 0;
  for (const double value : logs) squares += std::exp2(2 * (value - largest));
  return largest + std::log2(squares) / 2;
}

std::vector<Cdouble> coefficients_at(const Graph& graph, const SurveyedEquation& equation,
                                     const Support& exponents, std::span<const int> scales) {
  std::vector<Cdouble> coefficients(exponents.size());
  if (!equation.expansion) return coefficients;
  const Support& support = equation.terms.support;
  const std::vector<double> logs = scaled_logs(equation.terms, scales);
  const double size = log_size(graph, equation, {}, scales);
  for (std::size_t p = 0; p < exponents.size(); ++p) {
    const auto k = static_cast<std::size_t>(std::ranges::find(support, exponents[p]) - support.begin());
    if (k == support.size()) continue;
    const Cwide value = widen(rounded(graph.value((*equation.expansion)[k].coefficient), double_bits));
    if (std::isnormal(modulus(value)))
      coefficients[p] = narrow(value / modulus(value)) * std::exp2(logs[k] - size);
  }
  return coefficients;
}

double spread_digits(std::span<const SurveyedEquation> equations, std::span<const int> scales) {
  double most = 0;
  for (const SurveyedEquation& equation : equations) {
    if (!equation.expansion) continue;
    const std::vector<double> logs = scaled_logs(equation.terms, scales);
    most = std::max(most, std::ranges::max(logs) - std::ranges::min(logs));
  }
  return most * digits_per_bit;
}

double significant_digits(const Rational& value) {
  double most = 0;
  for (const mpz_class* part :
       {&value.re.get_num(), &value.re.get_den(), &value.im.get_num(), &value.im.get_den()}) {
    if (mpz_cmpabs_ui(part->get_mpz_t(), 1) <= 0) continue;
    mpz_class rest = *part >> mpz_scan1(part->get_mpz_t(), 0);
    if (mpz_divisible_ui_p(rest.get_mpz_t(), 5) != 0)
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
    most = std::max(most, log2_of(rest) * digits_per_bit);
  }
  return most;
}

double significant_digits(const Graph& graph, std::span<const Expr> expressions) {
  return most_over_numbers(graph, expressions,
                           [](const Rational& value) { return significant_digits(value); });
}

double magnitude_digits(const Rational& value) {
  return sgn(value.re) == 0 && sgn(value.im) == 0 ? 0 : std::abs(log2_modulus(value)) * digits_per_bit;
}

double magnitude_digits(const Graph& graph, std::span<const Expr> expressions) {
  return most_over_numbers(graph, expressions, [](const Rational& value) { return magnitude_digits(value); });
}

double chain_digits(const Graph& graph, std::span<const Expr> equations) {
  // Long coefficients are measurements, which conspire no more than their first digits do.
  constexpr double most_length = 3;
  // The coefficients of a sum of a few terms can double a difference, even if they are all 1.
  constexpr double least_length = 0.3;
  const auto height = [&](const Rational& value) {
    return std::max(magnitude_digits(value),
                    std::clamp(significant_digits(value), least_length, most_length));
  };
  double total = 0;
  for (const Expr& equation : equations)
    total += std::max(most_over_numbers(graph, std::span(&equation, 1), height),
                      irrational_digits(graph, equation));
  return total;
}

bool has_real_coefficients(const Graph& graph, std::span<const Expr> expressions) {
  const auto is_real = [&](const Expr& term) { return sgn(graph.value(term.coefficient).im) == 0; };
  // An equation's own coefficient is not looked at: it changes no root.
  return std::ranges::all_of(graph.reachable(expressions), [&](NodeId node) {
    if (!std::ranges::all_of(graph.terms(node), is_real)) return false;
    if (graph.kind(node) != Kind::function || graph.function(node) != Function::log) return true;
    if (graph.has_symbols(node)) return false;
    const Ball argument = enclose_constants(graph, graph.terms(node), double_bits)[0];
    return !argument.contains_zero() && Mp() < argument.centre.re;
  });
}

}  // namespace rootpath
