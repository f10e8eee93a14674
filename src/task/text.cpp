#include "task/text.hpp"

#include <array>
#include <charconv>
#include <cstdio>

namespace rootpath {
namespace {

template <class Integer>
void put_digits(std::string& out, Integer value) {
  std::array<char, 24> digits;
  const char* end = std::to_chars(digits.begin(), digits.end(), value).ptr;
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

}  // namespace

void put_integer(std::string& out, std::int64_t value) { put_digits(out, value); }
void put_integer(std::string& out, std::uint64_t value) { put_digits(out, value); }

void put(std::string& out, Significant number) {
  std::array<char, 48> text;
  std::snprintf(text.data(), text.size(), "%.*Lg", number.digits, number.value);
  out += text.data();
}

void put(std::string& out, Seconds duration) {
  std::array<char, 48> text;
  std::snprintf(text.data(), text.size(), "%.3f", duration.value);
  out += text.data();
}

std::string padded(std::string text, std::size_t width) {
  if (text.size() < width) text.resize(width, ' ');
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace rootpath
