#include "solver/univariate/univariate.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/modular.hpp"
#include "homotopy/survey.hpp"
#include "roots/order.hpp"
#include "solver/setup.hpp"
#include "solver/univariate/discs.hpp"

namespace rootpath {
namespace {

using univariate::Disc;
using univariate::Polynomial;

// The iteration's work grows with the square of the degree.
constexpr std::size_t most_degree = 20'000;
// That of tracking grows with the degree times the terms, so it wins where there are this many roots for each
// term, provided that the roots' powers stay within double's range.
constexpr std::size_t roots_per_term_to_track = 100;
constexpr double most_power_bits_to_track = 200;
// A root is written as a double if the tolerance is no finer than this, and no other root is this near.
constexpr Wide finest_double_tolerance = 1e-15L;
constexpr Wide least_double_gap = 1e-12L;
constexpr int spare_output_bits = 12;

struct Input {
  std::vector<Rational> coefficients;  // Without the factors x.
  std::uint32_t zero_roots = 0;
  std::size_t terms = 0;
  bool is_squarefree = false;  // Those factors apart.
};

// Nothing unless the problem is one polynomial with rational coefficients, which is not constant.
std::optional<Input> input_of(const Problem& problem) {
  const System& system = problem.system;
  if (problem.mode != Mode::solve || system.variables.size() != 1 || system.equations.size() != 1 ||
      system.groups.size() != 1 || system.groups[0].projective) {
    return std::nullopt;
  }
  Graph graph = system.graph;
  const NodeId x = system.variables[0].node;
  const std::vector<Expr> equations = with_values(graph, with_random_values(graph, problem),
                                                  nodes_of(system.parameters), problem.final_parameters);
  std::vector<SurveyedEquation> surveyed = survey(graph, equations, std::span(&x, 1));
  if (surveyed.empty()) return std::nullopt;
  std::optional<Expansion> expansion = std::move(surveyed[0].expansion);
  if (!expansion || expansion->empty()) return std::nullopt;
  std::vector<std::uint32_t> powers;
  for (const Expr& term : *expansion) {
    const std::vector<Factor> factors = factors_of(graph, term.node);
    if (factors.size() > 1 || (factors.size() == 1 && factors[0].node != x)) return std::nullopt;
    powers.push_back(factors.empty() ? 0 : factors[0].power);
  }
  const auto [least, degree] = std::ranges::minmax(powers);
  if (degree == 0 || degree > most_degree) return std::nullopt;
  Input input{std::vector<Rational>(degree - least + 1), least, powers.size()};
  for (std::size_t k = 0; k < powers.size(); ++k) {
    Expr& term = (*expansion)[k];
    input.coefficients[powers[k] - least] = graph.value(term.coefficient);
    if (least > 0) term.node = graph.monomial({{x, powers[k] - least}});
  }
  input.is_squarefree = degree == least || is_squarefree(graph, *expansion, x);
  return input;
}

bool tracking_is_faster(const Input& input, const Polynomial& p) {
  const std::size_t degree = p.size() - 1;
  if (!input.is_squarefree || input.zero_roots > 1 || degree < roots_per_term_to_track * input.terms)
    return false;
  const auto sizes = univariate::root_sizes(p);
  return (sizes.back().first - sizes.front().first) * static_cast<double>(degree) < most_power_bits_to_track;
}

PathResult result_of(const Disc& disc, const Options& options) {
  const Wide size = modulus(disc.centre);
  const bool is_crowded = disc.gap < size * least_double_gap;
  const Wide tolerance = std::min(options.endgame.final_tolerance,
                                  is_crowded ? disc.gap / size * univariate::largest_gap_share : 1);
  const int bits =
      tolerance >= finest_double_tolerance ? double_bits : spare_output_bits - std::ilogb(tolerance);
  // A part that the radius does not tell from zero becomes zero, which moves it by up to that radius.
  const auto shown = [&](const Mp& part) {
    return std::abs(part.to_wide()) <= disc.radius ? Mp::zero(bits) : Mp(part, bits);
  };
  const Cmp z{shown(disc.centre.re), shown(disc.centre.im)};
  const auto fits_double = [](const Mp& part) { return part.is_zero() || std::isnormal(part.to_double()); };
  const bool is_simple = disc.multiplicity == 1;
  PathResult result;
  result.point = bits == double_bits && fits_double(z.re) && fits_double(z.im) ? Point(std::vector{narrow(z)})
                                                                               : Point(std::vector{z});
  result.error = 3 * disc.radius + std::ldexp(2 * size, -bits);
  result.residual = disc.residual;
  // A scaled 1-by-1 matrix has the condition 1, unless it is zero.
  result.condition = is_simple ? 1 : std::ldexp(Wide{1}, double_bits);
  result.most_bits = static_cast<std::uint16_t>(disc.bits);
  result.outcome = is_simple ? Outcome::regular : Outcome::singular;
  result.reality = !disc.is_real     ? Reality::nonreal
                   : options.certify ? Reality::real
                                     : Reality::real_not_proved;
  result.certified = is_simple && options.certify;
  return result;
}

Solution solution_of(std::span<const Disc> discs, const Options& options) {
  Solution solution{.variable_scales = {0}, .required = options.required};
  for (const Disc& disc : discs) {
    const PathResult result = result_of(disc, options);
    Root root{.path = static_cast<std::uint32_t>(solution.paths.size()),
              .other_paths = std::vector<std::uint32_t>(disc.multiplicity - 1),
              .multiplicity = disc.multiplicity,
              .reality = result.reality,
              .singular = disc.multiplicity > 1,
              .certified = result.certified};
    std::iota(root.other_paths.begin(), root.other_paths.end(), root.path + 1);
    solution.roots.push_back(std::move(root));
    solution.paths.insert(solution.paths.end(), disc.multiplicity, result);
  }
  sort_roots(solution.roots, solution.paths);
  // The multiplicities are exact, but the highest grade promises that every root is simple and certified.
  solution.complete = options.certify && solution.roots.size() == solution.paths.size();
  solution.grade = solution.complete ? Grade::proved : Grade::counted;
  if (!solution.complete) solution.exact_count = solution.paths.size();
  return solution;
}

}  // namespace

std::optional<Solution> solve_univariate(const Problem& problem, const Options& options,
                                         const std::atomic<bool>* stop) {
  const std::optional<Input> input = is_about_paths(options) ? std::nullopt : input_of(problem);
  if (!input) return std::nullopt;
  const Polynomial p = univariate::without_denominators(input->coefficients);
  if (tracking_is_faster(*input, p)) return std::nullopt;
  const auto factors = univariate::squarefree_factors(p, input->is_squarefree);
  if (!factors) return std::nullopt;
  // All of a double's digits are right, and the error that is reported, some radii, is within the tolerance.
  const Wide tolerance = std::min(0x1p-53L, options.endgame.final_tolerance / 16);
  std::optional<std::vector<Disc>> discs = univariate::enclose_roots(
      *factors, {tolerance, options.tracker.most_bits, input->zero_roots > 0, stop});
  if (!discs) return std::nullopt;
  if (input->zero_roots > 0)
    discs->push_back({.bits = double_bits, .multiplicity = input->zero_roots, .is_real = true});
  return solution_of(*discs, options);
}

}  // namespace rootpath
