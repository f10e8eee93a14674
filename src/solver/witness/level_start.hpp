// Reaches one level of the cascade from an ordinary start system, without the levels above it.
//
// Mixing the equations would merge their supports. So each one that the level lacks becomes a slack unknown
// z, and the square system is f = L z on the slice (Sommese and Verschelde, 2000). It has the roots of the
// mixed equations, and keeps the sparsity of f. Few of its polyhedral paths diverge, and often none.
#pragma once

#include "solver/setup.hpp"
#include "solver/witness/cascade.hpp"

namespace rootpath {

class LevelStart {
 public:
  // Nothing unless a start system with at most so many paths is quickly found.
  [[nodiscard]] static std::optional<LevelStart> find(Continuation& continuation, const Cascade& above,
                                                      std::size_t codimension, std::uint64_t most_paths);

  [[nodiscard]] Cascade reach(Pace pace) const;
  // Follows the paths that a hasty level has set aside.
  [[nodiscard]] Cascade finish(const Level& hasty_level) const;

 private:
  LevelStart(Continuation& continuation, const Cascade& above, std::size_t codimension, Setup setup);

  [[nodiscard]] Cascade level_of(Solution solution, Pace pace) const;

  Continuation& continuation_;
  const Cascade& above_;
  std::size_t codimension_;
  Setup setup_;
  Effort effort_;
};

}  // namespace rootpath
