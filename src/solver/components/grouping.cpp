#include "solver/components/grouping.hpp"

#include <algorithm>
#include <numeric>

#include "solver/witness/trace.hpp"

namespace rootpath {
namespace {

// The search may form this many sums for each point, about the time that the point would take round a loop.
constexpr std::size_t sums_per_point = 64;
constexpr std::size_t least_sums = 2000;
// After a round that joins nothing the search may take this many times as long, up to a limit of memory.
constexpr std::size_t search_growth = 3;
constexpr std::size_t most_sums = 2'000'000;
constexpr int most_idle_rounds = 14;
// A round has enough loops for this many paths, to fill the lanes.
constexpr std::size_t least_paths_per_round = 8;

using Group = std::vector<std::size_t>;
using Loop = std::array<LinearForm, 3>;  // The first rows of its slices.

class Grouper {
 public:
  Grouper(Continuation& continuation, const SlicedFamily& family, std::vector<PathResult>& points,
          const Effort& effort)
      : continuation_(continuation),
        family_(family),
        points_(points),
        effort_(effort),
        loop_effort_(passing_effort(effort, effort.tolerance)),
        random_(family.variety().seed, "loops") {}

  std::vector<Group> run() && {
    std::size_t patience = 1;
    bool is_first = true;
    for (int idle = 0; idle < most_idle_rounds && trace_new_points(); is_first = false) {
      // Loops among crowded points are slow, and most are discarded.
      retire_complete_groups(is_crowded_ && is_first ? most_sums : patience);
      if (open_.empty()) break;
      const bool advanced = go_round();
      idle = advanced ? 0 : idle + 1;
      if (!advanced) patience = std::min(patience * search_growth, most_sums);
    }
    return std::move(complete_);
  }

 private:
  [[nodiscard]] std::size_t leader(std::size_t point) {
    while (leaders_[point] != point) point = leaders_[point] = leaders_[leaders_[point]];
    return point;
  }

  bool trace_new_points() {
    const std::size_t known = traces_.size();
    if (known == points_.size()) return true;
    std::optional<std::vector<Ball>> traces = traces_of(continuation_, family_, points_of(points_), effort_);
    if (!traces) return false;
    traces_ = std::move(*traces);
    is_crowded_ = are_crowded(points_of(points_));
    for (std::size_t k = known; k < points_.size(); ++k) open_.push_back(k);
    return true;
  }

  void retire_complete_groups(std::size_t patience) {
    while (leaders_.size() < points_.size()) leaders_.push_back(leaders_.size());
    std::vector<Group> groups(points_.size());
    for (const std::size_t k : open_) groups[leader(k)].push_back(k);
    std::erase_if(groups, [](const Group& group) { return group.empty(); });
    std::vector<Ball> sums(groups.size());
    for (std::size_t g = 0; g < groups.size(); ++g) {
      for (const std::size_t k : groups[g]) sums[g] = sums[g] + traces_[k];
    }
    const std::size_t budget =
        std::min(std::max(sums_per_point * open_.size(), least_sums) * patience, most_sums);
    std::vector<bool> retired(points_.size());
    for (const std::vector<std::size_t>& subset : vanishing_subsets(sums, budget)) {
      Group& component = complete_.emplace_back();
      for (const std::size_t g : subset)
        component.insert(component.end(), groups[g].begin(), groups[g].end());
      for (const std::size_t k : component) retired[k] = true;
    }
    std::erase_if(open_, [&](std::size_t k) { return retired[k]; });
  }

  // Out and back along two arcs of a random pencil of hyperplanes.
  Loop random_loop() {
    const LinearForm& home = family_.slice()[0];
    const Cdouble phase = random_.phase();
    LinearForm turned = home;
    for (Cdouble& z : turned) z *= phase.re > 0 ? -phase : phase;
    return {turned, random_form(random_, home.size() - 1), home};
  }

  // Returns whether any groups were joined, or points found.
  bool go_round() {
    std::vector<Point> starts;
    for (const std::size_t k : open_) starts.push_back(points_[k].point);
    std::vector<Loop> loops((least_paths_per_round - 1) / starts.size() + 1);
    std::vector<Route> routes;
    routes.reserve(loops.size());
    for (Loop& loop : loops) routes.push_back(family_.through(loop = random_loop()));
    std::vector<std::vector<PathResult>> ends = carry_apart(continuation_, routes, starts, loop_effort_);
    bool advanced = false;
    for (std::size_t k = 0; k < loops.size(); ++k)
      advanced = take_permutation(std::move(ends[k]), loops[k]) || advanced;
    return advanced;
  }

  // A loop on which a path has jumped to a complete group, to an unknown point or off the variety, is
  // discarded. Two paths that change places show only on the way back.
  bool take_permutation(std::vector<PathResult> ends, Loop loop) {
    const std::size_t count = ends.size();
    std::vector<bool> is_open(points_.size(), true);
    for (const Group& component : complete_) {
      for (const std::size_t k : component) is_open[k] = false;
    }
    std::vector<std::size_t> images(count, SIZE_MAX);
    ends.insert(ends.end(), points_.begin(), points_.end());
    for (const std::vector<std::uint32_t>& same : coinciding(ends)) {
      const auto [end, known] = std::ranges::minmax(same);
      if (same.size() > 2) loop_effort_ = passing_effort(effort_, trace_tolerance(effort_));
      if (same.size() > 2 || end >= count || known < count || !is_open[known - count]) return false;
      images[end] = known - count;
    }
    std::ranges::reverse(loop);
    std::vector<WayBack> ways;
    for (std::size_t k = 0; k < count; ++k) {
      if (images[k] != SIZE_MAX && !is_crowded_) continue;
      if (!may_vanish(family_.variety(), ends[k].point, ends[k].error)) return false;
      ways.push_back({family_.through(loop), ends[k].point, &points_[open_[k]]});
    }
    const std::vector<bool> returned = lead_back(continuation_, ways, loop_effort_);
    if (std::count(returned.begin(), returned.end(), false) > 0) return false;
    bool advanced = false;
    for (std::size_t k = 0; k < count; ++k) {
      if (images[k] == SIZE_MAX) {
        leaders_.push_back(images[k] = points_.size());
        points_.push_back(std::move(ends[k]));
      }
      const std::size_t from = leader(open_[k]);
      advanced = advanced || from != leader(images[k]);
      leaders_[leader(images[k])] = from;
    }
    return advanced;
  }

  Continuation& continuation_;
  const SlicedFamily& family_;
  std::vector<PathResult>& points_;
  const Effort& effort_;
  Effort loop_effort_;
  Random random_;
  bool is_crowded_ = false;
  std::vector<Ball> traces_;
  std::vector<std::size_t> leaders_;  // Union-find.
  Group open_;                        // The points of no complete group.
  std::vector<Group> complete_;
};

}  // namespace

std::vector<std::vector<std::size_t>> group_points(Continuation& continuation, const SlicedFamily& family,
                                                   std::vector<PathResult>& points, const Effort& effort) {
  return Grouper(continuation, family, points, effort).run();
}

}  // namespace rootpath
