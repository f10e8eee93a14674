// One step of Newton's method as TrackType -2 and -1 define it. With groups it is projective: each
// affine group is homogenised, and each group moves at right angles to its own coordinates.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "slp/system.hpp"

namespace rootpath {

struct NewtonStep {
  std::vector<Cmp> point;
  Wide change = 0;  // Its 2-norm; without groups, its largest coordinate.
  Wide condition = 0;
};

class NewtonStepper {
 public:
  // A Jacobian counts as singular where `bits` cannot tell it from one that is.
  NewtonStepper(const System& system, int bits);

  // The precision that the arguments of `step` should have.
  [[nodiscard]] int working_bits() const;
  // Nothing where the Jacobian, given row by row, is singular. Surplus equations mean least squares.
  [[nodiscard]] std::optional<NewtonStep> step(std::span<const Cmp> point, std::span<const Cmp> values,
                                               std::span<const Cmp> jacobian) const;

 private:
  using Matrix = std::vector<std::vector<Cmp>>;

  [[nodiscard]] Matrix linearise(std::span<const Cmp> point, std::span<const Cmp> values,
                                 std::span<const Cmp> jacobian) const;

  const System& system_;
  int bits_;
  std::vector<const VariableGroup*> affine_groups_;
  std::vector<std::vector<double>> degrees_;  // For each affine group, of each equation.
};

}  // namespace rootpath
