// The one place where the bytes of a file become text. Every reader starts here, and so sees
// UTF-8 with '\n' line ends, and the plain forms of spaces, minus signs and the like.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rootpath {

// Knows UTF-8, and UTF-16 in either byte order, with or without a byte-order mark. A byte that is
// not part of valid UTF-8 is read as Windows-1252, which includes Latin-1. It never fails: only
// ASCII has a meaning to the readers, and they refuse whatever else they meet outside comments.
[[nodiscard]] std::string decode_text(std::string_view bytes);

// The same for a stream that arrives in pieces of any size.
class TextDecoder {
 public:
  // Appends to `text`. Bytes that may be the start of a character are held back until `last`.
  void decode(std::string_view bytes, bool last, std::string& text);

 private:
  enum class Encoding : std::uint8_t { undecided, utf8, utf16_little, utf16_big };

  std::size_t decode_utf8(std::string_view bytes, bool last, std::string& text);
  std::size_t decode_utf16(std::string_view bytes, bool last, std::string& text);
  void append(char32_t character, std::string& text);

  Encoding encoding_ = Encoding::undecided;
  bool after_carriage_return_ = false;
  std::string held_;
};

}  // namespace rootpath
