#include "roots/verdicts.hpp"

#include <algorithm>

#include "roots/coincidence.hpp"
#include "roots/isolation.hpp"

namespace rootpath {
namespace {

// The exact count may take this many operations, a few milliseconds' worth, and more in proportion to
// the steps of the paths that it would vouch for.
constexpr std::uint64_t least_count_budget = 3'000'000;
constexpr std::uint64_t count_budget_per_step = 100;
// A Gröbner basis takes more operations than this times the square of the number of roots.
constexpr double least_count_cost = 4;

Wide largest_part(const Point& point, bool only_imaginary) {
  Wide most = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cwide z = point.approximate(j);
    most = std::max(most, only_imaginary ? std::abs(z.im) : modulus(z));
  }
  return most;
}

class Judge {
 public:
  Judge(std::span<const PathResult> paths, std::span<const std::uint8_t> rounds, const JudgedSystem& system,
        const Thresholds& thresholds, Findings& findings)
      : paths_(paths),
        rounds_(rounds),
        system_(system),
        thresholds_(thresholds),
        findings_(findings),
        has_own_root_(paths.size()) {}

  Judgement run() {
    std::vector<std::uint32_t> ended;
    for (std::uint32_t p = 0; p < paths_.size(); ++p) {
      const Outcome outcome = paths_[p].outcome;
      if (outcome == Outcome::regular || outcome == Outcome::singular) ended.push_back(p);
      // More care changes neither a start point nor how small t may become.
      if (is_unresolved(outcome) && outcome != Outcome::bad_start && outcome != Outcome::no_limit_found)
        result_.suspects.push_back(p);
      has_lost_paths_ = has_lost_paths_ || is_unresolved(outcome);
    }
    result_.roots.reserve(ended.size());
    std::vector<bool> grouped(paths_.size());
    for (const PathGroup& group :
         coinciding_endpoints(paths_, ended, system_.scales, thresholds_.same_root)) {
      judge_group(group);
      for (const std::uint32_t p : group) grouped[p] = true;
    }
    for (const std::uint32_t p : ended) {
      if (!grouped[p]) judge_group(std::span(&p, 1));
    }
    const bool confirmed = check_count();
    // Paths that diverge fast can agree at the boundary without a jump, however carefully they are tracked.
    if (!confirmed) check_crossings();
    if (confirmed && system_.square) excuse_failures();
    // With complex coefficients no count shows a tiny imaginary part.
    if (!confirmed || !system_.real) suspect(shallow_);
    audit();
    std::sort(result_.nonisolated.begin(), result_.nonisolated.end());
    std::sort(result_.suspects.begin(), result_.suspects.end());
    result_.suspects.erase(std::unique(result_.suspects.begin(), result_.suspects.end()),
                           result_.suspects.end());
    return std::move(result_);
  }

 private:
  void suspect(std::span<const std::uint32_t> group) {
    result_.suspects.insert(result_.suspects.end(), group.begin(), group.end());
  }

  void correct(std::span<const std::uint32_t> group, Outcome outcome) {
    for (const std::uint32_t p : group) result_.corrections.emplace_back(p, outcome);
  }

  Root& add_root(std::span<const std::uint32_t> listed, std::uint32_t multiplicity) {
    const PathResult& path = paths_[listed[0]];
    Root root{listed[0], {listed.begin() + 1, listed.end()}, multiplicity, path.reality};
    root.singular = multiplicity > 1 || (thresholds_.condition && path.condition > *thresholds_.condition);
    root.finite = !thresholds_.finite || largest_part(path.point, false) < *thresholds_.finite;
    root.certified = path.certified && multiplicity == 1;
    if (thresholds_.imaginary && root.reality != Reality::real) {
      root.reality = largest_part(path.point, true) <= *thresholds_.imaginary ? Reality::real_not_proved
                                                                              : Reality::nonreal;
    }
    return result_.roots.emplace_back(std::move(root));
  }

