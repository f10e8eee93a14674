// When the default goes by way of a family: most of the start system's paths lead to no root, and the deck
// has data. The isolated roots of a generic member are then found first, by monodromy if that is faster than
// a start system, and they lead to every isolated root of the problem.
#pragma once

#include "solver/method.hpp"
#include "solver/setup.hpp"

namespace rootpath {

// Nothing if the paths of the start system should be tracked after all: the family would be no faster, or it
// was tried and left a doubt.
[[nodiscard]] std::optional<MethodResult> through_family_if_faster(const MethodInput& input,
                                                                   const Setup& plain);

}  // namespace rootpath
