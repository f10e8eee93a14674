// From a system to the homotopy (1 - t) f + t gamma g, for a start system g of our own.
#include <algorithm>
#include <numbers>

#include "algebra/modular.hpp"
#include "continuation/effort.hpp"
#include "numeric/error.hpp"
#include "numeric/nearest_double.hpp"
#include "numeric/random.hpp"
#include "slp/calculus.hpp"
#include "solver/setup.hpp"
#include "solver/start_choice.hpp"

namespace rootpath {
namespace {

// An equation further than this many bits from size 1 is rescaled itself. Otherwise its start
// equation is brought to its size, which leaves the coefficients that are 1 free of cost.
constexpr long most_imbalance = 40;
// With a real gamma, the paths of a real system would meet. This keeps well clear of that.
constexpr double least_gamma_sine = 0.3;
// Well inside the range of the numbers in which error bounds are kept.
constexpr double most_term_bits = 12000;

struct Surveyed {
  std::shared_ptr<Graph> graph;
  std::vector<NodeId> variables;
  std::vector<Expr> given;  // Before any term or equation was taken for zero.
  std::vector<SurveyedEquation> equations;
  Degeneracy degeneracy = Degeneracy::none;
  std::vector<int> scales;
  std::vector<double> log_sizes;
  std::vector<int> total_degrees;
  std::vector<std::size_t> unmixed;  // The equations that squaring up leaves alone.

