#include "solver/sweep.hpp"

#include <deque>

#include "numeric/random.hpp"
#include "solver/conclusion.hpp"
#include "solver/setup.hpp"

namespace rootpath {
namespace {

// Rows are read ahead until this many paths are under way, which fills the lanes and bounds the memory.
constexpr std::uint64_t most_paths_held = 1 << 12;
constexpr std::size_t least_rows_held = 16;

std::shared_ptr<Family> family_of(const Problem& problem, std::uint64_t seed) {
  System system = problem.system;
  system.equations = with_random_values(system.graph, problem);
  return make_family(std::move(system), seed);
}

class Sweep {
 public:
  Sweep(Continuation& continuation, const Problem& problem, const Solution& generic, const Options& options)
      : continuation_(continuation),
        options_(options),
        origin_(problem.final_parameters),
        family_(family_of(problem, options.seed)),
        target_(judged_system(*family_, problem.system)),
        generic_is_complete_(generic.complete) {
    for (const Root& root : generic.roots) {
      if (!root.singular) starts_.push_back(generic.paths[root.path].point);
    }
    // If the start points are all the generic roots, their paths reach every isolated root of any row.
    target_.every_path =
        generic.resolved() && generic.nonisolated.empty() && generic.roots.size() == starts_.size();
  }

  void run(const RowSource& source, const RowSink& sink) {
    std::deque<std::pair<Row, Ticket>> held;
    std::uint64_t count = 0;
    for (bool more = true; more || !held.empty(); held.pop_front()) {
      while (more &&
             (held.size() < least_rows_held || held.size() * (starts_.size() + 1) < most_paths_held)) {
        std::optional<std::vector<Rational>> parameters = source();
        more = parameters.has_value();
        if (!parameters) break;
        Height height = family_->height;
        for (const Rational& value : *parameters) height.include(value);
        Row row{count++, std::move(*parameters), effort_for(height, continuation_.settings())};
        Ticket ticket = submit(row);
        held.emplace_back(std::move(row), std::move(ticket));
      }
      if (held.empty()) return;
      sink(held.front().first.number, finish(held.front().first, std::move(held.front().second)));
    }
  }

 private:
  struct Row {
    std::uint64_t number;
    std::vector<Rational> parameters;
    Effort effort;
    bool real = false;
  };

  // A line from generic parameters is safe, so only later attempts go by way of another point.
  Ticket submit(Row& row) {
    std::vector<std::vector<Rational>> stops{origin_, row.parameters};
    if (row.effort.attempt > 0) {
      Random random(
          options_.seed + row.number * most_attempts + static_cast<std::uint64_t>(row.effort.attempt),
          "detour");
      std::vector<Rational>& detour = *stops.insert(stops.begin() + 1, origin_);
      for (std::size_t k = 0; k < detour.size(); ++k)
        detour[k] += (row.parameters[k] - origin_[k]) * exactly((random.phase() + Cdouble{1, 0}) * 0.5);
    }
    Call call = call_on(exact_route_through(family_, stops), starts_, row.effort);
    call.journaled = false;
    row.real = call.route.ends_real;
    return continuation_.submit(std::move(call));
  }

  Solution finish(Row& row, Ticket ticket) {
    Solution solution{continuation_.collect(std::move(ticket))};
    JudgedSystem target = target_;
    target.real = row.real;
    // Only the local dimension test reads the equations, and only at a singular point.
    std::optional<Graph> graph;
    if (solution.count(Outcome::singular) > 0) {
      target.graph = &graph.emplace(*family_->graph);
      target.equations = with_values(*graph, target.equations, family_->parameters, row.parameters);
    }
    const std::vector<std::uint8_t> attempts(starts_.size(), static_cast<std::uint8_t>(row.effort.attempt));
    Findings findings;
    Judgement judgement =
        starts_.empty() ? Judgement{}
                        : judge_paths(solution.paths, attempts, target, thresholds_of(options_), findings);
    const bool in_doubt =
        !judgement.suspects.empty() || judgement.missing_conjugates + judgement.short_of_paths > 0;
    // Another route permutes the roots, so a row is always tracked again whole.
    if (const std::optional<Effort> next = next_effort(row.effort, continuation_.settings(), in_doubt)) {
      row.effort = *next;
      return finish(row, submit(row));
    }
    solution.retracked = row.effort.attempt > 0 ? starts_.size() : 0;
    conclude_solution(solution, std::move(judgement), target);
    solution.complete = solution.complete && generic_is_complete_;
    return solution;
  }

  Continuation& continuation_;
  const Options& options_;
  std::vector<Rational> origin_;
  std::shared_ptr<const Family> family_;
  JudgedSystem target_;
  bool generic_is_complete_;
  std::vector<Point> starts_;
};

}  // namespace

Solution sweep(Problem problem, const Options& options, const RowSource& source, const RowSink& sink,
               const Services& services) {
  problem.final_parameters = draw_parameters(problem.system, options.seed);
  Solver solver(std::move(problem), options, {.services = services});
  Continuation continuation(continuation_settings(options), services);
  Solution generic = solver.solve(continuation);
  Sweep(continuation, solver.problem(), generic, options).run(source, sink);
  return generic;
}

}  // namespace rootpath
