// The rows of a sweep, on their way in and out.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "solver/solution.hpp"

namespace rootpath {

struct SweepRow {
  std::vector<Rational> values;  // One for each parameter.
  // Why the row is bad, and has no solution. The solver passes a bad row on in its place, and finds others.
  std::string fault;
  std::size_t line = 0;  // For the caller's use.
};

// Gives the next row, or nothing at the end.
using RowSource = std::function<std::optional<SweepRow>()>;
// Takes each row, in order. It runs on the caller's thread, as the source does.
using RowSink = std::function<void(const SweepRow& row, Solution&& solution)>;

}  // namespace rootpath
