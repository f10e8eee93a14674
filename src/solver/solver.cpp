#include "solver/solver.hpp"

#include <algorithm>
#include <numeric>

#include "solver/conclusion.hpp"
#include "solver/crew.hpp"

namespace rootpath {

struct Solver::State {
  State(Problem given, const Options& chosen, Observers watching)
      : problem(std::move(given)),
        options(chosen),
        observers(std::move(watching)),
        crew(options, observers.stop, [this](Assignment& assignment) { prepare(assignment); }),
        setup(problem.mode == Mode::solve ? set_up_solve(problem, options, observers.stop)
                                          : set_up_supplied(problem, options)) {
    if (options.keep_path_points) path_points.resize(setup.path_count);
  }

  void prepare(Assignment& assignment) const {
    PathOrder& order = assignment.order;
    order.setup = &setup;
    order.goal = &goal;
    order.mode = problem.mode;
    order.constants = &no_constants;
    order.keeps_points = options.keep_path_points;
    order.start = setup.start
                      ? setup.start->start(assignment.id)
                      : PathStart{setup.coordinates.from_user(problem.start_points[assignment.id]), {}};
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

  void track(Round round, const PathSource& source, const PathSink& sink, std::uint64_t expected_paths) {
    goal = goal_for(setup, options, setup.delicacy, round.number);
    bool exhausted = false;
    const auto next = [&](Assignment& assignment) {
      const std::optional<std::uint64_t> path = exhausted ? std::nullopt : source();
      exhausted = !path;
      if (!path) return false;
      assignment.id = *path;
      assignment.order.round = round.number;
      assignment.tracing = observers.wants_steps && observers.wants_steps(*path);
      return true;
    };
    const auto finish = [&](Assignment& assignment, PathResult&& result, std::vector<StepRecord>&& trace) {
      const PathOrder& order = assignment.order;
      if (order.keeps_points) {
        const auto kept = [&](const Point& point) {
          return in_deck_groups(point.empty() ? result.point : point);
        };
        path_points[assignment.id] = {kept(order.start_point), kept(order.boundary_point)};
      }
      for (StepRecord& step : trace) {
        step.path = assignment.id;
        step.point = setup.coordinates.to_user(step.point);
      }
      if (assignment.tracing) observers.steps(round, trace);
      sink(assignment.id, std::move(result));
    };
    crew.run({next, finish}, expected_paths);
  }

  Problem problem;
  Options options;
  Observers observers;
  Crew crew;
  Setup setup;
  Goal goal;
  PathConstants no_constants;
  std::vector<std::pair<Point, Point>> path_points;
};

Solver::Solver(Problem problem, Options options, Observers observers)
    : state_(std::make_unique<State>(std::move(problem), options, std::move(observers))) {}
Solver::~Solver() = default;

const Problem& Solver::problem() const { return state_->problem; }
const Options& Solver::options() const { return state_->options; }
std::uint64_t Solver::path_count() const { return state_->setup.path_count; }
const HomotopyFacts& Solver::facts() const { return state_->setup.facts; }
std::string Solver::instruction_set() const { return name_of(state_->options.instruction_set); }
const Point& Solver::start_point(std::uint64_t path) const { return state_->path_points.at(path).first; }
const Point& Solver::boundary_point(std::uint64_t path) const { return state_->path_points.at(path).second; }
const Workload& Solver::workload() const { return state_->crew.workload(); }

void Solver::track(Round round, const PathSource& source, const PathSink& sink) {
  state_->track(round, source, sink, path_count());
}

void Solver::track(Round round, std::span<const std::uint32_t> paths, const PathSink& sink) {
  std::size_t given = 0;
  const auto source = [&] {
    return given < paths.size() ? std::optional<std::uint64_t>(paths[given++]) : std::nullopt;
  };
  // A path that is tracked again is slow enough to deserve a thread.
  state_->track(round, source, sink, round.number == 0 ? paths.size() : path_limit);
}

Solution Solver::solve() {
  return solve([&](Round round, std::span<const std::uint32_t> paths, const PathSink& sink) {
    track(round, paths, sink);
  });
}

Solution Solver::solve(const Executor& executor) {
  const Setup& setup = state_->setup;
  const bool tracks = problem().mode != Mode::sharpen && problem().mode != Mode::certify;
  Solution solution;
  solution.degeneracy = setup.degeneracy;
  solution.paths.resize(setup.path_count);
  std::vector<std::uint8_t> rounds(setup.path_count);
  Findings findings;
  Judgement judgement;
  judgement.suspects.resize(setup.path_count);
  std::iota(judgement.suspects.begin(), judgement.suspects.end(), 0);
  for (int round = 0; !judgement.suspects.empty() && round <= (tracks ? most_retracks : 0); ++round) {
    executor({round}, judgement.suspects, [&](std::uint64_t path, PathResult&& result) {
      solution.paths[path] = std::move(result);
      rounds[path] = static_cast<std::uint8_t>(round);
    });
    judgement = judge_paths(solution.paths, rounds, setup.target, thresholds_of(options()), findings);
  }
  solution.retracked = solution.paths.size() - static_cast<std::uint64_t>(std::ranges::count(rounds, 0));
  conclude_solution(solution, std::move(judgement), setup.target);
  return solution;
}

std::vector<RootBound> count_roots(const Problem& problem, const Options& options) {
  return bounds_of(problem, options);
}

}  // namespace rootpath
