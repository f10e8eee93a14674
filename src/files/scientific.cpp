// The sixteen digits are the integer part of one 64 x 64 bit product with a power of ten. Where the
// error of that power could change the rounding, the standard library's exact conversion decides.
#include "files/scientific.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace rootpath {
namespace {

using Uint128 = unsigned __int128;

constexpr int decimals = 15;
constexpr std::uint64_t ten_to_the_8 = 100'000'000;
constexpr std::uint64_t ten_to_the_16 = ten_to_the_8 * ten_to_the_8;

// mantissa * 2^exponent, at most one part in 2^62 below the true power.
struct PowerOfTen {
  std::uint64_t mantissa;
  int exponent;
};

// Enough to bring every normal double to sixteen digits.
constexpr int least_power = -294;
constexpr int greatest_power = 324;

constexpr auto powers_of_ten = [] {
  std::array<PowerOfTen, greatest_power - least_power + 1> table{};
  constexpr int top_bit = 123;  // Leaves room for a factor of ten.
  for (const int direction : {1, -1}) {
    Uint128 value = Uint128{1} << top_bit;
    int exponent = -top_bit;
    for (int power = 0; power >= least_power && power <= greatest_power; power += direction) {
      table[power - least_power] = {static_cast<std::uint64_t>(value >> (top_bit - 63)),
                                    exponent + top_bit - 63};
      value = direction > 0 ? value * 10 : value / 10;
      for (; value >> top_bit > 1; ++exponent) value >>= 1U;
      for (; value >> top_bit == 0; --exponent) value <<= 1U;
    }
  }
  return table;
}();

constexpr auto digit_pairs = [] {
  std::array<char, 200> table{};
  for (std::size_t i = 0; i < 100; ++i) {
    table[2 * i] = static_cast<char>('0' + i / 10);
    table[2 * i + 1] = static_cast<char>('0' + i % 10);
  }
  return table;
}();

void write_two_digits(char* out, std::uint32_t value) { std::memcpy(out, &digit_pairs[2 * value], 2); }

void write_eight_digits(char* out, std::uint32_t value) {
  const std::uint32_t high = value / 10000;
  const std::uint32_t low = value % 10000;
  write_two_digits(out, high / 100);
  write_two_digits(out + 2, high % 100);
  write_two_digits(out + 4, low / 100);
  write_two_digits(out + 6, low % 100);
}

char* write_digits(char* out, bool negative, std::uint64_t digits, int exponent) {
  *out = '-';
  out += negative ? 1 : 0;
  write_eight_digits(out + 1, static_cast<std::uint32_t>(digits / ten_to_the_8));
  write_eight_digits(out + 9, static_cast<std::uint32_t>(digits % ten_to_the_8));
  out[0] = out[1];
  out[1] = '.';
  out[17] = 'e';
  out[18] = exponent < 0 ? '-' : '+';
  out += 19;
  const auto size = static_cast<std::uint32_t>(std::abs(exponent));
  if (size >= 100) *out++ = static_cast<char>('0' + size / 100);
  write_two_digits(out, size % 100);
  return out + 2;
}

char* write_slowly(char* out, double value) {
  return std::to_chars(out, out + scientific_length, value, std::chars_format::scientific, decimals).ptr;
}

}  // namespace

char* write_scientific(char* out, double value) {
  if (value == 0) return write_digits(out, std::signbit(value), 0, 0);
  if (!std::isnormal(value)) return write_slowly(out, value);

  const auto bits = std::bit_cast<std::uint64_t>(value);
  const std::uint64_t mantissa = bits << 11U | std::uint64_t{1} << 63U;
  const int binary_exponent = static_cast<int>(bits >> 52U & 0x7ffU) - 1023;
  // The value times 10^(decimals - exponent), with 64 bits after the point.
  const auto scaled = [&](int exponent) {
    const PowerOfTen& power = powers_of_ten[decimals - exponent - least_power];
    return Uint128{mantissa} * power.mantissa >> (-1 - binary_exponent - power.exponent);
  };
  // 78913 / 2^18 is log10(2), closely enough to give the floor over double's range.
  int exponent = binary_exponent * 78913 >> 18;
  Uint128 fixed = scaled(exponent);
  if (fixed >> 64U >= ten_to_the_16) fixed = scaled(++exponent);

  constexpr std::uint64_t half = std::uint64_t{1} << 63U;
  constexpr std::uint64_t doubt = 4 * ten_to_the_16;  // One part in 2^62 of the largest product.
  const auto fraction = static_cast<std::uint64_t>(fixed);
  const std::uint64_t digits = static_cast<std::uint64_t>(fixed >> 64U) + (fraction > half ? 1 : 0);
  if (half - fraction <= doubt || digits == ten_to_the_16) return write_slowly(out, value);
  return write_digits(out, value < 0, digits, exponent);
}

}  // namespace rootpath
