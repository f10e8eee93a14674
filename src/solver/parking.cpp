#include "solver/parking.hpp"

#include <algorithm>
#include <map>

#include "numeric/error.hpp"

namespace rootpath {
namespace {

// An endgame that costs no more than the way to it is not worth parking.
constexpr double first_share = 1;
// A path that strays close to a component at infinity is costly before its endgame too. So its whole cost is
// held to this for each share: some hundred ordinary paths.
constexpr double cost_per_share = 10'000;
// A path starts afresh in each pass. Slower growth would waste more on that, and faster on the last pass.
constexpr std::size_t growth = 4;
// So many paths, enough to fill the lanes, have the largest budget of a pass.
constexpr std::size_t likeliest = 16;
// By then the likeliest paths have had budgets that no limit on steps lets them spend.
constexpr int most_passes = 14;
// A step in double takes about as long as this many operations of a count.
constexpr double operations_per_step = 2000;
// Less work than this, half a millisecond, would not even expand the equations.
constexpr double least_operations = 500'000;
// Beside curves, this many paths are followed with this share, for points to show.
constexpr std::size_t curve_samples = 16;
constexpr double sample_share = 256;

class Parking {
 public:
  Parking(Continuation& continuation, const Call& call, std::vector<PathResult>& paths,
          const JudgedSystem& target, Census& census)
      : continuation_(continuation), call_(call), paths_(paths), target_(target), census_(census) {}

  Judgement run(const std::function<Judgement()>& judge) {
    first_pass();
    std::optional<std::uint64_t> regular_before;
    std::optional<std::uint64_t> last_judged;
    for (int pass = 1; !parked_.empty(); ++pass) {
      const std::uint64_t ended = count_ended();
      const auto regular =
          static_cast<std::uint64_t>(std::ranges::count(paths_, Outcome::regular, &PathResult::outcome));
      const ParkingMove move = decide_parking(consult_count(ended, regular_before == regular));
      if (move == ParkingMove::judge && last_judged != ended) {
        if (census_.counter(target_).count().has_curves) sample_curves();
        last_judged = count_ended();
        Judgement judgement = judge();
        if (parked_.empty() || (judgement.is_counted && judgement.short_of_paths == 0)) return judgement;
      }
      const bool is_last = move == ParkingMove::finish_all || pass > most_passes;
      resume([&](std::size_t rank) { return is_last ? HUGE_VAL : endgame_share(rank, pass); });
      regular_before = regular;
    }
    if (std::ranges::count(paths_, Outcome::set_aside, &PathResult::outcome) > 0) sample_curves();
    return judge();
  }

 private:
  struct Parked {
    std::uint32_t path;
    double first_steps;  // For each share.
    double share;
    Wide norm = 0;
  };

  [[nodiscard]] Call call_for(const std::vector<std::uint32_t>& paths, double share) const {
    Call call{call_.route, call_.effort, call_.aim, paths, call_.start, call_.inspector, call_.journaled};
    call.effort.endgame_share = share;
    call.effort.budget = share * cost_per_share;
    return call;
  }

  void first_pass() {
    // Few paths are spared a second start, as each would get this share in the next pass.
    const double share = endgame_share(call_.paths.size() - 1, 1);
    paths_ = continuation_.carry(call_for(call_.paths, share));
    for (std::uint32_t p = 0; p < paths_.size(); ++p) {
      if (paths_[p].outcome == Outcome::parked) parked_.push_back({p, paths_[p].steps / share, share});
    }
    rank();
  }

  // The smaller its point is, the likelier a path is to end at a root.
  void rank() {
    std::erase_if(parked_, [&](const Parked& one) { return paths_[one.path].outcome != Outcome::parked; });
    for (Parked& one : parked_) {
      const Point& point = paths_[one.path].point;
      one.norm = 0;
      for (std::size_t j = 0; j < point.size(); ++j)
        one.norm = std::max(one.norm, std::ldexp(modulus(point.approximate(j)), -target_.scales[j]));
    }
    std::ranges::sort(parked_, {}, [](const Parked& one) { return std::pair(one.norm, one.path); });
  }

  void resume(const std::function<double(std::size_t rank)>& share_of) {
    std::map<double, std::vector<std::uint32_t>, std::greater<>> by_share;
    for (std::size_t k = 0; k < parked_.size(); ++k) {
      if (share_of(k) <= parked_[k].share) continue;
      parked_[k].share = share_of(k);
      by_share[parked_[k].share].push_back(parked_[k].path);
    }
    std::vector<Ticket> tickets;
    for (auto& [share, chosen] : by_share) {
      std::ranges::sort(chosen);
      tickets.push_back(continuation_.submit(call_for(chosen, share)));
    }
    auto ticket = tickets.begin();
    for (const auto& [share, chosen] : by_share)
      take_ends(paths_, chosen, continuation_.collect(std::move(*ticket++)));
    rank();
  }

