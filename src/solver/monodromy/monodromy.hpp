// Solves a problem by monodromy: loops find the roots of a generic member of its family, and a parameter
// homotopy carries them to the problem.
#pragma once

#include "solver/monodromy/search.hpp"

namespace rootpath {

// Which roots of the family's generic member the search can have found.
enum class Reach {
  one_component,  // Those on the components of its first roots.
  every_root,     // The family is irreducible.
};

// For --start monodromy. Throws InputError.
[[nodiscard]] MethodResult solve_by_monodromy(const MethodInput& input);

[[nodiscard]] std::string evidence_of(Stop stop, Reach reach);

// Carries the roots of a search that has stopped to the problem, and grades the result. A root that lacks its
// conjugate there sends the search on.
[[nodiscard]] MethodResult arrive(const MethodInput& input, RootSearch& search, Stop stop, Reach reach);

}  // namespace rootpath
