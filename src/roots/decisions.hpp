// The verdicts on endpoints, each a function from measurements to a decision.
#pragma once

#include "continuation/path_result.hpp"
#include "roots/census.hpp"
#include "roots/isolation.hpp"

namespace rootpath {

enum class Retrack { no, unless_counted, yes };

// A point at which paths end without a certificate.
struct SingularEvidence {
  LocalStructure local;
  std::uint32_t paths = 1;
  std::uint32_t longest_cycle = 1;
  bool from_first_attempt = false;  // Its limit was taken only deep enough to tell a curve from a point.
  // Something that no count sees could hide below that depth: an imaginary part where the coefficients are
  // complex, or a tiny coordinate.
  bool may_hide_digits = false;
  bool every_path = true;
  bool square = true;
};

struct SingularVerdict {
  enum class Kind { root, nonisolated, centre_of_cluster };

  Kind kind = Kind::root;
  Retrack retrack = Retrack::no;
  std::uint32_t listed = 0;  // The paths that count for a root; the others become `surplus`.
  bool singular = true;
  bool undecided = false;
  bool short_of_paths = false;
  Outcome surplus = Outcome::crossed;

  bool operator==(const SingularVerdict&) const = default;
};

[[nodiscard]] SingularVerdict decide_singular(const SingularEvidence& seen);

// Whether another attempt could give a path with this outcome a verdict.
[[nodiscard]] bool may_recover(Outcome outcome);

// What is known once each endpoint has had its verdict.
struct AuditEvidence {
  CountVerdict::Kind count = CountVerdict::Kind::unknown;
  bool is_proved = false;
  bool lacks_partners = false;  // A root lacks its conjugate, or paths.
  bool has_suspects = false;
  // As many paths have met others at simple roots as roots are missing, and a search could still follow.
  bool meetings_explain_gap = false;
  bool is_first_attempt = true;
  bool first_depths_suffice = true;
  bool square = true;
};

enum class Search {
  none,
  other_paths,  // Those without a simple root of their own are tracked again.
  all_paths,    // So are those with one, which the surplus equations may yet exclude.
};

[[nodiscard]] Search decide_search(const AuditEvidence& seen);

struct GradeEvidence {
  bool is_proved = false;
  bool is_counted = false;
  bool every_path = true;
  bool has_doubts = false;
};

[[nodiscard]] Grade decide_grade(const GradeEvidence& seen);

}  // namespace rootpath
