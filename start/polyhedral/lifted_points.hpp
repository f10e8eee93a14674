// The points of all supports in one numbering, with a random integer lifting, laid out so that
// their heights a.alpha + w(a) can be found two at a time.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "homotopy/support.hpp"
#include "numeric/random.hpp"
#include "start/polyhedral/edge_basis.hpp"
#include "start/polyhedral/equation_blocks.hpp"

namespace rootpath {

// Two points of one support, by their numbers in LiftedPoints.
using PointPair = std::array<int, 2>;

class LiftedPoints {
 public:
  // The exponents that points 2k and 2k + 1 have in one variable.
  struct Term {
    DoublePair exponents;
    int variable;
  };

  // Support number s is that of equation order[s]. Lifts are below `range`. Refers to `supports`.
  LiftedPoints(const std::vector<Support>& supports, const std::vector<int>& order,
               const EquationBlocks& blocks, std::uint64_t range, Random& random);

  [[nodiscard]] int dimension() const { return static_cast<int>(ends_.size()); }
  // The points of a support are begin(s), which is even, up to end(s).
  [[nodiscard]] int begin(int support) const { return begins_[support]; }
  [[nodiscard]] int end(int support) const { return ends_[support]; }
  // A segment that stands in for a support which has not been reached yet. The n segments are
  // independent, and their ends are points of their own, numbered after all others.
  [[nodiscard]] PointPair stand_in(int support) const {
    return {begins_.back() + 2 * support, begins_.back() + 2 * support + 1};
  }

  [[nodiscard]] const Exponent& exponent(int point) const { return *exponents_[point]; }
  [[nodiscard]] double lift(int point) const { return lifts_[point]; }
  // A random number. The sum over a set of points is the key of the set.
  [[nodiscard]] std::uint64_t key(int point) const { return keys_[point]; }
  // The nonzero terms of the points 2k and 2k + 1, one of which is `point`.
  [[nodiscard]] std::span<const Term> terms(int point) const {
    return {terms_.data() + first_term_[point / 2], terms_.data() + first_term_[point / 2 + 1]};
  }

  // Replacing a row of a basis is exact while its entries are at most this.
  [[nodiscard]] double pivot_limit() const { return pivot_limit_; }
  // So is finding heights, while they are at most this.
  [[nodiscard]] double height_limit() const { return height_limit_; }

 private:
  std::vector<int> begins_;  // and the first stand-in
  std::vector<int> ends_;
  std::vector<const Exponent*> exponents_;
  std::vector<double> lifts_;
  std::vector<std::uint64_t> keys_;
  std::vector<Term> terms_;
  std::vector<std::size_t> first_term_;
  double pivot_limit_;
  double height_limit_;
};

}  // namespace rootpath
