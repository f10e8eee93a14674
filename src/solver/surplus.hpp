// Certificates for a system with more equations than unknowns.
//
// No test at a point can prove that a surplus equation holds. But suppose that every root of the squared-up
// system is certified, and that the surplus equations exclude all but as many as the exact count. Then those
// that are left are roots.
#pragma once

#include "solver/method.hpp"
#include "solver/setup.hpp"

namespace rootpath {

// Certifies the roots of the set-up's solution if that argument holds, and otherwise changes nothing.
void certify_by_count(const MethodInput& input, const Setup& setup, Solution& solution);

}  // namespace rootpath
