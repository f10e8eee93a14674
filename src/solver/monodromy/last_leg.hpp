// The way from a generic member of a family to the problem.
#pragma once

#include "solver/method.hpp"
#include "solver/monodromy/open_family.hpp"
#include "solver/monodromy/symmetry.hpp"
#include "solver/setup.hpp"

namespace rootpath {

class LastLeg {
 public:
  // The input and the family must outlive it.
  LastLeg(const MethodInput& input, const OpenFamily& open);

  // `every_path` says that the roots are all the isolated ones of the member at `from`. With a symmetry, each
  // stands for its orbit.
  [[nodiscard]] Solution carry(std::vector<Rational> from, const std::vector<Point>& roots, bool every_path,
                               const std::optional<SymmetryGroup>& symmetry = {});

  // After `carry`.
  [[nodiscard]] bool is_real() const { return target_.real; }

 private:
  [[nodiscard]] Effort effort() const;
  Solution judged(const Route& route, std::span<const Point> points, Aim aim);
  Solution by_orbits(const Route& route, std::span<const Point> roots, const SymmetryGroup& symmetry);

  const MethodInput& input_;
  const OpenFamily& open_;
  std::shared_ptr<const Family> family_;
  Graph graph_;
  JudgedSystem target_;
  Height height_;
};

}  // namespace rootpath
