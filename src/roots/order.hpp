// The order in which roots are listed, which does not depend on the seed.
#pragma once

#include "roots/root.hpp"

namespace rootpath {

// Real roots first, and then by their coordinates, rounded so that noise does not decide.
void sort_roots(std::vector<Root>& roots, std::span<const PathResult> paths);

}  // namespace rootpath
