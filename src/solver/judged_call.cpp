#include "solver/judged_call.hpp"

#include <algorithm>

#include "solver/conclusion.hpp"
#include "solver/parking.hpp"

namespace rootpath {
namespace {

// `known` is empty, or has an end for every path.
Solution carry_from(std::vector<PathResult> known, Continuation& continuation, Call call,
                    const JudgedSystem& target, const Options& options,
                    const std::function<void(Call&)>& before_attempt) {
  // Roots that are sharpened have the digits that were asked for. Close ones may need more to be certified.
  const bool may_retry = call.aim != Aim::sharpen;
  std::vector<std::uint8_t> attempts(std::max(known.size(), call.paths.size()));
  Solution solution{std::move(known)};
  Findings findings;
  const auto judge = [&] {
    return judge_paths(solution.paths, attempts, target, thresholds_of(options), findings);
  };
  const auto carry_to_the_end = [&] {
    take_ends(solution.paths, call.paths, continuation.carry(call));
    return judge();
  };
  while (true) {
    if (before_attempt) before_attempt(call);
    for (const std::uint32_t p : call.paths) attempts[p] = static_cast<std::uint8_t>(call.effort.attempt);
    Judgement judgement =
        may_park(call, target, options)
            ? carry_until_counted(continuation, call, solution.paths, judge, target, findings.census)
            : carry_to_the_end();
    const std::optional<Effort> next =
        next_effort(call.effort, continuation.settings(), may_retry && !judgement.suspects.empty());
    if (!next) {
      solution.retracked = attempts.size() - static_cast<std::uint64_t>(std::ranges::count(attempts, 0));
      conclude_solution(solution, std::move(judgement), target);
      return solution;
    }
    call.effort = *next;
    call.paths = std::move(judgement.suspects);
    // A path that is tracked again is slow enough to deserve a thread.
    continuation.expect(Continuation::many_paths);
  }
}

}  // namespace

Solution carry_and_judge(Continuation& continuation, Call call, const JudgedSystem& target,
                         const Options& options, const std::function<void(Call&)>& before_attempt) {
  return carry_from({}, continuation, std::move(call), target, options, before_attempt);
}

Solution finish_and_judge(Continuation& continuation, Call call, JudgedSystem target,
                          std::vector<PathResult> ends) {
  std::erase_if(call.paths, [&](std::uint32_t path) { return ends[path].outcome != Outcome::set_aside; });
  target.exact = nullptr;
  return carry_from(std::move(ends), continuation, std::move(call), target, {}, {});
}

}  // namespace rootpath
