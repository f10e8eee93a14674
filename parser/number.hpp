// Numbers as files spell them: 12, 12., .5, 1.5e-3 and Fortran's 1.5D-3, all exact decimals.
#pragma once

#include <optional>
#include <string_view>

#include "numeric/rational.hpp"

namespace rootpath {

// The length of the unsigned decimal that `text` starts with; zero if there is none.
[[nodiscard]] std::size_t decimal_length(std::string_view text);

// These read the whole of `text`, which may have a sign and may be a fraction such as -9/4.
// They give nothing for other text, a zero denominator, or a literal beyond parser/limits.hpp.
[[nodiscard]] std::optional<mpq_class> read_real(std::string_view text);
// Rounded; infinite or zero beyond the range of a double.
[[nodiscard]] std::optional<double> read_double(std::string_view text);

// The digits of a decimal from its first nonzero one on, trailing zeros included: 4 for 0.01230e5.
[[nodiscard]] int significant_digits(std::string_view text);

}  // namespace rootpath
