// The shape of a polynomial: which monomials it has.
#pragma once

#include <vector>

namespace rootpath {

// One exponent for each variable.
using Exponent = std::vector<int>;
// The distinct exponents of one polynomial.
using Support = std::vector<Exponent>;

}  // namespace rootpath
