#include "task/number_styles.hpp"

#include <array>
#include <cstdio>
#include <numbers>

#include "task/scientific.hpp"

namespace rootpath {
namespace {

constexpr int ladder_step = 32;
constexpr double stand_in_for_infinity = 1e300;

Wide printable(Wide value) { return std::isfinite(value) ? value : stand_in_for_infinity; }

void put_wide(std::string& out, Wide value, int decimals) {
  std::array<char, 32> text;
  std::snprintf(text.data(), text.size(), "%.*Le", decimals, value);
  out += text.data();
}

}  // namespace

int ladder_bits(int bits) {
  return bits <= double_bits ? file_double_bits : (bits + ladder_step - 1) / ladder_step * ladder_step;
}

void put(std::string& out, Scientific number) {
  const Wide value = printable(number.value);
  const auto near = static_cast<double>(value);
  if (value != 0 && !std::isnormal(near)) return put_wide(out, value, 15);
  std::array<char, scientific_length> text;
  out.append(text.data(), static_cast<std::size_t>(write_scientific(text.data(), near) - text.data()));
}

void put(std::string& out, Measure number) {
  if (number.bits == file_double_bits) return put(out, Scientific{number.value});
  if (number.value == 0) return put(out, '0');
  put_wide(out, printable(number.value), 14);
  const std::size_t exponent_at = out.rfind('e') + 1;
  const int exponent = std::stoi(out.substr(exponent_at));
  out.resize(exponent_at);
  put(out, exponent);
}

void put(std::string& out, LongNumber number) {
  if (!number.value.is_finite()) return put(out, "NaN");
  const auto count =
      1 + static_cast<std::size_t>(std::ceil(number.bits * std::numbers::ln2 / std::numbers::ln10));
  if (number.value.is_zero()) return append(out, "0.", std::string(count, '0'), "e0");
  std::string digits(count + 2, '\0');
  mpfr_exp_t exponent = 0;
  mpfr_get_str(digits.data(), &exponent, 10, count, number.value.get(), MPFR_RNDN);
  const bool negative = digits[0] == '-';
  append(out, negative ? "-0." : "0.", std::string_view(digits).substr(negative ? 1 : 0, count), 'e',
         exponent);
}

Point compact_point(std::vector<Cmp> coordinates) {
  const auto fits = [](const Mp& x) {
    return x.bits() <= double_bits && (x.is_zero() || std::isnormal(x.to_double()));
  };
  std::vector<Cdouble> doubles;
  for (const Cmp& z : coordinates) {
    if (!fits(z.re) || !fits(z.im)) return Point(std::move(coordinates));
    doubles.push_back(narrow(z));
  }
  return Point(std::move(doubles));
}

void put_coordinates(std::string& out, const Point& point, int bits, Separators separators) {
  if (bits != file_double_bits) {
    for (const Cmp& z : point.all(std::max(bits, point.bits()))) {
      append(out, LongNumber{z.re, bits}, separators.after_real, LongNumber{z.im, bits},
             separators.after_imaginary);
    }
    return;
  }
  const std::size_t start = out.size();
  out.resize(start + point.size() * 2 * (scientific_length + 1));
  char* next = &out[start];
  for (std::size_t i = 0; i < point.size(); ++i) {
    const Cdouble z = point.is_double() ? point.doubles()[i] : narrow(point.approximate(i));
    next = write_scientific(next, z.re);
    *next++ = separators.after_real;
    next = write_scientific(next, z.im);
    *next++ = separators.after_imaginary;
  }
  out.resize(static_cast<std::size_t>(next - out.data()));
}

}  // namespace rootpath
