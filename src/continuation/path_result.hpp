// What one path leaves behind.
#pragma once

#include <array>
#include <cstdint>

#include "numeric/point.hpp"

namespace rootpath {

enum class Outcome : std::uint8_t {
  // Accounted for.
  regular,      // At a finite simple root.
  singular,     // At a finite point where the Jacobian is singular.
  nonisolated,  // On a curve or surface of solutions.
  infinite,
  not_a_root,  // At a root of the squared-up system that the surplus equations exclude.
  // Unresolved.
  bad_start,       // The start point does not solve the start system, and Newton's method failed.
  step_too_small,  // In a supplied homotopy, usually a singularity on the way.
  too_many_steps,
  precision_limit,
  no_limit_found,  // The endgame reached its least t without a verdict.
  crossed,         // It ends where another path does, at a simple root, in every attempt.
  parked,          // It used up the budget that its caller gave it.
  // Accounted for: it has no isolated root to reach, as its limit slides or the exact count leaves none.
  set_aside,
};

[[nodiscard]] inline bool is_at_root(Outcome outcome) {
  return outcome == Outcome::regular || outcome == Outcome::singular;
}

[[nodiscard]] inline bool is_unresolved(Outcome outcome) {
  return outcome >= Outcome::bad_start && outcome <= Outcome::parked;
}

enum class Reality : std::uint8_t { nonreal, real_not_proved, real };

// A fingerprint of a path's point at the endgame boundary. Two equal ones betray a jump.
using CrossingKey = std::array<double, 4>;

struct PathResult {
  // In the user's coordinates, each projective group divided by its coordinate of largest modulus:
  // the endpoint, or else the last point. Plain doubles unless more digits were asked for or needed.
  Point point;
  // Coordinate j is within error * 2^(Solution::variable_scales[j]) of the true endpoint.
  Wide error = 0;
  Wide residual = 0;
  Wide condition = 0;
  Wide last_time = 0;  // |t| of the last point before the endpoint.
  CrossingKey crossing_key{};
  double first_increase_time = 0;  // Where the precision first rose; zero if it never did.
  std::uint32_t steps = 0;         // Rejected ones included.
  std::uint32_t rejected_steps = 0;
  std::uint16_t most_bits = 0;
  std::uint16_t cycle = 1;
  Outcome outcome = Outcome::no_limit_found;
  Reality reality = Reality::nonreal;
  bool certified = false;         // Exactly one root is proved to lie within the error.
  bool reached_boundary = false;  // `crossing_key` is set.
  bool start_repaired = false;    // A supplied start point was off, and Newton's method moved it.
  bool used_cauchy = false;
};

struct PathRecord {
  std::uint32_t path = 0;
  PathResult result;
};

}  // namespace rootpath
