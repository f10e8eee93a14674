// A system at its given points, with nothing tracked: values, Jacobians, or one step of Newton's method.
#pragma once

#include "numeric/ball.hpp"
#include "solver/newton_step.hpp"
#include "solver/options.hpp"

namespace rootpath {

class PointEvaluation {
 public:
  // Results are worked out with many more bits than `bits`.
  PointEvaluation(const Problem& problem, int bits);

  // What follows is at this one of the problem's start points, and in a homotopy at this t.
  void move_to(std::size_t point, const Rational& t);
  [[nodiscard]] const std::vector<Cmp>& point() const { return point_; }
  [[nodiscard]] std::vector<Cmp> values() const { return at_point(system_.equations); }
  // Row by row.
  [[nodiscard]] std::vector<Cmp> jacobian() { return derivatives(by_variables_, system_.variables); }
  [[nodiscard]] std::vector<Cmp> parameter_jacobian() {
    return derivatives(by_parameters_, system_.parameters);
  }
  [[nodiscard]] std::optional<NewtonStep> newton_step() {
    return stepper_.step(point_, values(), jacobian());
  }

 private:
  [[nodiscard]] std::vector<Cmp> at_point(std::span<const Expr> expressions) const;
  [[nodiscard]] std::vector<Cmp> derivatives(std::vector<Expr>& kept,
                                             const std::vector<NamedSymbol>& symbols);

  const Problem& problem_;
  System system_;  // A copy, since differentiating adds to its graph.
  NewtonStepper stepper_;
  std::vector<Expr> by_variables_;
  std::vector<Expr> by_parameters_;
  std::vector<Cmp> point_;
  std::vector<NodeId> symbols_;
  std::vector<Ball> values_;
};

}  // namespace rootpath
