// When the default takes monodromy in place of a start system: most of that system's paths lead to no root,
// and the deck has data whose family is irreducible, or can be made so. Its generic roots then lead to every
// isolated root of the problem.
#pragma once

#include "solver/method.hpp"
#include "solver/setup.hpp"

namespace rootpath {

// Nothing if the paths of the start system should be tracked after all: monodromy would be no
// faster, or it was tried and left a doubt.
[[nodiscard]] std::optional<MethodResult> monodromy_if_faster(const MethodInput& input, const Setup& plain);

}  // namespace rootpath
