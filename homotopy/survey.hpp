// What can be learnt of a system's equations before tracking: their terms and sizes, and the
// height of their coefficients.
#pragma once

#include <optional>

#include "algebra/expansion.hpp"
#include "homotopy/scaling.hpp"

namespace rootpath {

struct SurveyedEquation {
  Expr written;
  // Nothing where expanding would take too long.
  std::optional<Expansion> expansion;
  TermSizes terms;
  bool drops_terms = false;  // An irrational coefficient was taken for zero, which is no proof that it is.
};

// Equations that are identically zero are left out. Throws InputError for a coefficient that is not zero,
// but cannot be told from it.
[[nodiscard]] std::vector<SurveyedEquation> survey(Graph& graph, std::span<const Expr> equations,
                                                   std::span<const NodeId> variables);

// The binary logarithm of an equation's size once the variables are scaled.
[[nodiscard]] double log_size(const Graph& graph, const SurveyedEquation& equation,
                              std::span<const NodeId> variables, std::span<const int> scales);

// Roughly its coefficients at some exponents, in the scaled variables, with the equation at size 1.
// Irrational constants spoil their phases.
[[nodiscard]] std::vector<Cdouble> coefficients_at(const Graph& graph, const SurveyedEquation& equation,
                                                   const Support& exponents, std::span<const int> scales);

// How many decimal digits separate the largest and smallest coefficients of any one equation.
[[nodiscard]] double spread_digits(std::span<const SurveyedEquation> equations, std::span<const int> scales);

// The significant decimal digits of a number, or of the longest in some expressions: 1 for 5e-24, and
// 21 for 1 + 1e-20. A system can come about this close to a special one without being it.
[[nodiscard]] double significant_digits(const Rational& value);
[[nodiscard]] double significant_digits(const Graph& graph, std::span<const Expr> expressions);

// How many digits the numbers in the expressions are from 1, either way.
[[nodiscard]] double magnitude_digits(const Rational& value);
[[nodiscard]] double magnitude_digits(const Graph& graph, std::span<const Expr> expressions);

// The digits that the equations' coefficients can bring about together. A root's size is bounded by the sum
// of their heights (Hadamard's bound, for linear ones), and a chain of short coefficients comes close to it.
[[nodiscard]] double chain_digits(const Graph& graph, std::span<const Expr> equations);

// Whether the expressions are real wherever their symbols are. False where that is in doubt.
[[nodiscard]] bool has_real_coefficients(const Graph& graph, std::span<const Expr> expressions);

}  // namespace rootpath
