#include "solver/components/superset.hpp"

#include <algorithm>
#include <set>

#include "solver/witness/level_start.hpp"

namespace rootpath {
namespace {

// With fewer paths, the search for a start system takes longer than they do.
constexpr std::uint64_t least_paths_for_search = 500;
// A count may take this many operations for each step of the paths that were set aside. To finish those
// paths takes about as long.
constexpr std::uint64_t operations_per_step = 8000;
// A leap saves the compilation of two programs for each level, and two legs in three. But it cannot drop a
// path that diverges early, as the levels do. So it is short, and has the count for about its own time.
constexpr std::uint64_t most_paths_of_leap = 512;
constexpr std::uint64_t operations_per_leap_path = 50'000;
// To show that a level is empty, a count has about a tenth of the time that the next one's paths would take.
constexpr std::uint64_t operations_per_skipped_path = 20'000;

bool is_hasty(const Cascade& stage) {
  return stage.level().pace == Pace::hasty && stage.level().solution.count(Outcome::set_aside) > 0;
}

class Descent {
 public:
  Descent(Continuation& continuation, const Cascade& top, const SupersetPlan& plan, WitnessCount& count)
      : continuation_(continuation), variety_(top.variety()), plan_(plan), count_(count), stages_{top} {}

  std::vector<Cascade> run() && {
    if (stages_[0].level().codimension > plan_.last_codimension) return {};
    const bool hurries = plan_.may_hurry && count_.is_possible();
    if (hurries) leap();
    descend_to(plan_.last_codimension, hurries ? Pace::hasty : Pace::thorough);
    const auto first_hasty = std::ranges::find_if(stages_, is_hasty);
    if (first_hasty != stages_.end()) {
      const std::size_t first = std::prev(first_hasty)->level().codimension + 1;
      if (const std::optional<std::size_t> last = last_unconfirmed(first)) repeat(first, *last);
    }
    return std::move(stages_);
  }

 private:
  [[nodiscard]] std::size_t space_dimension() const {
    return variety_.unknowns.size() - (variety_.projective ? 1 : 0);
  }

  // Over the levels above the largest component. Fewer equations than unknowns are taken to have none larger
  // than their number implies, which the leap or the count will show.
  void leap() {
    const std::vector<int> degrees = degrees_of(variety_);
    const std::size_t top = stages_[0].level().codimension;
    std::size_t target = top;
    std::uint64_t paths = 1;
    while (target < plan_.last_codimension && paths * degrees[target] <= most_paths_of_leap)
      paths *= degrees[target++];
    if (target <= top || stages_[0].next_paths() == 0) return;
    if (degrees.size() > plan_.last_codimension || plan_.last_codimension == space_dimension()) {
      count_.allow(operations_per_leap_path * paths);
      target = std::min(target, count_.least_codimension(plan_.last_codimension));
    }
    if (target <= top) return;
    stages_.push_back(stages_.back());
    stages_.back().leap_to(target);
    allow_for_paths_set_aside(stages_.back().level());
  }

  void descend_to(std::size_t codimension, Pace pace) {
    while (stages_.back().level().codimension < codimension && stages_.back().next_paths() > 0) {
      if (pace == Pace::hasty && !last_unconfirmed(stages_.back().level().codimension + 1)) return;
      if (plan_.may_use_start_systems && descend_by_start_system(codimension, pace)) continue;
      std::ignore =
          stages_.back().family();  // Compiled once, for the descent and for the level's own points.
      stages_.push_back(stages_.back());
      stages_.back().descend(pace);
      if (pace == Pace::hasty) allow_for_paths_set_aside(stages_.back().level());
    }
  }

  void allow_for_paths_set_aside(const Level& level) {
    for (const PathResult& path : level.solution.paths) {
      if (path.outcome == Outcome::set_aside) count_.allow(operations_per_step * path.steps);
    }
  }

  [[nodiscard]] bool is_confirmed(std::size_t codimension, std::size_t points) {
    return count_.check(codimension, points).kind == CountVerdict::Kind::confirmed;
  }

  // A start system needs no levels above it, so those that the count shows to be empty are passed over.
  bool descend_by_start_system(std::size_t last, Pace pace) {
    const Cascade& above = stages_.back();
    std::uint64_t paths = above.next_paths();
    if (paths < least_paths_for_search) return false;
    std::size_t codimension = above.level().codimension + 1;
    for (; pace == Pace::hasty && codimension < last; ++codimension) {
      count_.allow(operations_per_skipped_path * above.next_paths());
      if (!is_confirmed(codimension, 0)) break;
      paths += above.next_paths();
    }
    const std::optional<LevelStart> start = LevelStart::find(continuation_, above, codimension, paths);
    if (!start) return false;
    Cascade reached = start->reach(pace);
    if (is_hasty(reached)) allow_for_paths_set_aside(reached.level());
    const bool must_finish =
        is_hasty(reached) && !is_confirmed(codimension, reached.level().on_variety.size());
    stages_.push_back(must_finish ? start->finish(reached.level()) : std::move(reached));
    if (!is_hasty(stages_.back())) complete_.insert(codimension);
    return true;
  }

  [[nodiscard]] std::size_t found_at(std::size_t codimension) const {
    for (const Cascade& stage : stages_) {
      if (stage.level().codimension == codimension) return stage.level().on_variety.size();
    }
    return 0;
  }

  // The highest codimension, from this one on, whose points so far the count does not confirm.
  [[nodiscard]] std::optional<std::size_t> last_unconfirmed(std::size_t first) {
    for (std::size_t codimension = plan_.last_codimension; codimension >= first; --codimension) {
      if (!complete_.contains(codimension) && !is_confirmed(codimension, found_at(codimension)))
        return codimension;
    }
    return std::nullopt;
  }

  void repeat(std::size_t first, std::size_t last) {
    const std::size_t found = found_at(last);
    std::vector<Cascade> confirmed;
    for (const Cascade& stage : stages_) {
      if (stage.level().codimension > last) confirmed.push_back(stage);
    }
    while (stages_.back().level().codimension >= first) stages_.pop_back();
    // Only deflation makes a brisk level's multiple points sharp, and isolated ones do not get that.
    const bool is_brisk = plan_.may_be_brisk && last < space_dimension() &&
                          count_.check(last, found).kind != CountVerdict::Kind::unknown;
    descend_to(last, is_brisk ? Pace::brisk : Pace::thorough);
    for (Cascade& stage : confirmed) stages_.push_back(std::move(stage));
  }

  Continuation& continuation_;
  const Variety& variety_;
  const SupersetPlan& plan_;
  WitnessCount& count_;
  std::vector<Cascade> stages_;
  std::set<std::size_t> complete_;  // The codimensions in which a start system has found every root.
};

}  // namespace

std::vector<Cascade> find_superset(Continuation& continuation, const Cascade& top, const SupersetPlan& plan,
                                   WitnessCount& count) {
  return Descent(continuation, top, plan, count).run();
}

}  // namespace rootpath
