// Makes a system polynomial by new unknowns:
//
//   1/b              u with u b = 1, so that no pole is a root and the degrees stay low
//   sin t, cos t     z = exp(i t) and w with z w = 1, which is far sparser than a sine and a cosine
//   a^(p/q)          r^p with r^q = a
#pragma once

#include "parser/workspace.hpp"

namespace rootpath::parsing {

[[nodiscard]] bool is_polynomial(const Workspace& work);
// Refuses a system that is not, with this remedy.
void require_polynomial(const Workspace& work, std::string_view remedy);

// Replaces the deck's system, and sets its lifting. Refuses what cannot be made polynomial.
void lift(Workspace& work);

}  // namespace rootpath::parsing
