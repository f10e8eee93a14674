// Solves one member of a family as a plain run would: endgames, scaling and the exact count.
// That is for the generic member, and for those that a move does not settle. Any thread may use it.
#pragma once

#include "continuation/continuation.hpp"
#include "solver/sweep/generic_roots.hpp"
#include "solver/sweep/hub.hpp"
#include "solver/sweep/members.hpp"

namespace rootpath {

[[nodiscard]] GenericRoots solve_generic(const Members& members, const Options& options,
                                         Continuation& continuation, const Services& services);

// A member that others wait for is given up, as unresolved, once it has cost far more than most do.
enum class Patience { limited, unlimited };

class LoneSolver {
 public:
  // The arguments must outlive it.
  LoneSolver(const Members& members, const GenericRoots& generic, const Options& options, Patience patience,
             const std::atomic<bool>* stop)
      : members_(members), generic_(generic), options_(options), patience_(patience), stop_(stop) {}

  // Whether a solve from scratch costs about what following the roots to so many rows would.
  [[nodiscard]] bool is_cheap_for(std::size_t rows) const;

  // `near` are generic roots for a set of members that holds this one. Throws InputError.
  [[nodiscard]] Solution solve_row(const ParameterValues& values, const GenericRoots& near,
                                   int threads) const;
  // Generic roots for the members that share the hub's constant parameters, if they will serve.
  [[nodiscard]] std::optional<GenericRoots> solve_hub(const ParameterValues& hub) const;
  // Whether the exact count is within reach, and gives the whole member so many distinct roots.
  [[nodiscard]] bool has_count(const ParameterValues& values, std::uint64_t roots) const;

 private:
  [[nodiscard]] Solution solve(const Problem& family, const ParameterValues& values, const GenericRoots& near,
                               const Options& options) const;
  [[nodiscard]] Solution run(Problem problem, const Options& options) const;

  const Members& members_;
  const GenericRoots& generic_;
  const Options& options_;
  Patience patience_;
  const std::atomic<bool>* stop_;
};

}  // namespace rootpath