  void judge_group(std::span<const std::uint32_t> group) {
    const auto is_regular = [&](std::uint32_t p) { return paths_[p].outcome == Outcome::regular; };
    if (std::ranges::none_of(group, is_regular)) return judge_singular(group);
    if (group.size() == 1 || (thresholds_.same_root && are_distinct(group))) {
      add_root(group, static_cast<std::uint32_t>(group.size()));
      for (const std::uint32_t p : group) has_own_root_[p] = true;
      return;
    }
    // A simple root has one path. Which of these is the guilty one is not known.
    suspect(group);
    const std::uint32_t first = *std::ranges::find_if(group, is_regular);
    add_root(std::span(&first, 1), 1);
    for (const std::uint32_t p : group) {
      if (p != first) result_.corrections.emplace_back(p, Outcome::crossed);
    }
  }

  // Whether only the user's distance joins these endpoints.
  [[nodiscard]] bool are_distinct(std::span<const std::uint32_t> group) const {
    return coinciding_endpoints(paths_, group, system_.scales, std::nullopt).empty();
  }

  [[nodiscard]] LocalStructure examine(const PathResult& path, std::uint32_t count) const {
    if (system_.equations.empty()) return {};
    std::vector<Cmp> point = path.point.all(path.point.bits());
    for (std::size_t j = 0; j < point.size(); ++j) point[j] = ldexp(point[j], -system_.scales[j]);
    std::vector<Expr> equations = system_.equations;
    for (const auto& patch : system_.patches) {
      equations.push_back(std::ranges::min(patch, {}, [&](const auto& choice) {
                            return modulus(widen(point[choice.first]) - Cwide{1, 0});
                          }).second);
    }
    return examine_point(*system_.graph, equations, system_.variables, point, path.error, count,
                         system_.every_path && !has_lost_paths_);
  }

  void judge_singular(std::span<const std::uint32_t> group) {
    const auto count = static_cast<std::uint32_t>(group.size());
    std::size_t rounds = 0;
    for (const std::uint32_t p : group) rounds += rounds_[p];
    LocalStructure& local = findings_.local[{{group.begin(), group.end()}, rounds}];
    if (local.verdict == Isolation::undecided) {
      local = examine(paths_[std::ranges::min(group, {}, [&](std::uint32_t p) { return paths_[p].error; })],
                      count);
    }
    if (local.verdict == Isolation::nonisolated) {
      correct(group, Outcome::nonisolated);
      result_.nonisolated.push_back(group[0]);
      return;
    }
    const bool decided = local.verdict == Isolation::isolated;
    const bool simple = decided && local.multiplicity == 1;
    const bool lacks_partners = system_.every_path && std::ranges::any_of(group, [&](std::uint32_t p) {
                                  return paths_[p].cycle > count;
                                });
    // No cycle ends at a simple root: this limit is the centre of a cluster.
    if (simple && lacks_partners) {
      correct(group, Outcome::no_limit_found);
      return suspect(group);
    }
    // Round 0 takes a limit only deep enough to tell a curve; close roots may still hide in it. The exact
    // count can vouch for the number of roots, but not for a limit that its own evidence contradicts.
    if (std::ranges::any_of(group, [&](std::uint32_t p) { return rounds_[p] == 0; })) {
      std::vector<std::uint32_t>& list = decided && !simple && !lacks_partners ? shallow_ : result_.suspects;
      list.insert(list.end(), group.begin(), group.end());
    }
    if (!system_.every_path || !decided) {
      Root& root = add_root(group, count);
      root.singular = root.singular || !decided || local.multiplicity > 1;
      root.isolation_undecided = !decided;
      return;
    }
    const std::uint32_t listed = std::min(count, local.multiplicity);
    add_root(group.first(listed), listed).singular |= local.multiplicity > 1;
    if (local.multiplicity > count) ++result_.short_of_paths;
    // Squaring up can raise a multiplicity; otherwise a path too many has jumped.
    if (local.multiplicity < count)
      correct(group.subspan(listed), system_.square ? Outcome::crossed : Outcome::not_a_root);
    if (local.multiplicity < count && system_.square) suspect(group);
  }