  void sample_curves() {
    if (std::exchange(has_sampled_, true)) return;
    std::vector<std::uint32_t> slid;
    for (std::uint32_t p = 0; p < paths_.size() && slid.size() < curve_samples; ++p) {
      if (paths_[p].outcome == Outcome::set_aside) slid.push_back(p);
    }
    if (slid.empty()) return resume([](std::size_t rank) { return rank < curve_samples ? sample_share : 0; });
    Call call = call_for(slid, sample_share);
    call.effort.sets_aside = false;
    std::vector<PathResult> ends = continuation_.carry(std::move(call));
    for (std::size_t k = 0; k < slid.size(); ++k) {
      if (is_at_root(ends[k].outcome)) paths_[slid[k]] = std::move(ends[k]);
    }
  }

  [[nodiscard]] std::uint64_t count_ended() const {
    return static_cast<std::uint64_t>(std::ranges::count_if(paths_, is_at_root, &PathResult::outcome));
  }

  // The count may take as long as the parked paths have. After a pass that found no simple root, it may take
  // as long as the judge would let it.
  ParkingEvidence consult_count(std::uint64_t ended, bool was_barren) {
    ParkingEvidence seen{.ended = ended, .parked = parked_.size()};
    double wasted = 0;
    for (const Parked& one : parked_) wasted += one.first_steps * one.share;
    std::uint64_t steps = 0;
    for (const PathResult& path : paths_) steps += path.steps;
    const std::uint64_t judges_budget = count_budget(steps, ended, target_.required);
    const double budget =
        std::max(operations_per_step * wasted, was_barren ? static_cast<double>(judges_budget) : 0);
    seen.count_may_grow = judges_budget > 0;
    if (!seen.count_may_grow || budget < least_operations) return seen;

    RootCounter& counter = census_.counter(target_);
    const auto spent = static_cast<double>(counter.spent());
    if (!counter.allows_only(ended) && !counter.count().with_multiplicity && spent < budget)
      counter.advance(static_cast<std::uint64_t>(budget - spent), ended, target_.stop);
    heed(target_.stop);
    seen.count = counter.count();
    seen.count_may_grow = !counter.is_finished();
    return seen;
  }

  Continuation& continuation_;
  const Call& call_;
  std::vector<PathResult>& paths_;
  const JudgedSystem& target_;
  Census& census_;
  std::vector<Parked> parked_;  // By rank.
  bool has_sampled_ = false;
};

}  // namespace

void take_ends(std::vector<PathResult>& all, std::span<const std::uint32_t> paths,
               std::vector<PathResult> ends) {
  if (all.empty()) all.swap(ends);
  for (std::size_t k = 0; k < ends.size(); ++k) all[paths[k]] = std::move(ends[k]);
}

bool may_park(const Call& call, const JudgedSystem& target, const Options& options) {
  return call.aim == Aim::any_end && call.effort.attempt == 0 && target.every_path && target.exact &&
         !options.plain_homotopy && !call.inspector.wants_steps && options.tracker.follows_predictor() &&
         options.tracker.strategy == PrecisionStrategy::adaptive;
}

// Each share that is in use costs about the same in all: the higher it is, the fewer paths have it.
double endgame_share(std::size_t rank, int pass) {
  double share = first_share * std::pow(growth, pass + 1);
  for (std::size_t above = rank / likeliest; above > 0; above /= growth) share /= growth;
  return std::max(share, first_share);
}

ParkingMove decide_parking(const ParkingEvidence& seen) {
  const std::optional<std::uint64_t> needed =
      seen.count.with_multiplicity ? seen.count.with_multiplicity : seen.count.at_most;
  if (!needed) return seen.count_may_grow ? ParkingMove::next_pass : ParkingMove::finish_all;
  if (*needed <= seen.ended) return ParkingMove::judge;
  const bool is_final = seen.count.with_multiplicity || !seen.count_may_grow;
  return is_final && *needed >= seen.ended + seen.parked ? ParkingMove::finish_all : ParkingMove::next_pass;
}

Judgement carry_until_counted(Continuation& continuation, const Call& call, std::vector<PathResult>& paths,
                              const std::function<Judgement()>& judge, const JudgedSystem& target,
                              Census& census) {
  return Parking(continuation, call, paths, target, census).run(judge);
}

}  // namespace rootpath
