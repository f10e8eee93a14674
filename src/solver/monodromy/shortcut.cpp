#include "solver/monodromy/shortcut.hpp"

#include <algorithm>

#include "algebra/root_counter.hpp"
#include "solver/monodromy/generic_member.hpp"
#include "solver/monodromy/irreducibility.hpp"
#include "solver/monodromy/last_leg.hpp"
#include "solver/monodromy/monodromy.hpp"

namespace rootpath {
namespace {

// With fewer paths even the slowest verdicts take seconds, and a sample would be a tenth of the work.
constexpr std::uint64_t least_paths = 512;
// With fewer than this, and an exact count that lets paths be parked, the start system is fast enough.
constexpr std::uint64_t least_paths_beside_count = 4096;
// The count is tried for as long as the way to the endgame boundary would take, but no more than a second or
// so.
constexpr std::uint64_t count_operations_per_path = 100'000;
constexpr std::uint64_t most_count_operations = 500'000'000;
// The sample is taken in parts, and the first is enough where most paths reach roots.
constexpr std::size_t sample_size = 48;
constexpr std::size_t first_part = 8;
// In steps in double. Paths to regular roots seldom take more.
constexpr double sample_budget = 600;
// In paths to regular roots: what monodromy takes for a root, what a path to no root usually costs, and the
// least that a costly one does.
constexpr double paths_per_root = 6;
constexpr double wasted_path_cost = 2.5;
constexpr double costly_path_cost = 12;
// Where some data are zero, a generic member has more terms. Its cheaper paths make up for this many more.
constexpr std::uint64_t most_growth = 4;

void add_to_sample(PathSample& sample, std::size_t size, const MethodInput& input, const Setup& plain) {
  Call call{plain.route, effort_for(plain.route.last_family().height, input.continuation.settings())};
  call.start = [start = plain.start](std::uint32_t path) { return start->start(path); };
  call.effort.proves = false;
  call.effort.sets_aside = true;
  call.effort.budget = sample_budget;
  Random random(input.options.seed, "sample of paths");
  const std::uint64_t stride = plain.path_count / size;
  for (std::size_t k = 0; k < size; ++k)
    call.paths.push_back(static_cast<std::uint32_t>(k * stride + random.below(stride)));
  for (const PathResult& end : input.continuation.carry(std::move(call))) {
    ++sample.paths;
    const bool is_retracked = end.outcome != Outcome::regular && !plain.target.first_depths_suffice;
    sample.costly += end.outcome == Outcome::parked || is_retracked ? 1 : 0;
    sample.regular += end.outcome == Outcome::regular ? 1 : 0;
    sample.finite += is_at_root(end.outcome) || end.outcome == Outcome::set_aside ? 1 : 0;
  }
}

PathSample take_sample(const MethodInput& input, const Setup& plain) {
  input.continuation.announce("choosing the method", 0);
  PathSample sample;
  add_to_sample(sample, first_part, input, plain);
  if (sample.regular + 1 < sample.paths) add_to_sample(sample, sample_size - first_part, input, plain);
  return sample;
}

bool is_count_in_reach(const Setup& plain) {
  RootCounter counter(plain.target.exact(), plain.target.seed);
  counter.advance(std::min(count_operations_per_path * plain.path_count, most_count_operations), std::nullopt,
                  plain.target.stop);
  return counter.count().at_most.has_value();
}

// A count of the problem's own roots has the last word.
std::optional<MethodResult> arrive_from(const MethodInput& input, const OpenFamily& family,
                                        GenericMember member, Grade grade, std::string evidence) {
  Solution solution = LastLeg(input, family).carry(std::move(member.parameters), member.roots, true);
  if (solution.has_doubts()) return std::nullopt;
  if (solution.grade < Grade::counted) {
    solution.grade = grade;
    solution.evidence = std::move(evidence);
  }
  solution.required = input.options.required;
  solution.has_curves = solution.has_curves || member.has_curves;
  return MethodResult{std::move(solution), std::move(member.description)};
}

std::optional<MethodResult> by_monodromy(const MethodInput& input, OpenFamily family,
                                         std::span<const std::size_t> unsolved, std::size_t most_roots) {
  add_free_terms(family, unsolved, input.options.seed);
  RootSearch search(input, std::move(family));
  if (!search.find_first_roots()) return std::nullopt;
  const Stop stop = search.run(most_roots);
  if (stop != Stop::exact_count && stop != Stop::estimate) return std::nullopt;
  std::optional<GenericMember> member =
      unsolved.empty() ? std::nullopt : member_without_free_terms(input, search);
  if (member && member->roots.size() < search.loops().roots().size()) {
    member->description = "monodromy in " + describe(search.family());
    const Grade grade = stop == Stop::exact_count ? Grade::followed : Grade::estimated;
    return arrive_from(input, search.family(), std::move(*member), grade,
                       evidence_of(stop, Reach::every_root));
  }
  MethodResult result = arrive(input, search, stop, Reach::every_root);
  return result.solution.resolved() ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<MethodResult> by_start_system(const MethodInput& input, const OpenFamily& family,
                                            const Setup& plain) {
  std::optional<GenericMember> member = member_by_start_system(input, family, most_growth * plain.path_count);
  if (!member) return std::nullopt;
  member->description += "; by way of random values for " + describe(family);
  return arrive_from(input, family, std::move(*member), Grade::followed, "");
}

std::optional<MethodResult> attempt(const MethodInput& input, const Setup& plain) {
  const OpenFamily family = open_family(input.problem);
  // With all coefficients generic, the roots are about as many as the start system's.
  if (family.origin == OpenFamily::Origin::coefficients) return std::nullopt;
  const PathSample sample = take_sample(input, plain);
  if (!sample.is_few(sample.regular)) return std::nullopt;
  const bool is_small = plain.path_count < least_paths_beside_count;
  if (is_small && is_count_in_reach(plain)) return std::nullopt;
  const std::vector<std::size_t> unsolved = equations_needing_free_terms(family.system);
  if (input.options.required <= Grade::estimated && (unsolved.empty() || sample.is_few(sample.finite))) {
    const auto most_roots =
        static_cast<std::size_t>(static_cast<double>(plain.path_count) * sample.break_even());
    if (auto result = by_monodromy(input, family, unsolved, most_roots)) return result;
  }
  return is_small || !is_count_in_reach(plain) ? by_start_system(input, family, plain) : std::nullopt;
}

}  // namespace

double PathSample::break_even() const {
  const auto wasted = static_cast<double>(std::max<std::size_t>(paths - regular, 1));
  const double cost = std::lerp(wasted_path_cost, costly_path_cost, static_cast<double>(costly) / wasted);
  return cost / (cost + paths_per_root - 1);
}

std::optional<MethodResult> through_family_if_faster(const MethodInput& input, const Setup& plain) {
  const System& system = input.problem.system;
  if (plain.path_count < least_paths || input.options.required > Grade::followed ||
      system.equations.size() != system.dimension())
    return std::nullopt;
  std::optional<MethodResult> result = attempt(input, plain);
  input.continuation.announce("", 0);
  return result;
}

}  // namespace rootpath
