// Solves one family at many parameter values: once at generic ones, and from there to each row.
// Paths of different rows share lanes and threads, and memory does not grow with the rows.
#pragma once

#include <functional>

#include "solver/solver.hpp"

namespace rootpath {

// Gives the parameter values of the next row, or nothing at the end. Never called twice at once.
using RowSource = std::function<std::optional<std::vector<Rational>>()>;
// Takes each row's solution, in row order. Never called at the same time as itself or the source.
using RowSink = std::function<void(std::uint64_t row, const Solution& solution)>;

// Returns the solution at the generic parameters, whose simple roots start each row's paths.
// `problem.mode` is Mode::solve, and its parameter values are not read.
Solution sweep(Problem problem, const Options& options, const RowSource& source, const RowSink& sink,
               const Services& services = {});

}  // namespace rootpath
