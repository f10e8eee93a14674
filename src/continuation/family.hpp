// A family of systems F(x; p), compiled once, and the routes through its parameter space.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "homotopy/coordinates.hpp"

namespace rootpath {

// The size of a system's coefficients in decimal digits, which bounds how close it can come to a
// special system without being one.
struct Height {
  double digits = 0;  // The longest coefficient, or the widest spread in one equation.
  int degree = 1;
  double spread = 0;           // The spread alone.
  double expanded_digits = 0;  // The longest coefficient once products are multiplied out.
  double chain_digits = 0;     // Of all the equations together.

  // Takes account of a parameter's value. Random ones are left out: they are close to nothing special.
  void include(const Rational& value);
};

struct Family {
  std::shared_ptr<Graph> graph;  // It must not change while a path is under way.
  Coordinates coordinates;
  Homotopy homotopy;
  // All the equations at t = 0, in the scaled variables. Empty where they are not defined there.
  std::vector<Expr> equations;
  // Their parameters, whose values are the first of a leg's constants.
  std::vector<NodeId> parameters;
  Height height;
  bool square = true;  // Otherwise it was squared up, and each end is held against `equations`.
  bool real = false;   // For real parameters.
  bool only_regular_roots = false;
};

// The family of the system's parameters. Both ends of a move are data, so this is the only compilation.
// The system has no random constants, and at least as many equations as unknowns.
[[nodiscard]] std::shared_ptr<Family> make_family(System system, std::uint64_t seed);
// The family that `moving` writes out in `inputs.time`; the system's equations are those at t = 0.
[[nodiscard]] std::shared_ptr<Family> make_family(System system, std::vector<Expr> moving,
                                                  ProgramInputs inputs, std::uint64_t seed);

// A move from t = 1 to t = 0.
struct Leg {
  std::shared_ptr<const Family> family;
  PathConstants constants;
};

// Each leg begins where the one before it ends, in the same coordinates.
struct Route {
  std::vector<Leg> legs;
  bool ends_real = false;  // The system at its end is real.

  [[nodiscard]] const Family& last_family() const { return *legs.back().family; }
};

// A copy of a family whose terms are taken not to cancel, so that few steps need running error bounds. That
// saves up to half of a step, and is for paths whose failure would be noticed and mended.
[[nodiscard]] std::shared_ptr<const Family> quick_variant(const Family& family);

// Straight lines from each point of parameter space to the next.
[[nodiscard]] Route route_through(const std::shared_ptr<const Family>& family,
                                  const std::vector<std::vector<Cdouble>>& stops);
[[nodiscard]] Route exact_route_through(const std::shared_ptr<const Family>& family,
                                        const std::vector<std::vector<Rational>>& stops);

}  // namespace rootpath
