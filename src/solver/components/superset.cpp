#include "solver/components/superset.hpp"

#include <algorithm>

#include "solver/setup.hpp"
#include "solver/solver.hpp"
#include "solver/witness/haste.hpp"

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

bool is_hasty(const Cascade& stage) { return stage.level().solution.count(Outcome::set_aside) > 0; }

// Null where every start system is too large.
template <class Make>
std::unique_ptr<std::invoke_result_t<Make>> unless_too_large(Make make) {
  try {
    return std::unique_ptr<std::invoke_result_t<Make>>(new auto(make()));
  } catch (const InputError&) {
    return nullptr;
  }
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
    if (solved_) stages_.push_back(std::move(*solved_));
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
      if (solve_last_level(pace)) return;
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

  // Isolated points need no levels above them, and a start system for the unmixed equations may have far
  // fewer paths to infinity.
  bool solve_last_level(Pace pace) {
    const Cascade& above = stages_.back();
    if (!plan_.may_solve_last_level || above.level().codimension + 1 != space_dimension() ||
        above.next_paths() < least_paths_for_search)
      return false;
    const Problem problem{above.next_system()};
    const Options options{.seed = variety_.seed, .scale = false};
    if (pace == Pace::hasty) {
      const auto setup =
          unless_too_large([&] { return set_up_solve(problem, options, continuation_.stop()); });
      if (setup && solve_hastily(*setup)) return true;
    }
    const auto solver = unless_too_large(
        [&] { return Solver(problem, options, Observers{.services = {.stop = continuation_.stop()}}); });
    if (!solver || !starts_on(solver->path_count())) return false;
    Solution solution = solver->solve(continuation_);
    if (solution.grade == Grade::none) return false;
    solved_.emplace(above).descend(std::move(solution));
    return true;
  }

  bool starts_on(std::uint64_t paths) {
    if (paths > stages_.back().next_paths()) return false;
    continuation_.announce("isolated points", 0);
    continuation_.expect(paths);
    return true;
  }

  bool solve_hastily(const Setup& setup) {
    if (setup.path_count == 0 || !starts_on(setup.path_count)) return false;
    Cascade last = stages_.back();
    last.descend(simple_roots_among(continuation_.carry(hasty(call_on_start_system(setup, last.effort())))));
    const Level& level = last.level();
    allow_for_paths_set_aside(level);
    if (is_hasty(last) &&
        count_.check(level.codimension, level.on_variety.size()).kind != CountVerdict::Kind::confirmed)
      return false;
    solved_.emplace(std::move(last));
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
    for (std::size_t codimension = plan_.last_codimension - (solved_ ? 1 : 0); codimension >= first;
         --codimension) {
      if (count_.check(codimension, found_at(codimension)).kind != CountVerdict::Kind::confirmed)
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
  std::optional<Cascade> solved_;  // The last level, where it came from a start system.
};

}  // namespace

std::vector<Cascade> find_superset(Continuation& continuation, const Cascade& top, const SupersetPlan& plan,
                                   WitnessCount& count) {
  return Descent(continuation, top, plan, count).run();
}

}  // namespace rootpath
