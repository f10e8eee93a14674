// Between the user's own unknowns and those of the polynomial system that stands in for fractions,
// angles and radicals (parser/lifting.hpp). Whatever solves a job's problem calls `restate` on the
// solution, and writes it with `stated_system`. For a polynomial system they change nothing.
#pragma once

#include "solver/solution.hpp"
#include "task/job.hpp"

namespace rootpath {

// `solved` is the system of the job's problem, wherever that has moved.
[[nodiscard]] inline const System& stated_system(const Job& job, const System& solved) {
  return job.lifting ? job.lifting->stated : solved;
}

// Drops the roots on other branches of a radical, and gives every point, error and verdict on
// reality in the user's unknowns. The real part of an angle is in (-pi, pi].
void restate(const Job& job, const Problem& solved, Solution& solution);

// The same for each row of a sweep.
class RowRestater {
 public:
  explicit RowRestater(const Job& job) : job_(job), row_(job.lifting ? job.problem : Problem()) {}

  void restate(const std::vector<Rational>& parameters, Solution& solution) {
    if (!job_.lifting) return;
    row_.final_parameters = parameters;
    rootpath::restate(job_, row_, solution);
  }

 private:
  const Job& job_;
  Problem row_;
};

// Sets the job's selection, if it has a filter. The solution has been restated.
void apply_filter(Job& job, const Problem& solved, const Solution& solution);

// Puts the user's own equations in the problem, for certificates, which need no polynomials.
void drop_lifting(Job& job);

// Takes points from the user's unknowns to the solver's. The job's random constants and parameters must have
// their values.
[[nodiscard]] std::vector<Point> lifted_points(const Job& job, std::vector<Point> points);
// The same for the start points of its problem.
void lift_start_points(Job& job);

}  // namespace rootpath
