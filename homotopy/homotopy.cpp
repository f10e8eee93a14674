#include "homotopy/homotopy.hpp"

#include <algorithm>

#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// Leaves room below for the last word of a quad-double and for the variables' own powers.
constexpr Wide double_range = 1e200L;

// The sum of the moduli of the coefficients and the degree that an expansion could have at most.
struct Majorant {
  Wide sum = 1;
  double degree = 0;
};

Wide size_of(const Rational& value) { return modulus(rounded(value, double_bits)); }

std::vector<CoefficientBound> coefficient_bounds(const Graph& graph, std::span<const Expr> equations,
                                                 std::span<const NodeId> coordinates) {
  std::vector<Majorant> known(graph.size());
  std::vector<Wide> sizes;
  const auto of = [&](Expr term) {
    if (term.coefficient >= sizes.size()) sizes.resize(2 * term.coefficient + 1, -1);
    if (sizes[term.coefficient] < 0) sizes[term.coefficient] = size_of(graph.value(term.coefficient));
    return Majorant{sizes[term.coefficient] * known[term.node].sum, known[term.node].degree};
  };
  for (const NodeId node : coordinates) known[node].degree = 1;
  for (const NodeId node : graph.reachable(equations)) {
    Majorant& total = known[node];
    if (graph.kind(node) == Kind::sum) {
      total.sum = 0;
      for (const Expr& term : graph.terms(node)) {
        const Majorant part = of(term);
        total = {total.sum + part.sum, std::max(total.degree, part.degree)};
      }
    } else if (graph.kind(node) != Kind::product && !graph.has_symbols(node)) {
      total.sum = modulus(enclose_constants(graph, std::array{plain(node)}, double_bits)[0].centre);
    }
    for (const Factor& factor : graph.factors(node)) {
      if (known[factor.node].sum != 1)
        total.sum *= std::pow(known[factor.node].sum, static_cast<Wide>(factor.power));
      total.degree += known[factor.node].degree * factor.power;
    }
  }
  std::vector<CoefficientBound> bounds;
  bounds.reserve(equations.size());
  for (const Expr& equation : equations) {
    const Majorant whole = of(equation);
    bounds.push_back(bound_from_coefficients(static_cast<double>(whole.sum), std::max(whole.degree, 1.0)));
  }
  return bounds;
}

bool fits_double(const Program& program) {
  const auto fits = [](Wide size) { return size == 0 || (size < double_range && size > 1 / double_range); };
  const auto fits_part = [](const mpq_class& part) {
    const auto length = [](const mpz_class& z) {
      return static_cast<long>(mpz_sizeinbase(z.get_mpz_t(), 2));
    };
    return std::abs(length(part.get_num()) - length(part.get_den())) < std::ilogb(double_range);
  };
  return std::ranges::all_of(program.coefficients,
                             [&](NumberId number) {
                               const Rational& value = program.graph->value(number);
                               return fits_part(value.re) && fits_part(value.im);
                             }) &&
         std::ranges::all_of(enclose_constants(*program.graph, program.constants, double_bits),
                             [&](const Ball& ball) { return fits(modulus(ball.centre)); });
}

}  // namespace

Homotopy make_homotopy(const std::shared_ptr<Graph>& graph, std::span<const Expr> equations,
                       const ProgramInputs& inputs, Arrangement arrangement, bool bounded_constants) {
  Homotopy homotopy;
  homotopy.equations.assign(equations.begin(), equations.end());
  homotopy.inputs = inputs;
  homotopy.coefficient_bounds = coefficient_bounds(*graph, equations, inputs.coordinates);
  homotopy.program = compile(graph, equations, inputs, series_order);
  homotopy.bounds_hold = bounded_constants && !arrangement.groups.empty();
  homotopy.fits_double = fits_double(homotopy.program);
  homotopy.arrangement = std::move(arrangement);
  return homotopy;
}

}  // namespace rootpath
