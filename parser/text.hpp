// The one place where the bytes of a file become text. Every reader starts here, and so sees
// UTF-8 with '\n' line ends, and the plain forms of spaces, minus signs and the like.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rootpath {

// Knows UTF-8, and UTF-16 in either byte order, with or without a byte-order mark. A byte that is
// not part of valid UTF-8 is read as Windows-1252, which includes Latin-1. It never fails: the
// readers refuse what has no meaning to them outside comments.
[[nodiscard]] std::string decode_text(std::string_view bytes);

void append_utf8(char32_t c, std::string& text);
// Removes a character beyond ASCII from the start of UTF-8 text. Zero if there is none.
char32_t take_wide_character(std::string_view& text);

// The same as `decode_text`, for a stream that arrives in pieces of any size.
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
