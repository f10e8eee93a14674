#include "roots/decisions.hpp"

#include <algorithm>

namespace rootpath {

SingularVerdict decide_singular(const SingularEvidence& seen) {
  using Kind = SingularVerdict::Kind;
  if (seen.local.verdict == Isolation::nonisolated) return {Kind::nonisolated};
  const bool decided = seen.local.verdict == Isolation::isolated;
  const std::uint32_t multiplicity = seen.local.multiplicity;
  const bool simple = decided && multiplicity == 1;
  const bool lacks_partners = seen.every_path && seen.longest_cycle > seen.paths;
  // No cycle ends at a simple root.
  if (simple && lacks_partners) return {Kind::centre_of_cluster, Retrack::yes};

  SingularVerdict verdict{.listed = seen.paths, .singular = !simple, .undecided = !decided};
  // The count can vouch for the number of roots, but not for a limit that its own evidence contradicts.
  if (seen.from_first_attempt) {
    const bool is_plain = decided && !simple && !lacks_partners && !seen.may_hide_digits;
    verdict.retrack = is_plain ? Retrack::unless_counted : Retrack::yes;
  }
  if (!seen.every_path || !decided) return verdict;
  verdict.listed = std::min(seen.paths, multiplicity);
  verdict.short_of_paths = multiplicity > seen.paths;
  // Squaring up can raise a multiplicity; otherwise a path too many has jumped.
  if (multiplicity < seen.paths && !seen.square) verdict.surplus = Outcome::not_a_root;
  if (multiplicity < seen.paths && seen.square) verdict.retrack = Retrack::yes;
  return verdict;
}

// Another attempt changes neither a start point nor how small t may become.
bool may_recover(Outcome outcome) {
  return is_unresolved(outcome) && outcome != Outcome::bad_start && outcome != Outcome::no_limit_found;
}

Search decide_search(const AuditEvidence& seen) {
  using Kind = CountVerdict::Kind;
  if (seen.is_proved) return Search::none;
  const Search everywhere = seen.square ? Search::other_paths : Search::all_paths;
  if (seen.count == Kind::excess) return everywhere;
  if (seen.count == Kind::missing) return seen.meetings_explain_gap ? Search::none : Search::other_paths;
  // Without a count, the depth is the only evidence.
  if (seen.count == Kind::unknown && seen.is_first_attempt && !seen.first_depths_suffice) return everywhere;
  // A lost root's path ended somewhere else. The known suspects have the first try.
  return seen.lacks_partners && !(seen.has_suspects && seen.is_first_attempt) ? Search::other_paths
                                                                              : Search::none;
}

Grade decide_grade(const GradeEvidence& seen) {
  if (seen.has_doubts) return Grade::none;
  if (seen.is_proved) return Grade::proved;
  if (seen.is_counted) return Grade::counted;
  return seen.every_path ? Grade::followed : Grade::none;
}

}  // namespace rootpath
