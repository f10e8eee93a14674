// What the parser's tests share: exact numbers from text, and a check on refusals.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "numeric/error.hpp"
#include "numeric/rational.hpp"

namespace rootpath {

inline Rational exact(const char* re, const char* im = "0") { return {mpq_class(re), mpq_class(im)}; }

inline testing::AssertionResult mentions(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
}

// The message with which `read` throws, if it does so with this fault.
template <class Read>
std::string refusal(Read read, Fault fault) {
  try {
    (void)read();
  } catch (const InputError& error) {
    return error.fault() == fault ? error.what()
                                  : "(fault " + std::to_string(static_cast<int>(error.fault())) + ")";
  }
  return "(accepted)";
}

inline std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

}  // namespace rootpath
