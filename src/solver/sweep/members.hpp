// A family's equations, the square system that is tracked in their place, and the questions about one member
// that take no tracking. Nothing here changes, so any thread may ask.
#pragma once

#include <atomic>
#include <span>

#include "algebra/root_counter.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

class Members {
 public:
  // Throws InputError if there are too few equations.
  Members(Problem problem, std::uint64_t seed);

  [[nodiscard]] const Problem& whole() const { return whole_; }
  // Where a member of it has a simple root, each isolated root of the whole member is isolated in it too.
  [[nodiscard]] const Problem& square() const { return square_; }
  [[nodiscard]] bool has_surplus() const { return !surplus_.empty(); }
  [[nodiscard]] bool has_branches() const { return has_branches_; }
  // The total degree of the square system as it is written.
  [[nodiscard]] double root_bound() const { return root_bound_; }
  // The square family with a parameter of its own for each logarithm, which covers all their branches.
  [[nodiscard]] Problem over_all_branches() const;

  // False where a coefficient divides by zero, or takes the logarithm of zero.
  [[nodiscard]] bool is_defined_at(std::span<const Rational> values) const;
  // Marks the roots of the square system at which a surplus equation is proved not to vanish, until only
  // `least` are left. Returns how many are.
  std::uint64_t exclude_false_roots(std::span<PathResult> ends, std::span<const int> scales,
                                    std::span<const Rational> values, std::uint64_t least) const;
  // What so many operations can tell of the whole member's roots.
  [[nodiscard]] RootCount count_of(std::span<const Rational> values, std::uint64_t operations,
                                   const std::atomic<bool>* stop) const;
  // The distinct isolated roots of the whole member, if so many operations can count them.
  [[nodiscard]] std::optional<std::uint64_t> count_roots(std::span<const Rational> values,
                                                         std::uint64_t operations,
                                                         const std::atomic<bool>* stop) const;

 private:
  void square_up_equations();

  std::uint64_t seed_;
  Problem whole_;
  Problem square_;
  double root_bound_ = 1;
  bool has_branches_ = false;  // A logarithm depends on a parameter.
  // In the square problem's graph, with values for the random constants.
  std::vector<Expr> equations_;
  std::vector<Expr> surplus_;  // The shortest first.
  std::vector<Expr> divisors_;
};

}  // namespace rootpath
