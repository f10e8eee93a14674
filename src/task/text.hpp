// Builds text from strings and numbers. Streams start slowly and depend on the locale; fmt is either
// a shared library to load at start-up or seconds of compiling for each file that uses it.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

#include "numeric/complex.hpp"

namespace rootpath {

// A number for people to read, as printf's %g.
struct Significant {
  Wide value = 0;
  int digits = 3;
};

// A duration, to the millisecond.
struct Seconds {
  double value = 0;
};

void put(std::string& out, Significant number);
void put(std::string& out, Seconds duration);
void put_integer(std::string& out, std::int64_t value);
void put_integer(std::string& out, std::uint64_t value);
inline void put(std::string& out, std::string_view text) { out += text; }
inline void put(std::string& out, char letter) { out += letter; }
template <std::integral Integer>
void put(std::string& out, Integer value) {
  put_integer(out, std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>{value});
}

template <class... Parts>
void append(std::string& out, const Parts&... parts) {
  (put(out, parts), ...);
}

template <class... Parts>
[[nodiscard]] std::string concat(const Parts&... parts) {
  std::string out;
  append(out, parts...);
  return out;
}

// The text, with spaces after it up to the width.
[[nodiscard]] std::string padded(std::string text, std::size_t width);
// "1 path", "2 paths".
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace rootpath
