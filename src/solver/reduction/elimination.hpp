// Solves unknowns away exactly, where that adds few terms.
//
// An equation c y + g, in which g lacks y, gives y. So does a binomial c m y + g whose monomial m cannot
// vanish, as x cannot where an equation is x h + 1. Reaction networks lose nearly all their unknowns in this
// way. The roots of the smaller system are those of the larger one for one, with their multiplicities.
#pragma once

#include <optional>

#include "algebra/expansion.hpp"
#include "solver/stand_in.hpp"

namespace rootpath {

// The equations are polynomials in the graph's symbols `unknowns`. Nothing unless at most `most_left`
// unknowns are left, with enough equations for them.
[[nodiscard]] std::optional<StandIn> eliminate(Graph graph, std::span<const Expansion> equations,
                                               std::span<const NamedSymbol> unknowns, std::size_t most_left);

}  // namespace rootpath
