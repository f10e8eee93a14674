// Holds the roots that were found against the exact count, with more primes where much turns on it.
#pragma once

#include <deque>

#include "algebra/root_counter.hpp"
#include "roots/judged_system.hpp"

namespace rootpath {

struct FoundRoots {
  std::uint64_t distinct = 0;
  std::uint64_t with_multiplicity = 0;
  std::uint64_t undecided = 0;  // Of the distinct ones, those that may lie on a curve.
  std::uint64_t certified = 0;
  bool merged = false;  // The user's distance may have made one root of several.
};

struct CountVerdict {
  enum class Kind { unknown, confirmed, missing, excess };

  Kind kind = Kind::unknown;
  std::uint64_t gap = 0;

  bool operator==(const CountVerdict&) const = default;
};

// Beside curves, a confirmation means that no undecided root is isolated; otherwise, that each is.
[[nodiscard]] CountVerdict compare(const RootCount& count, const FoundRoots& found);

// The operations that a count may take, after paths of so many steps in all.
[[nodiscard]] std::uint64_t count_budget(std::uint64_t steps, std::uint64_t roots, Grade required);

// Its counts carry on from one call to the next. The system must have `exact`.
class Census {
 public:
  // The counter of that prime, for a caller that has time to give it.
  [[nodiscard]] RootCounter& counter(const JudgedSystem& system, std::size_t attempt = 0);

  // Two primes must agree on a verdict that contradicts the paths, or that `overrules` some of them.
  [[nodiscard]] CountVerdict check(const JudgedSystem& system, const FoundRoots& found, std::uint64_t budget,
                                   bool overrules);
  // By the work that has been done so far.
  [[nodiscard]] bool has_seen_curves() const { return !counters_.empty() && counters_[0].count().has_curves; }
  // On which the last verdict rests.
  [[nodiscard]] const RootCount& count() const { return count_; }

 private:
  CountVerdict check_once(const JudgedSystem& system, std::size_t attempt, const FoundRoots& found,
                          std::uint64_t budget);

  std::shared_ptr<const ExactSystem> system_;
  std::deque<RootCounter> counters_;
  RootCount count_;
};

}  // namespace rootpath
