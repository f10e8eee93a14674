#include "solver/solver.hpp"

#include <algorithm>

#include "homotopy/survey.hpp"
#include "solver/blocks.hpp"
#include "solver/conclusion.hpp"
#include "solver/judged_call.hpp"
#include "solver/monodromy/monodromy.hpp"
#include "solver/monodromy/shortcut.hpp"
#include "solver/reduction/reduction.hpp"
#include "solver/regeneration.hpp"
#include "solver/setup.hpp"
#include "solver/surplus.hpp"
#include "solver/univariate/univariate.hpp"
#include "tracker/engines.hpp"

namespace rootpath {
namespace {

Aim aim_of(Mode mode) {
  if (mode == Mode::sharpen) return Aim::sharpen;
  if (mode == Mode::certify) return Aim::certify;
  return mode == Mode::solve ? Aim::any_end : Aim::checked_end;
}

// A stand-in's expanded coefficients can hide a common factor from the count, and a multiple root can lose
// digits on the way back. Then this many paths of the deck's own equations are worth a
// second.
constexpr std::uint64_t most_paths_after_reduction = 1024;
// With more unknowns, the search for their start system alone can take minutes.
constexpr std::size_t most_unknowns_after_reduction = 64;

// With fewer paths, every point of a curve is found and listed, as that takes a fraction of a second.
constexpr std::uint64_t least_paths_to_set_aside = 256;

bool uses(StartKind method, const Problem& problem, const Options& options) {
  return problem.mode == Mode::solve && options.start == method;
}

Setup set_up(const Problem& problem, const Options& options, const std::atomic<bool>* stop) {
  if (problem.mode != Mode::solve) return set_up_supplied(problem, options, stop);
  const bool has_start_system =
      options.start != StartKind::monodromy && options.start != StartKind::regeneration;
  if (has_start_system || problem.system.groups.empty()) return set_up_solve(problem, options, stop);
  require_enough_equations(problem.system);
  return {};
}

}  // namespace

struct Solver::State {
  State(Problem given, const Options& chosen, Observers watching, OwnMethod method)
      : problem(std::move(given)),
        options(chosen),
        observers(std::move(watching)),
        own_method(std::move(method)) {}

  State(Problem given, const Options& chosen, Observers watching)
      : problem(std::move(given)), options(chosen), observers(std::move(watching)) {
    // Release 0.1.0 answered UseRegeneration with a start system.
    if (options.plain_homotopy && options.start == StartKind::regeneration)
      options.start = StartKind::automatic;
    if (!observers.steps) without_paths = solve_univariate(problem, options, observers.services.stop);
    if (without_paths) {
      setup.path_count = without_paths->paths.size();
      setup.facts = {HomotopyFacts::Start::total_degree, "none (Aberth's iteration in one variable)"};
      return;
    }
    if (may_choose_method()) reduction = reduce(problem);
    if (reduction) {
      reduced = std::make_unique<Solver>(Problem{.system = reduction->stand_in.system}, options, observers);
      reduced->state_->deck_digits = significant_digits(problem.system.graph, problem.system.equations);
      setup.path_count = reduced->path_count();
      setup.facts = reduced->facts();
      return;
    }
    if (may_choose_method()) blocks = split_into_blocks(problem);
    if (blocks.empty()) setup = set_up(problem, options, observers.services.stop);
    if (options.keep_path_points) path_points.resize(setup.path_count);
  }

  [[nodiscard]] bool may_choose_method() const {
    return problem.mode == Mode::solve && !observers.steps && !is_about_paths(options);
  }

  [[nodiscard]] Call first_call(const ContinuationSettings& settings) const {
    Height height = setup.route.last_family().height;
    height.digits = std::min(height.digits, std::max(height.spread, deck_digits));
    Effort effort = effort_for(height, settings);
    effort.sets_aside = may_choose_method() && setup.path_count >= least_paths_to_set_aside;
    return setup.start ? call_on_start_system(setup, effort)
                       : call_on(setup.route, problem.start_points, effort, aim_of(problem.mode));
  }

  // With a homogenising coordinate of 1 for each of the deck's affine groups.
  [[nodiscard]] Point in_deck_groups(const Point& point) const {
    const auto affine = static_cast<std::size_t>(
        std::ranges::count(problem.system.groups, false, &VariableGroup::projective));
    std::vector<Cmp> coordinates = point.all(double_bits);
    coordinates.insert(coordinates.begin(), affine, Cmp{1.0, 0.0});
    if (!point.is_double()) return Point(std::move(coordinates));
    std::vector<Cdouble> doubles;
    doubles.reserve(coordinates.size());
    for (const Cmp& z : coordinates) doubles.push_back(narrow(z));
    return Point(std::move(doubles));
  }

  void inspect(Call& call) {
    if (!options.keep_path_points && !observers.steps) return;
    call.inspector.wants_steps = observers.wants_steps;
    call.inspector.take = [this, attempt = call.effort.attempt](std::uint32_t path, const PathResult& result,
                                                                PathDetails&& details) {
      const auto kept = [&](const Point& point) {
        return in_deck_groups(point.empty() ? result.point : point);
      };
      if (options.keep_path_points)
        path_points[path] = {kept(details.start_point), kept(details.boundary_point)};
      if (!details.steps.empty()) observers.steps(attempt, details.steps);
    };
  }

