// The Jacobian determinant of a square system, modulo a Gröbner basis.
#pragma once

#include "algebra/groebner.hpp"

namespace rootpath::modular {

// Up to its sign.
Sliced jacobian_determinant(Ring& ring, GroebnerBasis& basis, std::span<const Polynomial> equations,
                            std::span<const std::size_t> variables, Polynomial& determinant);

}  // namespace rootpath::modular
