// ParameterFamily.
#include "solver/sweep/solved_family.hpp"
#include "task/restate.hpp"
#include "task/text.hpp"
#include "translation.hpp"

namespace rootpath {

using namespace library;

struct ParameterFamily::State {
  explicit State(const SolveRequest& request)
      : job(job_for(request, facts.warnings, Purpose::family)),
        progress(request.progress),
        family(job.problem, job.configuration.options, services(request)) {
    facts.variables = names_of(stated_system(job, job.problem.system).variables);
    facts.parameters = names_of(job.problem.system.parameters);
    facts.generic_roots = family.generic().true_roots + family.generic().singular;
    facts.resolved = !family.generic().in_doubt;
  }

  Services services(const SolveRequest& request) {
    Services given = services_for(request);
    if (!given.progress) return given;
    given.progress = [this, tell = std::move(given.progress)](const Progress& paths) {
      if (!counts_rows) tell(paths);
    };
    return given;
  }

  [[nodiscard]] std::vector<Rational> exact_values(const std::vector<GivenNumber>& given) const {
    if (given.size() != facts.parameters.size()) {
      throw InputError(Fault::bad_size, concat(counted(given.size(), "value"), " for ",
                                               counted(facts.parameters.size(), "parameter")));
    }
    std::vector<Rational> values;
    values.reserve(given.size());
    for (const GivenNumber& number : given) values.push_back(exact_value(number));
    return values;
  }

  FamilyFacts facts;
  Job job;
  std::function<void(const SolveProgress&)> progress;
  std::atomic<bool> counts_rows = false;
  SolvedFamily family;
  RowRestater restater{job};
};

ParameterFamily::ParameterFamily(const SolveRequest& request)
    : state_(as_public_call([&] { return std::make_unique<State>(request); })) {}
ParameterFamily::ParameterFamily(ParameterFamily&& other) noexcept = default;
ParameterFamily& ParameterFamily::operator=(ParameterFamily&& other) noexcept = default;
ParameterFamily::~ParameterFamily() = default;

const FamilyFacts& ParameterFamily::facts() const { return state_->facts; }

FoundRoots ParameterFamily::solve(const std::vector<GivenNumber>& values) {
  return as_public_call([&] {
    State& state = *state_;
    state.counts_rows = false;
    FoundRoots found;
    found.variables = state.facts.variables;
    const std::vector<Rational> exact = state.exact_values(values);
    Solution solution = state.family.solve(exact);
    state.restater.restate(exact, solution);
    describe(solution, found);
    return found;
  });
}

void ParameterFamily::sweep(std::size_t rows, const Values& values, const Take& take) {
  State& state = *state_;
  state.counts_rows = true;
  std::size_t given = 0;
  const auto source = [&]() -> std::optional<SweepRow> {
    if (given == rows) return {};
    try {
      return SweepRow{state.exact_values(values(given++))};
    } catch (const InputError& error) {
      return SweepRow{{}, error.what()};
    }
  };
  FoundRoots found;
  found.variables = state.facts.variables;
  SolveProgress progress{.total = rows};
  const auto sink = [&](const SweepRow& row, Solution&& solution) {
    if (row.fault.empty()) state.restater.restate(row.values, solution);
    describe(solution, found);
    if (!row.fault.empty()) {
      found.resolved = false;
      found.doubts = concat("  ", row.fault, '\n');
    }
    take(progress.done++, found);
    progress.roots += found.roots.size();
    if (state.progress) state.progress(progress);
  };
  as_public_call([&] { state.family.sweep(source, sink); });
}

}  // namespace rootpath
