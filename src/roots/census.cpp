#include "roots/census.hpp"

#include <algorithm>

#include "numeric/error.hpp"

namespace rootpath {
namespace {

using CountKind = CountVerdict::Kind;

// A count may take a few tenths of a second, and a few times as long as the paths did.
constexpr std::uint64_t least_budget = 200'000'000;
constexpr std::uint64_t budget_per_step = 3000;
// About an hour. The limits on its memory usually end a count long before.
constexpr std::uint64_t required_budget = 2'000'000'000'000;
// A Gröbner basis takes more operations than this times the square of the number of roots.
constexpr double least_cost = 4;
// A count goes no further than the verdict needs, to within this.
constexpr std::uint64_t slice = 20'000;
// A count this cheap, half a millisecond, is always repeated with a second prime.
constexpr std::uint64_t cheap_count = 300'000;
// If the first two disagree, the third decides.
constexpr std::size_t most_primes = 3;

CountVerdict by_difference(std::uint64_t counted, std::uint64_t found) {
  if (counted == found) return {CountKind::confirmed};
  return counted > found ? CountVerdict{CountKind::missing, counted - found}
                         : CountVerdict{CountKind::excess, found - counted};
}

}  // namespace

CountVerdict compare(const RootCount& count, const FoundRoots& found) {
  // A bound that may yet fall confirms only roots that are proved to be there.
  if (found.certified == found.distinct && count.at_most == found.distinct) return {CountKind::confirmed};
  if (count.with_multiplicity) {
    const bool all_simple = found.with_multiplicity == found.distinct;
    if (count.with_multiplicity != found.with_multiplicity || all_simple || found.merged)
      return by_difference(*count.with_multiplicity, found.with_multiplicity);
  }
  if (!count.distinct || found.merged) return {};
  const std::uint64_t isolated = found.distinct - (count.has_curves ? found.undecided : 0);
  if (*count.distinct > found.distinct) return by_difference(*count.distinct, found.distinct);
  return *count.distinct > isolated ? CountVerdict{} : by_difference(*count.distinct, isolated);
}

std::uint64_t count_budget(std::uint64_t steps, std::uint64_t roots, Grade required) {
  const std::uint64_t budget =
      required >= Grade::counted ? required_budget : least_budget + budget_per_step * steps;
  const auto size = static_cast<double>(roots);
  return least_cost * size * size > static_cast<double>(budget) ? 0 : budget;
}

RootCounter& Census::counter(const JudgedSystem& system, std::size_t attempt) {
  if (!system_) system_ = system.exact();
  while (counters_.size() <= attempt)
    counters_.emplace_back(system_, system.seed, static_cast<int>(counters_.size()));
  return counters_[attempt];
}

CountVerdict Census::check_once(const JudgedSystem& system, std::size_t attempt, const FoundRoots& found,
                                std::uint64_t budget) {
  RootCounter& chosen = counter(system, attempt);
  while (true) {
    count_ = chosen.count();
    const CountVerdict verdict = compare(count_, found);
    if (verdict.kind != CountKind::unknown || chosen.is_finished() || chosen.spent() >= budget)
      return verdict;
    chosen.advance(slice, std::nullopt, system.stop);
    heed(system.stop);
  }
}

CountVerdict Census::check(const JudgedSystem& system, const FoundRoots& found, std::uint64_t budget,
                           bool overrules) {
  std::vector<CountVerdict> verdicts{check_once(system, 0, found, budget)};
  const std::uint64_t cost = counters_[0].spent();
  if (verdicts[0].kind == CountKind::unknown ||
      (verdicts[0].kind == CountKind::confirmed && !overrules && cost > cheap_count))
    return verdicts[0];
  while (verdicts.size() < most_primes) {
    const CountVerdict verdict = check_once(system, verdicts.size(), found, std::max(budget, 2 * cost));
    if (std::ranges::count(verdicts, verdict) > 0) return verdict;
    verdicts.push_back(verdict);
  }
  return {};
}

}  // namespace rootpath
