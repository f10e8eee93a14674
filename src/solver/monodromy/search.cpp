#include "solver/monodromy/search.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "solver/monodromy/first_pairs.hpp"
#include "solver/monodromy/trace_test.hpp"

namespace rootpath {
namespace {

// Several first pairs may reach several components. In many unknowns each is dear.
constexpr std::size_t most_pairs = 8;
constexpr std::size_t least_pairs = 2;
constexpr std::size_t pairs_times_unknowns = 128;
// The exact count gets a hundredth of a second, and a few percent of the time that the steps took.
constexpr std::uint64_t least_count_budget = 10'000'000;
constexpr std::uint64_t count_budget_per_step = 50;
// A Gröbner basis takes more operations than this times the square of the number of roots.
constexpr double least_count_cost = 100;

// As squared up, a family whose surplus equations no generic member satisfies has roots all the same.
std::shared_ptr<const Family> loop_family(const OpenFamily& family, std::uint64_t seed) {
  const std::shared_ptr<Family> arcs = make_arc_family(family.system, seed);
  arcs->square = arcs->square || family.free_terms > 0;
  return arcs;
}

}  // namespace

// With free terms, the problem itself may have far fewer roots than have been found.
RootSearch::RootSearch(const MethodInput& input, OpenFamily family)
    : input_(input),
      family_(std::move(family)),
      loops_(input.continuation, {loop_family(family_, input.options.seed),
                                  family_.sizes,
                                  {},
                                  input.options.seed,
                                  [this](std::size_t orbits) {
                                    input_.continuation.announce(
                                        "monodromy", family_.free_terms == 0 ? orbits * least_orbit_ : 0);
                                  }}) {
  const System& system = family_.system;
  input_.continuation.announce("monodromy", 0);
  if (system.equations.size() > system.dimension() && family_.free_terms > 0) return;
  counter_.emplace(std::make_shared<const ExactSystem>(system.graph, system.equations,
                                                       nodes_of(system.variables), system.groups),
                   input.options.seed);
}

ParameterPoint RootSearch::target() const {
  ParameterPoint point;
  point.reserve(family_.values.size());
  for (const Rational& value : family_.values) point.push_back({value.re.get_d(), value.im.get_d()});
  return point;
}

void RootSearch::add_roots(const ParameterPoint& parameters, std::vector<Point> roots) {
  loops_.gather(std::array{std::pair(parameters, std::move(roots))});
}

bool RootSearch::find_first_roots() {
  if (!input_.problem.start_points.empty()) {
    add_roots(target(), input_.problem.start_points);
    return !loops_.roots().empty();
  }
  const std::size_t wanted =
      std::clamp(pairs_times_unknowns / family_.system.variables.size(), least_pairs, most_pairs);
  std::vector<std::pair<ParameterPoint, std::vector<Point>>> sources;
  for (Pair& pair : PairFinder(family_.system, family_.sizes, input_.options.seed).find(wanted))
    sources.emplace_back(std::move(pair.parameters), std::vector{std::move(pair.root)});
  loops_.gather(sources);
  return !loops_.roots().empty();
}

const Substitution* RootSearch::try_symmetries() {
  const std::vector<Substitution>& substitutions = input_.problem.symmetries;
  if (substitutions.empty()) return nullptr;
  const SymmetryGroup group(substitutions, family_.system.groups);
  const std::vector<Point> roots = loops_.base_roots();
  for (std::size_t g = 0; g < substitutions.size(); ++g) {
    std::vector<Point> images;
    images.reserve(roots.size());
    for (const Point& root : roots) images.push_back(group.image(g, root));
    Call call = loops_.cheap_call(loops_.line(loops_.base(), loops_.base()), images);
    call.aim = Aim::certify;
    const auto is_there = [](const PathResult& end, const Point& image) {
      return end.outcome == Outcome::regular && nearly_equal(end.point, image);
    };
    if (!std::ranges::equal(input_.continuation.carry(std::move(call)), images, is_there))
      return &substitutions[g];
  }
  least_orbit_ = SIZE_MAX;
  for (const Point& root : roots) least_orbit_ = std::min(least_orbit_, group.orbit(root).size());
  symmetry_ = group;
  loops_.set_symmetry([group](const Point& point) { return group.orbit(point); });
  return nullptr;
}

std::vector<Point> RootSearch::all_roots() const {
  return symmetry_ ? symmetry_->orbits(loops_.roots()) : loops_.roots();
}

std::optional<std::uint64_t> RootSearch::exact_count() const {
  return counter_ && !counter_->count().is_upper_bound ? counter_->count().distinct : std::nullopt;
}

bool RootSearch::meets_exact_count(std::size_t found) {
  if (!counter_) return false;
  const std::uint64_t budget = least_count_budget + count_budget_per_step * loops_.steps();
  const auto size = static_cast<double>(found);
  if (budget > counter_->spent() && least_count_cost * size * size < static_cast<double>(budget))
    counter_->advance(budget - counter_->spent(), found, input_.continuation.stop());
  heed(input_.continuation.stop());
  return counter_->allows_only(found);
}

// A count that turns out too low was wrong, and is no reason to stop.
std::optional<Stop> RootSearch::close(std::size_t most_roots) {
  const std::optional<std::uint64_t> given = input_.options.monodromy.root_count;
  for (std::size_t found = all_roots().size(), before = 0; found > std::exchange(before, found);) {
    const std::uint64_t wanted = given >= found ? *given : exact_count().value_or(most_roots);
    const std::uint64_t lacking =
        std::min<std::uint64_t>(wanted, most_roots) - std::min<std::uint64_t>(found, wanted);
    loops_.close(wanted < found || lacking >= path_limit
                     ? SIZE_MAX
                     : loops_.roots().size() + (lacking + least_orbit_ - 1) / least_orbit_);
    found = all_roots().size();
    if (found >= most_roots) return Stop::too_many;
    if (meets_exact_count(found)) return Stop::exact_count;
    if (found == given) return Stop::given_count;
  }
  return std::nullopt;
}

bool RootSearch::passes_trace_test() {
  const ParameterPoint base = loops_.parameters();
  input_.continuation.announce("trace test", family_.free_terms == 0 ? all_roots().size() : 0);
  std::optional<std::vector<Point>> roots = complete_by_trace(
      input_.continuation, family_.system, base, family_.sizes, all_roots(), input_.options.seed);
  if (!roots) return false;
  const std::size_t count = roots->size();
  if (count > all_roots().size()) add_roots(base, std::move(*roots));
  return all_roots().size() == count;
}

Stop RootSearch::run(std::size_t most_roots) {
  const Options& options = input_.options;
  const bool wants_trace = options.monodromy.trace_test || options.required == Grade::counted;
  while (true) {
    if (loops_.roots().size() * least_orbit_ >= most_roots) return Stop::too_many;
    const std::optional<Stop> stop = close(most_roots);
    if (stop == Stop::given_count && wants_trace) break;
    if (stop) return *stop;
    const bool is_short = std::max(options.monodromy.root_count, exact_count()) > all_roots().size();
    if (is_short && !loops_.is_exhausted()) {
      loops_.add_edge();
    } else if (!loops_.widen()) {
      break;
    }
  }
  if (wants_trace && allows_trace_test(family_.system))
    return passes_trace_test() ? Stop::trace_test : Stop::failed_trace_test;
  if (all_roots().size() == options.monodromy.root_count) return Stop::given_count;
  return loops_.is_settled() ? Stop::estimate : Stop::exhaustion;
}

}  // namespace rootpath
