// Counts a system's isolated roots from a Gröbner basis modulo a random prime, in slices of work.
//
// The count owes nothing to tracking, so it can show that a path taken for divergent has a root to reach,
// that a multiple root is a cluster, or that the paths still under way lead nowhere. It is wrong only if the
// prime divides one of the numbers that the elimination meets.
//
//   RootCounter counter(system, seed);
//   while (!counter.allows_only(found) && !counter.is_finished()) counter.advance(slice, found);
//
// What it knows depends only on the system, the seed, the attempt and `spent()`.
#pragma once

#include <atomic>
#include <memory>
#include <optional>

#include "algebra/exact_system.hpp"
#include "algebra/hilbert.hpp"

namespace rootpath {

// What is known so far. The fields fill in this order.
struct RootCount {
  // There are no more distinct isolated roots than this. It only falls, and ends at `distinct`.
  std::optional<std::uint64_t> at_most;
  std::optional<std::uint64_t> with_multiplicity;  // Unknown for good if there are curves.
  bool has_curves = false;                         // Or surfaces, of solutions.
  std::optional<std::uint64_t> distinct;           // The isolated roots, singular ones included.
  // Irrational constants were taken to be unrelated, so the true numbers may be lower.
  bool is_upper_bound = false;

  bool operator==(const RootCount&) const = default;
};

class RootCounter {
 public:
  // Each attempt has a prime of its own. Nothing is computed yet.
  RootCounter(std::shared_ptr<const ExactSystem> system, std::uint64_t seed, int attempt = 0);
  RootCounter(RootCounter&& other) noexcept;
  RootCounter& operator=(RootCounter&& other) noexcept;
  ~RootCounter();

  // Works for about so many more operations, of a nanosecond each. It ends sooner once it is finished, it
  // allows only the distinct roots that were `found`, or `stop` is set.
  void advance(std::uint64_t operations, std::optional<std::uint64_t> found = {},
               const std::atomic<bool>* stop = nullptr);

  [[nodiscard]] const RootCount& count() const;
  [[nodiscard]] bool allows_only(std::uint64_t found) const {
    return count().at_most && *count().at_most <= found;
  }
  // Nothing more will be known. If `distinct` is not, the system is out of reach.
  [[nodiscard]] bool is_finished() const;
  [[nodiscard]] std::uint64_t spent() const;
  // Once the count has seen curves, unless it would take longer than that did.
  [[nodiscard]] std::optional<LargestPart> largest_components() const;

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace rootpath
