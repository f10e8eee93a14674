#include "parser/number.hpp"

#include <charconv>

#include "numeric/mp.hpp"
#include "parser/grammar.hpp"
#include "parser/limits.hpp"
#include "parser/strings.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

bool is_decimal(std::string_view text) { return !text.empty() && decimal_length(text) == text.size(); }

struct Decimal {
  std::string_view mantissa;
  long exponent = 0;
};

// Nothing for an unsigned decimal beyond the limits.
std::optional<Decimal> split(std::string_view text) {
  if (text.size() > limits::literal_length) return {};
  const auto* const letter = std::find_if(text.begin(), text.end(), [](char c) { return c > '9'; });
  Decimal decimal{{text.begin(), letter}};
  if (letter == text.end()) return decimal;
  std::string_view digits(letter + 1, text.end());
  const bool negative = take_sign(digits);
  const auto read = std::from_chars(digits.begin(), digits.end(), decimal.exponent);
  if (read.ec != std::errc{} || decimal.exponent > limits::literal_exponent) return {};
  if (negative) decimal.exponent = -decimal.exponent;
  return decimal;
}

std::optional<mpq_class> read_decimal(std::string_view text) {
  const std::optional<Decimal> decimal = is_decimal(text) ? split(text) : std::nullopt;
  if (!decimal) return {};
  std::string digits(decimal->mantissa);
  long exponent = decimal->exponent;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  std::optional<mpq_class> value(std::in_place);
  value->get_num().set_str(digits, 10);
  if (exponent == 0) return value;
  mpz_ui_pow_ui(value->get_den_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  if (exponent > 0) {
    value->get_num() *= value->get_den();
    value->get_den() = 1;
  }
  value->canonicalize();
  return value;
}

}  // namespace

std::optional<mpq_class> read_real(std::string_view text) {
  const bool negative = take_sign(text);
  const std::size_t slash = text.find('/');
  std::optional<mpq_class> value = read_decimal(text.substr(0, slash));
  if (value && slash != std::string_view::npos) {
    const std::optional<mpq_class> denominator = read_decimal(text.substr(slash + 1));
    if (!denominator || sgn(*denominator) == 0) return {};
    *value /= *denominator;
  }
  if (value && negative) *value = -*value;
  return value;
}

std::optional<double> read_double(std::string_view text) {
  double value = 0;
  const auto read = std::from_chars(text.begin(), text.end(), value);
  if (read.ec == std::errc{} && read.ptr == text.end() && std::isfinite(value)) return value;
  const std::optional<mpq_class> exact = read_real(text);
  if (!exact) return {};
  return Mp(*exact, double_bits).to_double();
}

bool exceeds_literal_limits(std::string_view text) {
  take_sign(text);
  const auto exceeds = [](std::string_view part) { return is_decimal(part) && !split(part); };
  const std::size_t slash = text.find('/');
  return exceeds(text.substr(0, slash)) || exceeds(text.substr(slash + 1));
}

std::string literal_limits_cause() {
  return concat({"a number is above the limit of ", std::to_string(limits::literal_length),
                 " characters, or its exponent above that of ", std::to_string(limits::literal_exponent)});
}

std::size_t bits_of(const Rational& value) {
  const auto words = [](const mpq_class& q) {
    return mpz_size(q.get_num_mpz_t()) + mpz_size(q.get_den_mpz_t());
  };
  return (words(value.re) + words(value.im)) * GMP_NUMB_BITS;
}

int significant_digits(std::string_view text) {
  const auto* next = std::find_if(text.begin(), text.end(), [](char c) { return c > '0' || c == '/'; });
  int digits = 0;
  for (; next != text.end() && (is_digit(*next) || *next == '.'); ++next) digits += *next != '.' ? 1 : 0;
  return digits;
}

}  // namespace rootpath
