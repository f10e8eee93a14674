#include "solver/monodromy/shortcut.hpp"

#include <algorithm>

#include "solver/monodromy/irreducibility.hpp"
#include "solver/monodromy/monodromy.hpp"

namespace rootpath {
namespace {

// The sample then costs about a hundredth of the start system's paths.
constexpr std::uint64_t least_paths = 4096;
constexpr std::size_t sample_size = 48;
// In steps in double. Paths to regular roots seldom take more.
constexpr double sample_budget = 600;
// Monodromy takes about six paths a root, and a path that leads to no root costs as much as two others.
constexpr std::size_t least_paths_per_root = 3;

bool few_paths_reach_roots(const MethodInput& input, const Setup& plain) {
  Call sample =
      call_on(plain.route, {}, effort_for(plain.route.last_family().height, input.continuation.settings()),
              Aim::generic_end);
  sample.start = [start = plain.start](std::uint32_t path) { return start->start(path); };
  Random random(input.options.seed, "sample of paths");
  const std::uint64_t stride = plain.path_count / sample_size;
  for (std::size_t k = 0; k < sample_size; ++k)
    sample.paths.push_back(static_cast<std::uint32_t>(k * stride + random.below(stride)));
  sample.effort.proves = false;
  sample.effort.budget = sample_budget;
  input.continuation.announce("choosing the method", 0);
  const auto roots =
      std::ranges::count(input.continuation.carry(std::move(sample)), Outcome::regular, &PathResult::outcome);
  return static_cast<std::size_t>(roots) * least_paths_per_root < sample_size;
}

std::optional<MethodResult> attempt(const MethodInput& input, const Setup& plain) {
  OpenFamily family = open_family(input.problem);
  // With all coefficients generic, the roots are about as many as the start system's.
  if (family.origin == OpenFamily::Origin::coefficients || !few_paths_reach_roots(input, plain))
    return std::nullopt;
  add_free_terms(family, equations_needing_free_terms(family.system), input.options.seed);
  RootSearch search(input, std::move(family));
  if (!search.find_first_roots()) return std::nullopt;
  const Stop stop = search.run(plain.path_count / least_paths_per_root);
  if (stop != Stop::exact_count && stop != Stop::estimate) return std::nullopt;
  MethodResult result = arrive(input, search, stop, Reach::every_root);
  return result.solution.resolved() ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace

std::optional<MethodResult> monodromy_if_faster(const MethodInput& input, const Setup& plain) {
  const System& system = input.problem.system;
  if (plain.path_count < least_paths || input.options.required > Grade::estimated ||
      system.equations.size() != system.dimension())
    return std::nullopt;
  std::optional<MethodResult> result = attempt(input, plain);
  input.continuation.announce("", 0);
  return result;
}

}  // namespace rootpath