  // A jump onto a path that diverges leaves no trace among the roots.
  void check_crossings() {
    for (const PathGroup& group : crossing_paths(paths_, rounds_)) {
      if (std::ranges::all_of(group, [&](std::uint32_t p) { return has_own_root_[p]; })) continue;
      suspect(group);
      for (const std::uint32_t p : std::span(group).subspan(1)) {
        if (paths_[p].outcome == Outcome::infinite) result_.corrections.emplace_back(p, Outcome::crossed);
      }
    }
  }

  void count_exactly(std::uint64_t found, bool wants_distinct) {
    std::uint64_t budget = least_count_budget;
    for (std::uint32_t p = 0; p < paths_.size(); ++p)
      budget += has_own_root_[p] ? 0 : count_budget_per_step * paths_[p].steps;
    findings_.count_was_tried = true;
    if (least_count_cost * std::pow(static_cast<double>(found), 2) > static_cast<double>(budget)) return;
    findings_.exact_count =
        exact_root_count(*system_.graph, system_.expansions, system_.variables, wants_distinct, budget);
  }

  // Tracking cannot prove that a path diverges or that a root is multiple. Returns whether the exact
  // count confirms all such verdicts.
  bool check_count() {
    if (system_.expansions.empty() || std::ranges::find(has_own_root_, false) == has_own_root_.end())
      return false;
    std::uint64_t found = 0;
    for (const Root& root : result_.roots) found += root.multiplicity;
    const bool all_simple = found == result_.roots.size();
    const std::optional<ExactCount>& count = findings_.exact_count;
    if (!findings_.count_was_tried || (count && !all_simple && !count->distinct))
      count_exactly(found, !all_simple);
    if (!count) return false;
    result_.exact_count = count->with_multiplicity;
    result_.missing_roots = count->with_multiplicity - std::min(found, count->with_multiplicity);
    if (count->distinct > result_.roots.size() && !thresholds_.same_root)
      result_.missing_roots = *count->distinct - result_.roots.size();
    // Relations between irrational constants may explain the gap, so it earns only one deeper look.
    if (count->is_upper_bound && std::ranges::max(rounds_) > 0) result_.missing_roots = 0;
    return found == count->with_multiplicity && (all_simple || count->distinct == result_.roots.size());
  }

  // Every root is there, so a path that failed has lost nothing.
  void excuse_failures() {
    std::erase_if(result_.suspects, [&](std::uint32_t p) { return is_unresolved(paths_[p].outcome); });
    for (std::uint32_t p = 0; p < paths_.size(); ++p) {
      if (is_unresolved(paths_[p].outcome)) result_.corrections.emplace_back(p, Outcome::infinite);
    }
  }

  // A lost root's path ended somewhere else, and at a simple root it would have been noticed.
  void audit() {
    if (system_.real && system_.every_path) {
      std::vector<std::uint32_t> nonreal;
      for (const Root& root : result_.roots) {
        if (paths_[root.path].reality == Reality::nonreal && !root.isolation_undecided)
          nonreal.push_back(root.path);
      }
      if (!thresholds_.same_root)
        result_.missing_conjugates = count_unpaired(paths_, nonreal, system_.scales);
    }
    const bool unexplained =
        result_.suspects.empty() || result_.missing_roots > 0 || std::ranges::max(rounds_) > 0;
    if (result_.missing_conjugates + result_.short_of_paths + result_.missing_roots == 0 || !unexplained)
      return;
    for (std::uint32_t p = 0; p < paths_.size(); ++p) {
      if (!has_own_root_[p]) result_.suspects.push_back(p);
    }
  }

  std::span<const PathResult> paths_;
  std::span<const std::uint8_t> rounds_;
  const JudgedSystem& system_;
  const Thresholds& thresholds_;
  Findings& findings_;
  std::vector<bool> has_own_root_;
  std::vector<std::uint32_t> shallow_;  // Paths to singular roots whose limits were taken in round 0.
  bool has_lost_paths_ = false;
  Judgement result_;
};

}  // namespace

Judgement judge_paths(std::span<const PathResult> paths, std::span<const std::uint8_t> rounds,
                      const JudgedSystem& system, const Thresholds& thresholds, Findings& findings) {
  return Judge(paths, rounds, system, thresholds, findings).run();
}

}  // namespace rootpath
