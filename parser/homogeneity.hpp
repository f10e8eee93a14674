// Checks that the equations are homogeneous in each projective group. One that is so only after
// terms cancel, like (x + 1)*y - y, is rewritten without them: later layers read degrees off the
// graph, and rely on all terms of a sum having the same one.
#pragma once

#include <span>
#include <string_view>

#include "parser/arithmetic.hpp"
#include "slp/system.hpp"

namespace rootpath::parsing {

// `places` holds the name of each equation in its definition.
void make_homogeneous(System& system, Arithmetic& arithmetic, const Source& source,
                      std::span<const std::string_view> places);

}  // namespace rootpath::parsing