  Solution adopt(MethodResult result) {
    setup.facts = {.description = std::move(result.description)};
    return std::move(result.solution);
  }

  // Nothing if the deck's own equations are to be solved after all.
  std::optional<Solution> solve_reduced(const MethodInput& input, const Reduction& by) {
    Solution solution = reduced->solve(input.continuation);
    const bool has_digits = carry_back(input, certification_for(input), by.stand_in, solution);
    // Certificates alone are not worth it where even the stand-in's paths were hard.
    const bool wants_certificates = options.certify && solution.retracked == 0 &&
                                    std::ranges::any_of(solution.roots, [](const Root& root) {
                                      return !root.certified && root.multiplicity == 1;
                                    });
    if ((!has_digits || wants_certificates || solution.grade < Grade::counted) && set_up_unreduced())
      return std::nullopt;
    return adopt({std::move(solution), reduced->facts().description + "; " + by.description});
  }

  // Returns whether the deck's own equations have few enough paths to be solved as well.
  bool set_up_unreduced() {
    if (reduced->path_count() > most_paths_after_reduction ||
        problem.system.variables.size() > most_unknowns_after_reduction)
      return false;
    try {
      Setup own = set_up(problem, options, observers.services.stop);
      if (own.path_count > most_paths_after_reduction) return false;
      setup = std::move(own);
      return true;
    } catch (const InputError&) {
      return false;  // They have too many to set up.
    }
  }

  Solution solve(Continuation& continuation) {
    const MethodInput input{continuation, problem, options, [this](Call& call) { inspect(call); }};
    if (without_paths) return *without_paths;
    if (reduction) {
      if (std::optional<Solution> solution = solve_reduced(input, *reduction)) return std::move(*solution);
    }
    if (!blocks.empty()) {
      if (std::optional<MethodResult> result = solve_by_blocks(input, blocks))
        return adopt(std::move(*result));
      continuation.announce("", 0);
      setup = set_up(problem, options, observers.services.stop);
      continuation.expect(setup.path_count);
    }
    if (uses(StartKind::monodromy, problem, options)) return adopt(solve_by_monodromy(input));
    if (uses(StartKind::regeneration, problem, options)) return adopt(solve_by_regeneration(input));
    if (setup.path_count == 0) return conclude_without_paths(setup.degeneracy, setup.target);
    if (may_choose_method()) {
      if (std::optional<MethodResult> result = through_family_if_faster(input, setup))
        return adopt(std::move(*result));
    }
    require_memory_for(setup.path_count, problem.system.variables.size());
    Solution solution = carry_and_judge(continuation, first_call(continuation.settings()), setup.target,
                                        options, input.inspect);
    certify_by_count(input, setup, solution);
    return solution;
  }

  Problem problem;
  Options options;
  Observers observers;
  Setup setup;
  std::optional<Solution> without_paths;
  std::vector<Block> blocks;
  std::optional<Reduction> reduction;
  std::unique_ptr<Solver> reduced;  // Of its stand-in.
  // Of a stand-in: the user's longest coefficient. Its own are products of many, and such chains are left to
  // the count and to later attempts, as they would be in the user's system.
  double deck_digits = HUGE_VAL;
  std::vector<std::pair<Point, Point>> path_points;
  Workload workload;
  OwnMethod own_method;
};

ContinuationSettings continuation_settings(const Options& options) {
  return {options.tracker,         options.endgame, options.certify,
          options.truncation_norm, options.threads, options.instruction_set};
}

Solver::Solver(Problem problem, Options options, Observers observers, OwnMethod method)
    : state_(method ? std::make_unique<State>(std::move(problem), options, std::move(observers),
                                              std::move(method))
                    : std::make_unique<State>(std::move(problem), options, std::move(observers))) {}
Solver::~Solver() = default;

const Problem& Solver::problem() const { return state_->problem; }
const Options& Solver::options() const { return state_->options; }
std::uint64_t Solver::path_count() const { return state_->setup.path_count; }
const HomotopyFacts& Solver::facts() const { return state_->setup.facts; }
std::string Solver::instruction_set() const { return name_of(state_->options.instruction_set); }
const Point& Solver::start_point(std::uint64_t path) const { return state_->path_points.at(path).first; }
const Point& Solver::boundary_point(std::uint64_t path) const { return state_->path_points.at(path).second; }
const Workload& Solver::workload() const { return state_->workload; }

Solution Solver::solve() {
  if (state_->own_method) return state_->adopt(state_->own_method(options(), state_->observers.services));
  Continuation continuation(continuation_settings(options()), state_->observers.services, path_count());
  Solution solution = solve(continuation);
  state_->workload = continuation.close();
  return solution;
}

Solution Solver::solve(Continuation& continuation) { return state_->solve(continuation); }

std::vector<RootBound> count_roots(const Problem& problem, const Options& options) {
  return bounds_of(problem, options);
}

}  // namespace rootpath
