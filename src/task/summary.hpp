// What a run tells its user.
#pragma once

#include <string>

#include "solver/solver.hpp"
#include "task/job.hpp"

namespace rootpath {

// "Label:  value", in the summary's columns.
[[nodiscard]] std::string summary_row(std::string_view label, std::string_view value);
[[nodiscard]] std::string time_row(double seconds);

// The counts, what is in doubt, and the roots if they are few. It does not depend on the clock.
[[nodiscard]] std::string summarise(const Job& job, const System& system, const HomotopyFacts& facts,
                                    const Solution& solution);
// A line for each reason why the solution is not resolved, with what to try.
[[nodiscard]] std::string doubts_about(const Solution& solution);

// Warns of each given point that Newton's method had to move, or could not.
void warn_of_start_points(const Job& job, const Solution& solution, const Warn& warn);

// For --stats: lines of a name and a value.
[[nodiscard]] std::string statistics(const Solver& solver, const Solution& solution, double seconds);

}  // namespace rootpath
