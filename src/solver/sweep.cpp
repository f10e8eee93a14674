#include "solver/sweep.hpp"

#include <algorithm>
#include <deque>

#include "homotopy/survey.hpp"
#include "numeric/random.hpp"
#include "solver/conclusion.hpp"
#include "solver/crew.hpp"

namespace rootpath {
namespace {

// Rows are read ahead until this many paths wait for their turn to be written, which bounds the memory.
constexpr std::uint64_t most_paths_held = 1 << 15;
constexpr std::size_t least_rows_held = 16;
// The first detour is slight, since a line from a generic point is safe already and a longer way
// takes more steps. Later ones go as far out as the parameters move.
constexpr double first_detour = 0.125;
constexpr int constant_words = 4;

struct Row {
  std::vector<Rational> parameters;
  int round = 0;
  PathConstants constants;
  Goal goal;
  Solution solution;
  std::uint64_t handed_out = 0;
  std::uint64_t outstanding = 0;
  bool done = false;
};

class Sweep {
 public:
  Sweep(Problem problem, const Solution& generic, const Options& options, const RowSource& source,
        const RowSink& sink)
      : problem_(std::move(problem)),
        generic_is_complete_(generic.complete),
        options_(options),
        source_(source),
        sink_(sink),
        setup_(set_up_sweep(problem_, options)) {
    // If the start points are all the generic roots, their paths reach every isolated root of any row.
    setup_.target.every_path = generic.resolved() && generic.nonisolated.empty() &&
                               generic.roots.size() == problem_.start_points.size();
    for (const Point& point : problem_.start_points) starts_.push_back(setup_.coordinates.from_user(point));
  }

  void run(const std::atomic<bool>* stop) {
    Crew crew(options_, stop, [&](Assignment& assignment) {
      assignment.order.start.point = starts_[assignment.id % starts_.size()];
    });
    crew.run({[&](Assignment& assignment) { return next(assignment); },
              [&](Assignment& assignment, PathResult&& result, std::vector<StepRecord>&&) {
                finish(assignment.id, std::move(result));
              }},
             path_limit);
  }

 private:
  // Another detour permutes the roots, so a row is always tracked again whole.
  void begin_round(std::uint64_t number) {
    Row& row = rows_[number - first_row_];
    Random random(options_.seed + number * (most_retracks + 1) + static_cast<std::uint64_t>(row.round),
                  "detour");
    Delicacy delicacy = setup_.delicacy;
    std::vector<Rational>& values = row.constants.exact = row.parameters;
    bool real = setup_.target.real;
    for (std::size_t k = 0; k < row.parameters.size(); ++k) {
      const Rational& value = row.parameters[k];
      const double reach = modulus(narrow(rounded(value - problem_.start_parameters[k], double_bits)));
      values.push_back(exactly(random.phase() *
                               ((std::isfinite(reach) ? reach : 1) * (row.round == 0 ? first_detour : 1))));
      delicacy.digits = std::max({delicacy.digits, significant_digits(value), magnitude_digits(value)});
      delicacy.spread = std::max(delicacy.spread, magnitude_digits(value));
      real = real && sgn(value.im) == 0;
    }
    const std::span<Cdouble> words = row.constants.words.assign_words(values.size(), constant_words);
    for (std::size_t k = 0; k < values.size(); ++k) {
      Point::split_into_words(rounded(values[k], constant_words * double_bits),
                              words.subspan(k * constant_words, constant_words));
    }
    row.goal = goal_for(setup_, options_, delicacy, row.round);
    row.goal.real_system = real;
    row.solution.paths.resize(starts_.size());
    row.handed_out = 0;
    row.outstanding = starts_.size();
    if (starts_.empty()) return judge(number);
    waiting_.push_back(number);
  }

  bool next(Assignment& assignment) {
    while (waiting_.empty()) {
      if (exhausted_ || (rows_.size() >= least_rows_held && rows_.size() * starts_.size() >= most_paths_held))
        return false;
      std::optional<std::vector<Rational>> parameters = source_();
      exhausted_ = !parameters;
      if (!parameters) return false;
      rows_.emplace_back().parameters = std::move(*parameters);
      begin_round(first_row_ + rows_.size() - 1);
    }
    const std::uint64_t number = waiting_.front();
    Row& row = rows_[number - first_row_];
    assignment.id = number * starts_.size() + row.handed_out;
    assignment.order = {.setup = &setup_,
                        .goal = &row.goal,
                        .mode = Mode::solve,
                        .round = row.round,
                        .constants = &row.constants};
    if (++row.handed_out == starts_.size()) waiting_.pop_front();
    return true;
  }

  void finish(std::uint64_t id, PathResult&& result) {
    const std::uint64_t number = id / starts_.size();
    Row& row = rows_[number - first_row_];
    row.solution.paths[id % starts_.size()] = std::move(result);
    if (--row.outstanding == 0) judge(number);
  }

  void judge(std::uint64_t number) {
    Row& row = rows_[number - first_row_];
    JudgedSystem target = setup_.target;
    target.real = row.goal.real_system;
    // Only the local dimension test reads the equations, and only at a singular point.
    std::optional<Graph> graph;
    if (row.solution.count(Outcome::singular) > 0) {
      target.graph = &graph.emplace(*setup_.graph);
      target.equations = with_values(*graph, target.equations, setup_.target_parameters, row.parameters);
    }
    const std::vector<std::uint8_t> rounds(starts_.size(), static_cast<std::uint8_t>(row.round));
    Findings findings;
    Judgement judgement =
        starts_.empty() ? Judgement{}
                        : judge_paths(row.solution.paths, rounds, target, thresholds_of(options_), findings);
    const bool lost =
        !judgement.suspects.empty() || judgement.missing_conjugates + judgement.short_of_paths > 0;
    if (lost && row.round < most_retracks) {
      ++row.round;
      row.solution.retracked = starts_.size();
      return begin_round(number);
    }
    conclude_solution(row.solution, std::move(judgement), target);
    row.solution.complete = row.solution.complete && generic_is_complete_;
    row.done = true;
    for (; !rows_.empty() && rows_.front().done; rows_.pop_front())
      sink_(first_row_++, rows_.front().solution);
  }

  Problem problem_;
  bool generic_is_complete_;
  const Options& options_;
  const RowSource& source_;
  const RowSink& sink_;
  Setup setup_;
  std::vector<Point> starts_;
  std::deque<Row> rows_;
  std::uint64_t first_row_ = 0;
  std::deque<std::uint64_t> waiting_;  // Rows with paths still to hand out.
  bool exhausted_ = false;
};

}  // namespace

Solution sweep(Problem problem, const Options& options, const RowSource& source, const RowSink& sink,
               const std::atomic<bool>* stop) {
  problem.final_parameters = problem.start_parameters = draw_parameters(problem.system, options.seed);
  Solution generic = Solver(problem, options, {.stop = stop}).solve();
  for (const Root& root : generic.roots) {
    if (!root.singular) problem.start_points.push_back(generic.paths[root.path].point);
  }
  Sweep(std::move(problem), generic, options, source, sink).run(stop);
  return generic;
}

}  // namespace rootpath
