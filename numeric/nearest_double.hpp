// Exact coefficients as doubles. Most are doubles already, and then MPFR is not needed.
#pragma once

#include <optional>

#include "numeric/rational.hpp"

namespace rootpath {

// Nothing if a part might not be a double.
[[nodiscard]] std::optional<Cdouble> exact_double(const Rational& value);
[[nodiscard]] Cdouble nearest_double(const Rational& value);

}  // namespace rootpath
