#include "roots/verdicts.hpp"

#include <algorithm>

#include "continuation/effort.hpp"
#include "roots/coincidence.hpp"
#include "roots/decisions.hpp"

namespace rootpath {
namespace {

using CountKind = CountVerdict::Kind;

Wide largest_part(const Point& point, bool only_imaginary) {
  Wide most = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cwide z = point.approximate(j);
    most = std::max(most, only_imaginary ? std::abs(z.im) : modulus(z));
  }
  return most;
}

bool has_zero_coordinate(const Point& point) {
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point.approximate(j) == Cwide{}) return true;
  }
  return false;
}

FoundRoots tally(std::span<const Root> roots, bool merged) {
  FoundRoots found{.distinct = roots.size(), .merged = merged};
  for (const Root& root : roots) {
    found.with_multiplicity += root.multiplicity;
    found.undecided += root.isolation_undecided ? 1 : 0;
    found.certified += root.certified ? 1 : 0;
  }
  return found;
}

// Takes the measurements, and carries out what the functions of decisions.hpp make of them.
class Judge {
 public:
  Judge(std::span<const PathResult> paths, std::span<const std::uint8_t> attempts, const JudgedSystem& system,
        const Thresholds& thresholds, Findings& findings, bool glances)
      : paths_(paths),
        attempts_(attempts),
        system_(system),
        thresholds_(thresholds),
        findings_(findings),
        glances_(glances),
        has_own_root_(paths.size()) {}

  Judgement run() {
    judge_endpoints();
    const FoundRoots found = tally(result_.roots, thresholds_.same_root.has_value());
    const std::uint64_t bound = system_.lower_root_bound.value_or(paths_.size());
    const bool has_bound = system_.every_path && system_.bound_is_proved && system_.square;
    result_.is_proved = has_bound && found.certified == bound && found.distinct == bound;
    // A root bound is an exact count too, where as many simple roots lack only their certificates.
    const bool meets_bound =
        result_.is_proved ||
        (has_bound && static_cast<std::uint64_t>(std::ranges::count(has_own_root_, true)) == bound);
    const CountKind count = meets_bound ? CountKind::confirmed : check_count(found);
    result_.is_counted = count == CountKind::confirmed;
    if (result_.is_counted) {
      accept_count(meets_bound);
    } else {
      check_crossings();
      suspect(unless_counted_);
    }
    search(count);
    std::ranges::sort(result_.nonisolated);
    std::ranges::sort(result_.suspects);
    result_.suspects.erase(std::unique(result_.suspects.begin(), result_.suspects.end()),
                           result_.suspects.end());
    return std::move(result_);
  }

 private:
  void judge_endpoints() {
    std::vector<std::uint32_t> ended;
    for (std::uint32_t p = 0; p < paths_.size(); ++p) {
      const Outcome outcome = paths_[p].outcome;
      if (is_at_root(outcome)) ended.push_back(p);
      if (may_recover(outcome)) result_.suspects.push_back(p);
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
  }

  [[nodiscard]] int last_attempt() const { return attempts_.empty() ? 0 : std::ranges::max(attempts_); }
  [[nodiscard]] bool is_first_attempt() const { return last_attempt() == 0; }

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
    met_ += group.size() - 1;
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
    if (glances_)
      return glance_at_point(*system_.graph, equations, system_.variables, point, path.error, count);
    return examine_point(*system_.graph, equations, system_.variables, point, path.error, count,
                         system_.every_path && !has_lost_paths_);
  }

  SingularEvidence measure_singular(std::span<const std::uint32_t> group) {
    SingularEvidence seen{.paths = static_cast<std::uint32_t>(group.size()),
                          .every_path = system_.every_path,
                          .square = system_.square};
    std::size_t attempts = 0;
    for (const std::uint32_t p : group) {
      attempts += attempts_[p];
      seen.longest_cycle = std::max<std::uint32_t>(seen.longest_cycle, paths_[p].cycle);
      seen.from_first_attempt = seen.from_first_attempt || attempts_[p] == 0;
    }
    const PathResult& best =
        paths_[std::ranges::min(group, {}, [&](std::uint32_t p) { return paths_[p].error; })];
    seen.may_hide_digits =
        !system_.real || (!system_.first_depths_suffice && has_zero_coordinate(best.point));
    LocalStructure& local = findings_.local[{{group.begin(), group.end()}, attempts}];
    if (local.verdict == Isolation::undecided) local = examine(best, seen.paths);
    seen.local = local;
    return seen;
  }

  void put_on_curve(std::span<const std::uint32_t> group) {
    correct(group, Outcome::nonisolated);
    result_.nonisolated.push_back(group[0]);
  }

  void judge_singular(std::span<const std::uint32_t> group) {
    const SingularVerdict verdict = decide_singular(measure_singular(group));
    if (verdict.retrack == Retrack::yes) suspect(group);
    if (verdict.retrack == Retrack::unless_counted)
      unless_counted_.insert(unless_counted_.end(), group.begin(), group.end());
    if (verdict.kind == SingularVerdict::Kind::nonisolated) return put_on_curve(group);
    if (verdict.kind == SingularVerdict::Kind::centre_of_cluster)
      return correct(group, Outcome::no_limit_found);
    Root& root = add_root(group.first(verdict.listed), verdict.listed);
    root.singular = root.singular || verdict.singular;
    root.isolation_undecided = verdict.undecided;
    result_.short_of_paths += verdict.short_of_paths ? 1 : 0;
    correct(group.subspan(verdict.listed), verdict.surplus);
  }

