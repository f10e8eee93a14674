#include "solver/sweep/solved_family.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "roots/coincidence.hpp"
#include "solver/solver.hpp"
#include "solver/sweep/lone_solver.hpp"
#include "solver/sweep/row_stream.hpp"

namespace rootpath {
namespace {

bool has_sizes_of(const GenericRoots& generic, const System& system) {
  const std::size_t unknowns = system.variables.size();
  return generic.parameters.size() == system.parameters.size() && generic.scales.size() == unknowns &&
         fits_lanes(generic.parameters) &&
         std::ranges::all_of(generic.points, [&](const Point& point) { return point.size() == unknowns; });
}

bool has_distinct_roots(const Base& base, Continuation& continuation) {
  const GenericRoots& generic = base.roots;
  if (generic.points.empty()) return true;
  Call call = call_on(exact_route_through(base.family, {generic.parameters, generic.parameters}),
                      generic.points, effort_for(base.family->height, continuation.settings()), Aim::sharpen);
  call.journaled = false;
  const std::vector<PathResult> ends = continuation.carry(call);
  return std::ranges::count(ends, Outcome::regular, &PathResult::outcome) == std::ssize(ends) &&
         coinciding_endpoints(ends, call.paths, generic.scales, std::nullopt).empty();
}

}  // namespace

struct SolvedFamily::State {
  State(Problem problem, const Options& chosen, Services given, std::uint64_t seed)
      : members(std::move(problem), seed), options(chosen), services(std::move(given)) {
    options.keep_path_points = false;
  }

  Continuation& service() {
    if (!continuation) continuation.emplace(continuation_settings(options), services);
    return *continuation;
  }

  void stream(const RowSource& source, const RowSink& sink, Patience patience) {
    try {
      stream_rows(members, generic, options, patience, service(), source, sink);
    } catch (...) {
      continuation.reset();
      throw;
    }
  }

  Members members;
  Options options;
  Services services;
  std::shared_ptr<const Base> generic;
  std::optional<Continuation> continuation;
};

SolvedFamily::SolvedFamily(Problem problem, const Options& options, Services services)
    : state_(std::make_unique<State>(std::move(problem), options, std::move(services), options.seed)) {
  State& state = *state_;
  state.generic = std::make_shared<Base>(
      solve_generic(state.members, state.options, state.service(), state.services), state.members.square());
}

SolvedFamily::SolvedFamily(Problem problem, const Options& options, GenericRoots saved, Services services)
    : state_(std::make_unique<State>(std::move(problem), options, std::move(services), saved.seed)) {
  State& state = *state_;
  if (has_sizes_of(saved, state.members.whole().system))
    state.generic = std::make_shared<Base>(std::move(saved), state.members.square());
  if (!state.generic || !has_distinct_roots(*state.generic, state.service())) {
    throw InputError(Fault::conflict,
                     "the saved points are not the distinct roots of this family; solve and save it again");
  }
}

SolvedFamily::SolvedFamily(SolvedFamily&& other) noexcept = default;
SolvedFamily& SolvedFamily::operator=(SolvedFamily&& other) noexcept = default;
SolvedFamily::~SolvedFamily() = default;

const Problem& SolvedFamily::problem() const { return state_->members.whole(); }
const GenericRoots& SolvedFamily::generic() const { return state_->generic->roots; }

void SolvedFamily::sweep(const RowSource& source, const RowSink& sink) {
  state_->stream(source, sink, Patience::limited);
}

Solution SolvedFamily::solve(std::vector<Rational> values) {
  std::optional<SweepRow> only = SweepRow{std::move(values)};
  Solution result;
  std::string fault;
  state_->stream([&] { return std::exchange(only, std::nullopt); },
                 [&](const SweepRow& row, Solution&& solution) {
                   fault = row.fault;
                   result = std::move(solution);
                 },
                 Patience::unlimited);
  if (!fault.empty()) throw InputError(Fault::conflict, fault);
  if (result.grade == Grade::estimated && result.evidence.empty())
    result.evidence = "the family's generic roots are those that monodromy found";
  return result;
}

}  // namespace rootpath
