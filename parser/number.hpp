// Numbers as files spell them: 12, 12., .5, 1.5e-3 and Fortran's 1.5D-3, all exact decimals.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "numeric/rational.hpp"

namespace rootpath {

// These read the whole of `text`, which may have a sign and may be a fraction such as -9/4.
// They give nothing for other text, a zero denominator, or a literal beyond parser/limits.hpp.
[[nodiscard]] std::optional<mpq_class> read_real(std::string_view text);
// Rounded; infinite or zero beyond the range of a double.
[[nodiscard]] std::optional<double> read_double(std::string_view text);

// Whether `text` is spelt as a number, but is too long or has too large an exponent.
[[nodiscard]] bool exceeds_literal_limits(std::string_view text);
// The cause to give for such a literal.
[[nodiscard]] std::string literal_limits_cause();

// The size of its numerators and denominators together, in whole machine words.
[[nodiscard]] std::size_t bits_of(const Rational& value);

// The digits of a decimal from its first nonzero one on, trailing zeros included: 4 for 0.01230e5.
[[nodiscard]] int significant_digits(std::string_view text);

}  // namespace rootpath
