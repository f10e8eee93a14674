#include "files/csv/parameter_text.hpp"

#include <array>
#include <optional>

#include "numeric/mp.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::size_t most_exact_digits = 40;
constexpr std::size_t rounded_digits = 17;
// Holds those digits with room to spare, so that a shorter decimal comes out with zeros after it.
constexpr int working_bits = 192;
// As printf's %g: beyond these exponents a number is written with one.
constexpr long least_plain_exponent = -4;
constexpr long most_plain_exponent = 15;

// The number is 0.DIGITS times ten to the exponent.
struct Decimal {
  std::string digits;
  long exponent = 0;
};

// Nearly every value is one, and this is ten times as fast as the general way.
std::optional<Decimal> short_decimal(const mpq_class& value) {
  constexpr std::uint64_t scale = 1'000'000'000;
  constexpr long scale_digits = 9;
  if (!value.get_num().fits_sint_p() || !value.get_den().fits_uint_p()) return std::nullopt;
  const std::uint64_t denominator = value.get_den().get_ui();
  if (scale % denominator != 0) return std::nullopt;
  Decimal decimal{concat(value.get_num().get_ui() * (scale / denominator))};
  decimal.exponent = std::ssize(decimal.digits) - scale_digits;
  return decimal;
}

Decimal any_decimal(const mpq_class& value) {
  const Mp size = Mp(value, working_bits).map(mpfr_abs);
  const auto with_digits = [&](std::size_t count) {
    std::array<char, 2 * most_exact_digits> digits{};
    mpfr_exp_t exponent = 0;
    mpfr_get_str(digits.data(), &exponent, 10, count, size.get(), MPFR_RNDN);
    return Decimal{digits.data(), exponent};
  };
  constexpr std::size_t spare_digits = 10;
  const Decimal longest = with_digits(most_exact_digits + spare_digits);
  return longest.digits.find_last_not_of('0') < most_exact_digits ? longest : with_digits(rounded_digits);
}

void put_real(std::string& out, const mpq_class& value) {
  if (sgn(value) == 0) return put(out, '0');
  if (sgn(value) < 0) out += '-';
  std::optional<Decimal> decimal = short_decimal(value);
  auto [digits, exponent] = decimal ? std::move(*decimal) : any_decimal(value);
  digits.resize(digits.find_last_not_of('0') + 1);
  const bool is_plain = exponent > least_plain_exponent && exponent <= most_plain_exponent;
  if (is_plain && exponent <= 0) return append(out, "0.", std::string(-exponent, '0'), digits);
  const auto whole = static_cast<std::size_t>(is_plain ? exponent : 1);
  if (digits.size() > whole) {
    digits.insert(whole, 1, '.');
  } else {
    digits.resize(whole, '0');
  }
  out += digits;
  if (!is_plain) append(out, 'e', exponent - 1);
}

}  // namespace

void put_parameter(std::string& out, const Rational& value) {
  put_real(out, value.re);
  if (sgn(value.im) == 0) return;
  if (sgn(value.im) > 0) out += '+';
  put_real(out, value.im);
  out += 'i';
}

}  // namespace rootpath
