// Holds the witness points that were found against their exact number. Those of a codimension are the
// isolated points of the variety on a slice, which a Gröbner basis modulo a prime counts.
#pragma once

#include <map>

#include "roots/census.hpp"
#include "solver/witness/variety.hpp"

namespace rootpath {

class WitnessCount {
 public:
  // The variety must outlive it. Nothing is counted until `allow` is called.
  WitnessCount(const Variety& variety, const std::atomic<bool>* stop) : variety_(&variety), stop_(stop) {}

  // A count takes irrational constants to be unrelated, and may then miss a component.
  [[nodiscard]] bool is_possible() const;
  // Raises the operations that all codimensions together may take, for each prime.
  void allow(std::uint64_t operations) { budget_ += operations; }

  // Two primes agree on any verdict. It is unknown once the budget is spent.
  [[nodiscard]] CountVerdict check(std::size_t codimension, std::uint64_t points, bool all_simple = true);
  // No component has a lower codimension than this, which is at most `last`. Zero if the budget ends first.
  [[nodiscard]] std::size_t least_codimension(std::size_t last);

 private:
  struct Sliced {
    Census census;
    std::uint64_t spent = 0;
  };

  void learn_largest_components(std::size_t codimension, Census& census, const JudgedSystem& system);

  const Variety* variety_;
  const std::atomic<bool>* stop_;
  std::map<std::size_t, Sliced> slices_;
  std::size_t least_codimension_ = 0;    // The counts so far show that no component has a lower one.
  std::optional<std::uint64_t> length_;  // Of the points of that codimension, with multiplicities.
  std::uint64_t budget_ = 0;
};

}  // namespace rootpath
