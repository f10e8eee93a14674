// The sixteen digits are the integer part of one 64 x 64 bit product with a power of ten. Where the
// error of that power could change the rounding, the standard library's exact conversion decides.
#include "task/scientific.hpp"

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

// Enough to bracket every normal double, and to bring it to sixteen digits.
constexpr int least_power = -307;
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

constexpr auto digit_groups = [] {
  std::array<std::array<char, 4>, 10'000> table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    for (std::size_t place = 4, rest = i; place-- > 0; rest /= 10)
      table[i][place] = static_cast<char>('0' + rest % 10);
  }
  return table;
}();

void write_eight_digits(char* out, std::uint32_t value) {
  std::memcpy(out, digit_groups[value / 10'000].data(), 4);
  std::memcpy(out + 4, digit_groups[value % 10'000].data(), 4);
}

inline char* write_digits(char* out, bool negative, std::uint64_t digits, int exponent) {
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
  if (size >= 100) *out++ = digit_groups[size][1];
  std::memcpy(out, &digit_groups[size][2], 2);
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
  // 78913 / 2^18 is log10(2), closely enough to give the floor over double's range.
  int exponent = binary_exponent * 78913 >> 18;
  // The value may have passed the next power of ten. A branch on that would be mispredicted often.
  const PowerOfTen& next = powers_of_ten[exponent + 1 - least_power];
  exponent +=
      static_cast<int>(next.exponent + 63 == binary_exponent) & static_cast<int>(mantissa > next.mantissa);
  const PowerOfTen& power = powers_of_ten[decimals - exponent - least_power];
  // The value times 10^(decimals - exponent), with 64 bits after the point.
  const Uint128 fixed = Uint128{mantissa} * power.mantissa >> ((-1 - binary_exponent - power.exponent) & 63);

  constexpr std::uint64_t half = std::uint64_t{1} << 63U;
  constexpr std::uint64_t doubt = 4 * ten_to_the_16;  // One part in 2^62 of the largest product.
  const auto fraction = static_cast<std::uint64_t>(fixed);
  const std::uint64_t digits = static_cast<std::uint64_t>(fixed >> 64U) + (fraction > half ? 1 : 0);
  if (half - fraction <= doubt || digits >= ten_to_the_16) return write_slowly(out, value);
  return write_digits(out, value < 0, digits, exponent);
}

}  // namespace rootpath
