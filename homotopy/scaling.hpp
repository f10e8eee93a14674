// Chooses powers of two for the variables that bring each equation's coefficients close together.
#pragma once

#include <span>
#include <vector>

#include "homotopy/support.hpp"

namespace rootpath {

// The terms of a polynomial, with the binary logarithms of their coefficients' moduli.
struct TermSizes {
  Support support;
  std::vector<double> logs;
};

// Exponents v for x_j = 2^(v_j) y_j: all zero unless that clearly narrows the spread. Variables that
// are not `movable` stay as they are.
[[nodiscard]] std::vector<int> fit_variable_scales(std::span<const TermSizes* const> equations,
                                                   const std::vector<bool>& movable);

// The logarithms after scaling.
[[nodiscard]] std::vector<double> scaled_logs(const TermSizes& terms, std::span<const int> scales);

}  // namespace rootpath