  [[nodiscard]] std::vector<Expr> written() const {
    std::vector<Expr> all;
    all.reserve(equations.size());
    for (const SurveyedEquation& equation : equations) all.push_back(equation.written);
    return all;
  }
};

Degeneracy degeneracy_of(const Surveyed& surveyed, const System& system, std::uint64_t seed) {
  if (std::ranges::count(surveyed.total_degrees, 0) > 0) return Degeneracy::inconsistent;
  // Every projective coordinate counts: a patch on any one of them could miss all the roots.
  return generic_rank(*surveyed.graph, surveyed.written(), surveyed.variables, seed) < system.dimension()
             ? Degeneracy::singular_everywhere
             : Degeneracy::none;
}

std::vector<int> variable_scales(const Surveyed& surveyed, const System& system) {
  std::vector<bool> movable(system.variables.size());
  for (const VariableGroup& group : system.groups) {
    for (const std::size_t j : group.variables) movable[j] = !group.projective;
  }
  std::vector<const TermSizes*> known;
  for (const SurveyedEquation& equation : surveyed.equations) {
    if (equation.expansion) known.push_back(&equation.terms);
  }
  return fit_variable_scales(known, movable);
}

Surveyed survey_problem(const Problem& problem, const Options& options) {
  const System& system = problem.system;
  require_enough_equations(system);
  if (system.groups.empty())
    throw InputError(Fault::conflict, "solving needs a variable_group or a hom_variable_group");
  Surveyed surveyed;
  surveyed.graph = std::make_shared<Graph>(system.graph);
  Graph& graph = *surveyed.graph;
  surveyed.variables = nodes_of(system.variables);
  surveyed.given = with_values(graph, with_random_values(graph, problem), nodes_of(system.parameters),
                               problem.final_parameters);
  surveyed.equations = survey(graph, surveyed.given, surveyed.variables);
  VariableGroup all;
  for (std::size_t j = 0; j < system.variables.size(); ++j) all.variables.push_back(j);
  for (const Degrees& degrees :
       SystemShape::degrees_of(graph, surveyed.equations, surveyed.variables, std::span(&all, 1))) {
    surveyed.total_degrees.push_back(degrees[0]);
  }
  surveyed.scales.resize(system.variables.size());
  surveyed.degeneracy = degeneracy_of(surveyed, system, options.seed);
  if (surveyed.degeneracy != Degeneracy::none) return surveyed;
  if (surveyed.equations.size() > system.dimension() && system.dimension() == system.variables.size() &&
      !options.plain_homotopy && !options.keep_path_points) {
    const std::vector<Expr> written = surveyed.written();
    surveyed.unmixed =
        sufficient_equations(graph, written, surveyed.total_degrees, surveyed.variables, options.seed);
    if (surveyed.unmixed.empty())
      surveyed.unmixed = independent_linear_equations(graph, written, surveyed.variables);
  }
  if (options.scale) surveyed.scales = variable_scales(surveyed, system);
  for (const SurveyedEquation& equation : surveyed.equations) {
    surveyed.log_sizes.push_back(
        options.scale ? log_size(graph, equation, surveyed.variables, surveyed.scales) : 0);
  }
  return surveyed;
}

// Multiplies a sum term by term, so that no intermediate value keeps the old size.
Expr times_power_of_two(Graph& graph, Expr equation, long exponent) {
  const Expr factor = graph.multiply(graph.number(power_of_two(exponent)), {equation.coefficient, node_one});
  if (graph.kind(equation.node) != Kind::sum) return {factor.coefficient, equation.node};
  std::vector<Expr> terms(graph.terms(equation.node).begin(), graph.terms(equation.node).end());
  for (Expr& term : terms) term = graph.multiply(factor, term);
  return graph.sum(terms);
}

// The equations in the scaled variables, each written so that its degrees are the true ones.
std::vector<Expr> scaled_equations(Surveyed& surveyed, std::span<const VariableGroup> groups) {
  Graph& graph = *surveyed.graph;
  std::vector<Expr> equations = surveyed.written();
  const std::vector<Degrees> as_written = written_degrees(graph, equations, surveyed.variables, groups);
  const std::vector<Degrees> truly =
      SystemShape::degrees_of(graph, surveyed.equations, surveyed.variables, groups);
  for (std::size_t i = 0; i < equations.size(); ++i) {
    const std::optional<Expansion>& expansion = surveyed.equations[i].expansion;
    if (expansion && as_written[i] != truly[i]) equations[i] = graph.sum(*expansion);
  }
  std::vector<NodeId> scaled;
  std::vector<Expr> multiples;
  for (std::size_t j = 0; j < surveyed.scales.size(); ++j) {
    if (surveyed.scales[j] == 0) continue;
    scaled.push_back(surveyed.variables[j]);
    multiples.push_back({graph.intern(power_of_two(surveyed.scales[j])), surveyed.variables[j]});
  }
  equations = substitute(graph, equations, scaled, multiples);
  for (std::size_t i = 0; i < equations.size(); ++i) {
    const long size = std::lround(surveyed.log_sizes[i]);
    if (std::abs(size) <= most_imbalance) continue;
    equations[i] = times_power_of_two(graph, equations[i], -size);
    surveyed.log_sizes[i] -= static_cast<double>(size);
  }
  return equations;
}

Rational draw_gamma(std::uint64_t seed) {
  Random random(seed, "gamma");
  while (true) {
    const Cdouble gamma = random.phase();
    if (std::abs(gamma.im) >= least_gamma_sine) return exactly(gamma);
  }
}

// Each pencil a^d - b^d as its d factors, in the user's variables.
std::vector<std::vector<Rational>> linear_factors(const LinearProduct& product, std::span<const int> scales) {
  std::vector<std::vector<Rational>> factors;
  const auto count = static_cast<std::size_t>(product.coordinate_count());
  const std::size_t first_variable = count - scales.size();
  const auto add = [&](const LinearTerm& term, const Cdouble& multiple) {
    const auto place = static_cast<std::size_t>(term.coordinate);
    factors.back()[place] += exactly(term.coefficient * multiple) *
                             power_of_two(place < first_variable ? 0 : -scales[place - first_variable]);
  };
  for (const std::vector<FactorPencil>& pencils : product.equations()) {
    for (const FactorPencil& pencil : pencils) {
      for (int k = 0; k < pencil.degree; ++k) {
        const double angle = 2 * std::numbers::pi * k / pencil.degree;
        factors.emplace_back(count);
        for (const LinearTerm& term : pencil.a) add(term, {1, 0});
        add(pencil.b, {-std::cos(angle), -std::sin(angle)});
      }
    }
  }
  return factors;
}

// The start system that would make the homotopy stand still, at the cells' points. None for mixed equations.
std::vector<Cdouble> aim_for(const MixedSubdivision& cells, const Surveyed& surveyed,
                             const Squaring& squaring, const Cdouble& gamma) {
  std::vector<Cdouble> aim;
  aim.reserve(cells.point_count());
  for (std::size_t i = 0; i < cells.supports.size() && squaring.surplus.empty(); ++i) {
    const Cdouble factor = conj(gamma) * std::sqrt(static_cast<double>(cells.supports[i].size()));
    for (const Cdouble& coefficient : coefficients_at(*surveyed.graph, surveyed.equations[squaring.kept[i]],
                                                      cells.supports[i], surveyed.scales))
      aim.push_back(coefficient * factor);
  }
  return aim;
}

std::unique_ptr<StartSystem> build_start(const Family& family, StartChoice choice,
                                         std::span<const Cdouble> aim, std::span<const Degrees> degrees,
                                         const System& system, const Options& options, HomotopyFacts& facts) {
  if (choice.cells) {
    facts.start = HomotopyFacts::Start::polyhedral;
    facts.description = "polyhedral, " + std::to_string(choice.cells->cells.size()) + " mixed cells";
    return polyhedral_system(family.graph, family.coordinates, degrees,
                             PolyhedralStart(std::move(*choice.cells), options.seed, aim));
  }
  if (choice.product) {
    facts.start = HomotopyFacts::Start::linear_product;
    facts.description = "linear product, groups " + describe_groups(system, choice.groups);
    if (options.start == StartKind::groups)
      facts.linear_factors = linear_factors(*choice.product, family.coordinates.scales());
    return linear_product_system(*family.graph, family.coordinates, std::move(*choice.product));
  }
  facts.start = HomotopyFacts::Start::total_degree;
  facts.description = "total degree";
  return total_degree_system(*family.graph, family.coordinates, degrees, options.seed);
}

bool is_expanded(const Surveyed& surveyed) {
  return std::ranges::all_of(surveyed.equations,
                             [](const SurveyedEquation& e) { return e.expansion.has_value(); });
}

// Random values are left out: they are long, but close to nothing special.
Height height_of(const Surveyed& surveyed, const System& system) {
  const double spread =
      std::max(spread_digits(surveyed.equations, surveyed.scales),
               is_expanded(surveyed) ? 0 : magnitude_digits(system.graph, system.equations));
  double expanded_digits = 0;
  for (const SurveyedEquation& equation : surveyed.equations) {
    if (equation.expansion)
      expanded_digits = std::max(expanded_digits, significant_digits(*surveyed.graph, *equation.expansion));
  }
  return {std::max(significant_digits(system.graph, system.equations), spread),
          std::ranges::max(surveyed.total_degrees), spread, expanded_digits,
          chain_digits(system.graph, system.equations)};
}

// Of a polynomial in one variable, at its largest root. Homogenised, its terms stay below its coefficients.
bool terms_stay_in_range(const TermSizes& terms, std::span<const int> scales) {
  const std::vector<double> logs = scaled_logs(terms, scales);
  const auto top = std::ranges::max_element(terms.support);
  const double degree = (*top)[0];
  const double leading = logs[static_cast<std::size_t>(top - terms.support.begin())];
  for (std::size_t k = 0; k < logs.size(); ++k) {
    if ((logs[k] - leading) * degree > most_term_bits * (degree - terms.support[k][0])) return false;
  }
  return true;
}

bool takes_nothing_for_zero(const Surveyed& surveyed) {
  return surveyed.equations.size() == surveyed.given.size() &&
         std::ranges::none_of(surveyed.equations, &SurveyedEquation::drops_terms);
}

}  // namespace

Setup set_up_solve(const Problem& problem, const Options& options, const std::atomic<bool>* stop,
                   double rival_paths) {
  const System& system = problem.system;
  Surveyed surveyed = survey_problem(problem, options);
  Setup setup;
  const auto family = std::make_shared<Family>(Family{surveyed.graph});
  Graph& graph = *family->graph;
  setup.degeneracy = surveyed.degeneracy;
  setup.target.scales = surveyed.scales;
  setup.target.bound_is_proved = takes_nothing_for_zero(surveyed);
  setup.target.required = options.required;
  setup.facts.start = HomotopyFacts::Start::total_degree;
  setup.facts.description = "none";
  if (setup.degeneracy != Degeneracy::none) return setup;

  const auto squaring_now = [&] {
    return plan_squaring(surveyed.total_degrees, surveyed.log_sizes, system.dimension(), options.seed,
                         surveyed.unmixed);
  };
  const SystemShape shape(graph, surveyed.equations, squaring_now(), surveyed.variables);
  StartChoice choice = choose_start(shape, system.groups, options, stop, rival_paths);
  if (!choice.count_is_exact || choice.paths > path_limit) {
    throw InputError(Fault::bad_size,
                     "the start system has " + std::string(choice.count_is_exact ? "" : "at least ") +
                         choice.paths.get_str() + " paths, over the limit of " + std::to_string(path_limit) +
                         " paths; 'solve count' shows the root bounds, and --start monodromy needs none");
  }
  setup.path_count = choice.paths.get_ui();
  family->height = height_of(surveyed, system);
  setup.target = judged_system(graph, system, scaled_equations(surveyed, choice.groups), surveyed.scales);
  setup.target.bound_is_proved = takes_nothing_for_zero(surveyed);
  setup.target.lower_root_bound = least_root_bound(shape, choice, options, stop);
  allow_count(setup.target, surveyed.given, system.groups, options, stop);
  // A norm at which to cut paths off says that the roots beyond it are not wanted.
  if (options.truncation_norm) setup.target.exact = nullptr;
  setup.target.first_depths_suffice = options.truncation_norm || first_depths_suffice(family->height);

  // One variable has no path to infinity, and is cheaper to evaluate as it is.
  const std::optional<Expansion>& first = surveyed.equations[0].expansion;
  const bool univariate = system.variables.size() == 1 && first && !choice.cells &&
                          terms_stay_in_range(surveyed.equations[0].terms, surveyed.scales);
  family->only_regular_roots =
      univariate && surveyed.equations.size() == 1 && is_squarefree(graph, *first, surveyed.variables[0]);
  family->coordinates = Coordinates(
      graph, surveyed.variables, univariate ? std::vector<VariableGroup>{} : choice.groups, surveyed.scales);
  const Squaring squaring = squaring_now();
  std::vector<Expr> square =
      square_up(graph, setup.target.equations, squaring, family->coordinates, options.seed);
  if (!squaring.surplus.empty()) setup.squared_up = square;
  const std::vector<Degrees> degrees = written_degrees(graph, square, surveyed.variables, choice.groups);
  square = univariate ? std::vector{in_blocks(graph, square[0], surveyed.variables[0])}
                      : homogenise(graph, square, family->coordinates);
  setup.facts.gamma = draw_gamma(options.seed);
  std::vector<Cdouble> aim;
  if (choice.cells && !options.plain_homotopy)
    aim = aim_for(*choice.cells, surveyed, squaring, nearest_double(setup.facts.gamma));
  std::unique_ptr<StartSystem> start =
      build_start(*family, std::move(choice), aim, degrees, system, options, setup.facts);
  setup.facts.surplus_multipliers = squaring.multipliers;

  const ProgramInputs inputs{family->coordinates.symbols(), graph.symbol(), {}};
  const NodeId rest = graph.subtract(graph.integer(1), plain(inputs.time)).node;
  for (std::size_t i = 0; i < square.size(); ++i) {
    const Expr g = start->equations()[i];
    // Both halves are then of one size: a start equation has about as many unit terms as its root.
    const double start_size =
        std::log2(static_cast<double>(std::max<std::size_t>(graph.terms(g.node).size(), 2))) / 2;
    const Rational weight =
        setup.facts.gamma * power_of_two(std::lround(surveyed.log_sizes[squaring.kept[i]] - start_size));
    square[i] = graph.add(
        {square[i].coefficient, graph.monomial({{rest, 1}, {square[i].node, 1}})},
        {graph.times(graph.intern(weight), g.coefficient), graph.monomial({{inputs.time, 1}, {g.node, 1}})});
  }
  family->homotopy = make_homotopy(family->graph, square, inputs, family->coordinates.arrangement(), true);
  family->equations = setup.target.equations;
  family->square = setup.target.square;
  family->real = setup.route.ends_real = setup.target.real;
  if (std::optional<Homotopy> first = start->take_first_leg())
    setup.route.legs.push_back(
        {std::make_shared<Family>(Family{family->graph, family->coordinates, std::move(*first)}), {}});
  setup.route.legs.push_back({family, {}});
  setup.start = std::move(start);
  return setup;
}

std::vector<RootBound> bounds_of(const Problem& problem, const Options& options) {
  const Surveyed surveyed = survey_problem(problem, options);
  if (surveyed.degeneracy == Degeneracy::inconsistent) return {{"an equation is a nonzero constant", "0"}};
  if (surveyed.degeneracy == Degeneracy::singular_everywhere)
    return {{"the Jacobian is singular everywhere", "0"}};
  const Squaring squaring = plan_squaring(surveyed.total_degrees, surveyed.log_sizes,
                                          problem.system.dimension(), options.seed, surveyed.unmixed);
  return root_bounds(SystemShape(*surveyed.graph, surveyed.equations, squaring, surveyed.variables),
                     problem.system, options);
}

}  // namespace rootpath
