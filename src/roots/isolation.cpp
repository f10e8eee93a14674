// The variables in which the Jacobian is regular are solved for, as power series in the others.
// That leaves as many variables as the corank, usually one or two, for the dual space.
#include "roots/isolation.hpp"

#include <algorithm>
#include <functional>

#include "roots/dual_space.hpp"
#include "roots/local_series.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// The shadow point lies this many errors away, so that a somewhat low estimate does no harm.
constexpr Wide shadow_margin = 1e3;
// Stands in for an error of zero.
constexpr Wide exact_point_error = 1e-60L;

// A sure bound must be passed by this much, or by this share of it: a few paths may have been lost.
constexpr double least_margin = 3;
constexpr double margin_share = 0.25;
// Without one, the dimension must pass this, and this multiple of the bound and of every degree.
constexpr double unsure_dimension = 128;
constexpr double unsure_factor = 4;

// Where the nonzero numbers have lost half their digits, or keep fewer than this, the zeros may be
// small numbers: a tight cluster of roots, or one in a tiny coordinate, then looks like a curve.
constexpr Wide most_curve_noise = 1e-12L;

// A precision resolves the equations if it gives their values, this far from the point relative
// to each coordinate, to this relative accuracy. Otherwise rounding could hide whole terms.
constexpr double probe_distance = 1e-3;
constexpr Wide probe_accuracy = 1e-6L;
// An equation that this many bits do not resolve is zero in disguise.
constexpr int most_probe_bits = 4096;
constexpr int guard_bits = 64;
// A system can be as close to one with a curve as a product of its coefficients, one for each
// degree, is small. Hardware numbers see the difference if such a product is no longer than this.
constexpr std::size_t plain_coefficient_bits = 40;

// A few seconds of hardware products. One in MPFR costs about `bits / bits_per_cost` times as much.
constexpr std::uint64_t product_budget = 30'000'000;
constexpr int bits_per_cost = 20;
constexpr int hardware_bits = std::numeric_limits<Wide>::digits;

struct Question {
  const Graph& graph;
  const Circuit& circuit;
  std::span<const Cmp> point;
  Wide shift;              // Of the shadow point.
  double dimension_limit;  // No isolated root's dual space is larger.
};

double dimension_limit(const Circuit& circuit, double bound, bool bound_is_sure) {
  std::vector<double> degrees = circuit.degrees;
  std::sort(degrees.begin(), degrees.end(), std::greater<>());
  degrees.resize(std::max<std::size_t>(circuit.variable_count, 1), 1);
  double bezout = 1;
  for (const double degree : degrees) bezout *= std::max(degree, 1.0);
  return std::min(bezout, bound_is_sure
                              ? bound + std::max(least_margin, margin_share * bound)
                              : std::max(unsure_dimension, unsure_factor * std::max(bound, degrees[0])));
}

// The length of the longest coefficient. An irrational one is never plain.
std::size_t coefficient_bits(const Question& question) {
  std::size_t most = 0;
  for (const Expr& constant : question.circuit.constants) {
    if (!constant.is_rational()) most = std::max(most, plain_coefficient_bits + 1);
    const Rational& value = question.graph.value(constant.coefficient);
    for (const mpq_class* part : {&value.re, &value.im}) {
      most =
          std::max(most, mpz_sizeinbase(part->get_num_mpz_t(), 2) + mpz_sizeinbase(part->get_den_mpz_t(), 2));
    }
  }
  return most;
}

bool is_plain(const Question& question) {
  const auto bits = static_cast<double>(coefficient_bits(question));
  return std::all_of(question.circuit.degrees.begin(), question.circuit.degrees.end(),
                     [&](double degree) { return degree * bits <= plain_coefficient_bits; });
}

// The test at one precision.
template <class Real>
class Examination {
 public:
  Examination(const Question& question, int bits, std::uint64_t budget)
      : question_(question),
        arithmetic_(bits, budget),
        series_(question.circuit, constants(question, bits), arithmetic_),
        accuracy_(std::max(question.shift, arithmetic_.jitter())),
        jacobian_(arithmetic_, accuracy_, false) {}

  [[nodiscard]] bool resolves_equations() {
    Random random(0, "probe");
    std::vector<Cmp> probe;
    for (const Cmp& coordinate : question_.point) {
      const Cmp step = rounded(random.phase() * probe_distance, arithmetic_.bits());
      probe.push_back(coordinate + (modulus(coordinate) > question_.shift ? coordinate * step : step));
    }
    const SparseVector<Real> values = move_to(probe, 0);
    return std::all_of(values.begin(), values.end(), [](const auto& value) {
      return value.second.noise() < probe_accuracy * value.second.size();
    });
  }

  [[nodiscard]] LocalStructure run() {
    for (const auto& [equation, residual] : move_to(question_.point, question_.shift)) {
      if (residual.is_nonzero()) return {};
    }
    const auto tangents = jacobian_kernel();
    if (!tangents) return {};
    if (tangents->empty()) return {Isolation::isolated, 1};

    DualSpace<Real> dual(arithmetic_, accuracy_, tangents->size(), question_.circuit.outputs.size());
    Parts parts(question_.point.size());
    for (std::size_t k = 0; k < tangents->size(); ++k) add_term(parts, dual.key_of(k), (*tangents)[k]);
    for (std::size_t order = 1; order <= dual.highest_order(); ++order) {
      if (order > 1) {
        series_.set_degree(order - 1, std::move(parts));
        parts = solve_degree(order, dual);
      }
      const std::size_t before = dual.dimension();
      if (!dual.raise_order()) return {};
      if (dual.dimension() == before) return {Isolation::isolated, static_cast<std::uint32_t>(before)};
      if (static_cast<double>(dual.dimension()) > question_.dimension_limit) {
        const bool clear = std::max(jacobian_.worst_noise(), dual.worst_noise()) <
                           std::min(most_curve_noise, std::sqrt(accuracy_));
        return {clear ? Isolation::nonisolated : Isolation::undecided};
      }
    }
    return {};
  }

