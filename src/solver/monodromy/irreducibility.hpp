// Whether loops in a family can reach every root.
//
// They can if only one component of the variety of pairs (x, p) lies over generic parameters. That is so if
// the equations can be solved one after another, each for an unknown or a parameter that the rest lack, with
// a coefficient that cannot vanish: the variety is then a graph. A free term, which is a new parameter added
// to an equation, always serves.
#pragma once

#include "slp/system.hpp"

namespace rootpath {

// The equations that need a free term for this argument. None, if it holds for the family as it is.
[[nodiscard]] std::vector<std::size_t> equations_needing_free_terms(const System& system);

}  // namespace rootpath
