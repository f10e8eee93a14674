// Where unknowns c and s occur as c^2 + s^2, as cosines and sines or the parts of a complex number do, the
// equations are often far sparser in c + i s and c - i s. A ring of 14 oscillators then has 24 024 paths in
// place of three million.
#pragma once

#include "algebra/expansion.hpp"
#include "solver/stand_in.hpp"

namespace rootpath {

// The equations are polynomials in the graph's symbols `unknowns`. Nothing unless the change saves terms.
[[nodiscard]] std::optional<StandIn> in_phasors(Graph graph, std::span<const Expansion> equations,
                                                std::span<const NamedSymbol> unknowns);

}  // namespace rootpath