 private:
  using Parts = std::vector<SparseVector<Real>>;  // Each variable's terms of one degree.
  using Column = typename Echelon<Real>::Column;

  static std::vector<Cmp> constants(const Question& question, int bits) {
    std::vector<Cmp> values;
    for (const Ball& ball : enclose_constants(question.graph, question.circuit.constants, bits)) {
      values.push_back(ball.centre);
    }
    return values;
  }

  static void add_term(Parts& parts, std::uint64_t monomial, const SparseVector<Real>& by_variable) {
    for (const auto& [variable, coefficient] : by_variable) parts[variable][monomial] = coefficient;
  }

  // Centres the series on a point, and returns the equations' values there.
  SparseVector<Real> move_to(std::span<const Cmp> point, Wide shift) {
    Parts parts;
    for (const Cmp& coordinate : point) parts.push_back({{0, arithmetic_.uncertain(coordinate, shift)}});
    series_.set_degree(0, std::move(parts));
    return series_.newest_terms()[0];
  }

  std::optional<std::vector<SparseVector<Real>>> jacobian_kernel() {
    // A large coordinate moves in steps of its own size, so that the pivots compare like with like.
    Parts steps;
    for (const Cmp& coordinate : question_.point) {
      const Cwide step{std::max(Wide{1}, modulus(coordinate)), 0};
      steps.push_back({{steps.size(), arithmetic_.uncertain(rounded(step, double_bits))}});
    }
    series_.set_degree(1, steps);
    auto derivatives = series_.newest_terms();
    std::vector<Column> columns;
    for (std::size_t j = 0; j < steps.size(); ++j) columns.push_back({std::move(derivatives[j]), steps[j]});
    return jacobian_.append(std::move(columns));
  }

  // The variables' terms of this degree that cancel those of the regular equations. What is left
  // of the other equations goes to the dual space.
  Parts solve_degree(std::size_t degree, DualSpace<Real>& dual) {
    Parts parts(question_.point.size());
    series_.set_degree(degree, parts);
    for (auto& [monomial, coefficients] : series_.newest_terms()) {
      Column column{std::move(coefficients), {}};
      jacobian_.reduce(column);
      add_term(parts, monomial, column.recipe);
      dual.add_term(monomial, std::move(column.entries));
    }
    return parts;
  }

  const Question& question_;
  ShadowArithmetic<Real> arithmetic_;
  LocalSeries<Real> series_;
  Wide accuracy_;
  Echelon<Real> jacobian_;
};

LocalStructure examine_in_mpfr(const Question& question, Wide error) {
  Wide size = 1;
  for (const Cmp& coordinate : question.point) size = std::max(size, modulus(coordinate));
  // Twice the data's digits, so that the point's error is the only noise that matters.
  const auto data_bits = static_cast<int>(std::max(Wide{0}, std::log2(size) - std::log2(error))) +
                         static_cast<int>(std::min<std::size_t>(coefficient_bits(question), most_probe_bits));
  for (int bits = 2 * data_bits + guard_bits;; bits *= 2) {
    Examination<Mp> examination(question, bits, product_budget / (bits / bits_per_cost));
    if (bits >= most_probe_bits || examination.resolves_equations()) return examination.run();
  }
}

LocalStructure examine(const Graph& graph, std::span<const Expr> equations, std::span<const NodeId> variables,
                       std::span<const Cmp> point, Wide error, std::uint32_t bound, bool bound_is_sure,
                       bool confirms_curves) {
  const std::optional<Circuit> circuit = make_circuit(graph, equations, variables);
  const auto is_finite = [](const Cmp& z) { return std::isfinite(modulus(z)); };
  if (!circuit || !std::isfinite(error) || !std::all_of(point.begin(), point.end(), is_finite)) return {};
  if (circuit->outputs.size() < variables.size()) return {Isolation::nonisolated};
  if (error <= 0) error = exact_point_error;
  const Question question{graph, *circuit, point, shadow_margin * error,
                          dimension_limit(*circuit, bound, bound_is_sure)};

  // Hardware numbers are believed where the paths agree with them, and on the commonest kind of
  // curve: one that a single path reaches, in a system with short coefficients.
  Examination<Wide> quick(question, hardware_bits, product_budget);
  const LocalStructure guess = quick.run();
  if (guess == LocalStructure{Isolation::isolated, bound}) return guess;
  if (guess.verdict != Isolation::isolated && !confirms_curves) return guess;
  if (guess.verdict == Isolation::nonisolated && bound == 1 && bound_is_sure && is_plain(question) &&
      quick.resolves_equations()) {
    return guess;
  }
  return examine_in_mpfr(question, error);
}

}  // namespace

LocalStructure examine_point(const Graph& graph, std::span<const Expr> equations,
                             std::span<const NodeId> variables, std::span<const Cmp> point, Wide error,
                             std::uint32_t bound, bool bound_is_sure) {
  return examine(graph, equations, variables, point, error, bound, bound_is_sure, true);
}

LocalStructure glance_at_point(const Graph& graph, std::span<const Expr> equations,
                               std::span<const NodeId> variables, std::span<const Cmp> point, Wide error,
                               std::uint32_t bound) {
  const LocalStructure seen = examine(graph, equations, variables, point, error, bound, true, false);
  return seen.verdict == Isolation::isolated ? seen : LocalStructure{};
}

}  // namespace rootpath
