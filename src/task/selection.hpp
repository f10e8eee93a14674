// Which roots the user came for. Only what is shown and exported is chosen: the counts and Bertini's
// files stay whole.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "numeric/ball.hpp"
#include "parser/deck.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

// The real roots that meet the conditions.
struct Filter {
  std::vector<Condition> conditions;
  std::optional<Objective> objective;  // Orders them.
  std::string words;                   // The conditions for people, such as "x > 0"; may be empty.
};

struct Selection {
  std::vector<std::uint32_t> roots;  // Places among the solution's.
  std::vector<Ball> values;          // Of the objective at each, if there is one.
  // Roots that no number of digits parted from a bound, and that are taken to lie on it.
  std::size_t on_bound = 0;
};

// A condition is decided over the whole of a root's enclosure, which is narrowed for as long as it
// holds the bound. `system` has the user's own unknowns, and `values` the constants to go with it.
[[nodiscard]] Selection select_roots(const Filter& filter, const System& system, const Problem& values,
                                     const Options& options, const Solution& solution);

}  // namespace rootpath