  void check_crossings() {
    const Crossings crossings = audit_crossings(paths_, attempts_, has_own_root_);
    suspect(crossings.suspects);
    correct(crossings.jumped, Outcome::crossed);
  }

  // Tracking cannot prove that a path diverges, that a root is multiple, or that a surplus equation holds.
  CountKind check_count(const FoundRoots& found) {
    if (!system_.exact || (!system_.every_path && system_.required < Grade::counted))
      return CountKind::unknown;
    // Where the only fault is that some paths met, their second attempt is far cheaper, and may meet the
    // bound.
    if (!result_.suspects.empty() && is_first_attempt() &&
        std::ranges::count(paths_, Outcome::regular, &PathResult::outcome) == std::ssize(paths_))
      return CountKind::unknown;
    std::uint64_t steps = 0;
    for (const PathResult& path : paths_) steps += path.steps;
    const CountVerdict verdict =
        findings_.census.check(system_, found, count_budget(steps, found.distinct, system_.required),
                               has_lost_paths_ || found.undecided > 0);
    // Paths that need not reach every root can only be confirmed.
    if (verdict.kind == CountKind::unknown || (!system_.every_path && verdict.kind != CountKind::confirmed))
      return CountKind::unknown;
    const RootCount& count = findings_.census.count();
    result_.exact_count = count.with_multiplicity ? count.with_multiplicity : count.at_most;
    result_.count_is_upper_bound = count.is_upper_bound;
    (verdict.kind == CountKind::missing ? result_.missing_roots : result_.excess_roots) = verdict.gap;
    return verdict.kind;
  }

  // Every root is there. So an undecided point is decided, and a path that failed has lost nothing.
  void accept_count(bool meets_bound) {
    const bool has_curves = !meets_bound && findings_.census.count().has_curves;
    result_.has_curves = has_curves;
    std::vector<bool> is_settled(paths_.size());
    for (Root& root : result_.roots) {
      root.isolation_undecided = root.isolation_undecided && has_curves;
      if (!root.isolation_undecided) continue;
      PathGroup group{root.path};
      group.insert(group.end(), root.other_paths.begin(), root.other_paths.end());
      put_on_curve(group);
      for (const std::uint32_t p : group) is_settled[p] = true;
    }
    std::erase_if(result_.roots, std::mem_fn(&Root::isolation_undecided));
    const bool must_diverge = system_.square && !has_curves;
    for (std::uint32_t p = 0; system_.every_path && p < paths_.size(); ++p) {
      if (!is_unresolved(paths_[p].outcome)) continue;
      result_.corrections.emplace_back(p, must_diverge ? Outcome::infinite : Outcome::set_aside);
      is_settled[p] = true;
    }
    std::erase_if(result_.suspects, [&](std::uint32_t p) { return is_settled[p]; });
  }

  [[nodiscard]] std::uint64_t count_missing_conjugates() const {
    if (!system_.real || !system_.every_path || thresholds_.same_root) return 0;
    std::vector<std::uint32_t> nonreal;
    for (const Root& root : result_.roots) {
      if (paths_[root.path].reality == Reality::nonreal && !root.isolation_undecided)
        nonreal.push_back(root.path);
    }
    return count_unpaired(paths_, nonreal, system_.scales);
  }

  void search(CountKind count) {
    result_.missing_conjugates = result_.is_proved ? 0 : count_missing_conjugates();
    const Search search = decide_search(
        {.count = count,
         .is_proved = result_.is_proved,
         .lacks_partners = result_.missing_conjugates + result_.short_of_paths > 0,
         .has_suspects = !result_.suspects.empty(),
         .meetings_explain_gap = met_ >= result_.missing_roots && last_attempt() + 2 < most_attempts,
         .is_first_attempt = is_first_attempt(),
         .first_depths_suffice = system_.first_depths_suffice,
         .square = system_.square});
    for (std::uint32_t p = 0; search != Search::none && p < paths_.size(); ++p) {
      if (search == Search::all_paths || !has_own_root_[p]) result_.suspects.push_back(p);
    }
  }

  std::span<const PathResult> paths_;
  std::span<const std::uint8_t> attempts_;
  const JudgedSystem& system_;
  const Thresholds& thresholds_;
  Findings& findings_;
  bool glances_;  // Leaves it to the count to put points on curves.
  std::vector<bool> has_own_root_;
  std::vector<std::uint32_t>
      unless_counted_;  // Paths that are tracked again unless the count confirms the roots.
  bool has_lost_paths_ = false;
  std::uint64_t met_ = 0;  // Paths that end at a simple root which has one already.
  Judgement result_;
};

}  // namespace

Judgement judge_paths(std::span<const PathResult> paths, std::span<const std::uint8_t> attempts,
                      const JudgedSystem& system, const Thresholds& thresholds, Findings& findings) {
  if (findings.census.has_seen_curves()) {
    Judgement judgement = Judge(paths, attempts, system, thresholds, findings, true).run();
    // While paths are parked, it is cheaper to follow more of them than to look closer.
    if (judgement.is_counted || std::ranges::count(paths, Outcome::parked, &PathResult::outcome) > 0)
      return judgement;
  }
  return Judge(paths, attempts, system, thresholds, findings, false).run();
}

}  // namespace rootpath
