#include "parser/text.hpp"

#include <array>
#include <cstring>

namespace rootpath {
namespace {

constexpr char32_t replacement = 0xFFFD;
constexpr char32_t dropped = 0xFEFF;  // The byte-order mark; other invisible characters go the same way.

// Only characters with a single reading are here. The middle dot, which is also a decimal point,
// and the em dash, which word processors make of two hyphens, are left to the readers.
char32_t plain_form(char32_t c) {
  if (c >= 0x2000 && c <= 0x200A) return ' ';         // Spaces of several widths.
  if (c >= 0x2010 && c <= 0x2013) return '-';         // Hyphens and short dashes.
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFEE0;  // Full-width ASCII.
  // The italic letters of equation editors.
  if (c >= 0x1D434 && c <= 0x1D44D) return 'A' + (c - 0x1D434);
  if (c >= 0x1D44E && c <= 0x1D467) return 'a' + (c - 0x1D44E);
  switch (c) {
    case 0x210E:  // The italic h, which is missing from its row.
      return 'h';
    case 0xF7:    // Division sign.
    case 0x2215:  // Division slash.
      return '/';
    case '\v':
    case '\f':
    case 0x1A:    // The end-of-file mark of DOS.
    case 0xA0:    // No-break space.
    case 0x202F:  // Narrow no-break space.
    case 0x205F:  // Mathematical space.
    case 0x3000:  // Ideographic space.
      return ' ';
    case 0x2028:  // Line separator.
    case 0x2029:  // Paragraph separator.
      return '\n';
    case 0x2212:  // Minus sign.
      return '-';
    case 0xD7:    // Multiplication sign.
    case 0x2217:  // Asterisk operator.
    case 0x2219:  // Bullet operator.
    case 0x22C5:  // Dot operator.
      return '*';
    case 0x200B:  // Zero-width space.
    case 0x200E:  // Left-to-right mark.
    case 0x2060:  // Word joiner.
      return dropped;
    default:
      return c;
  }
}

// Of the block in which it differs from Latin-1, only the en dash means anything to a reader.
char32_t from_windows_1252(unsigned char byte) {
  if (byte == 0x96) return 0x2013;
  return byte < 0xA0 ? replacement : byte;
}

bool is_surrogate(char32_t c) { return c >= 0xD800 && c < 0xE000; }

// The length of a start of `bytes` that is its own decoding.
std::size_t plain_length(std::string_view bytes) {
  const auto is_special = [](unsigned char byte) {
    return static_cast<unsigned char>(byte - ' ') >= 0x60 && byte != '\n' && byte != '\t';
  };
  // A block of fixed size with no early exit is what compilers turn into vector code.
  constexpr std::size_t block = 16;
  std::size_t length = 0;
  for (; length + block <= bytes.size(); length += block) {
    std::array<unsigned char, block> special{};
    for (std::size_t i = 0; i < block; ++i) special[i] = is_special(bytes[length + i]) ? 1 : 0;
    std::array<std::uint64_t, 2> words{};
    std::memcpy(words.data(), special.data(), block);
    if ((words[0] | words[1]) != 0) break;
  }
  while (length < bytes.size() && !is_special(bytes[length])) ++length;
  return length;
}

std::size_t utf8_length(unsigned char lead) {
  if (lead < 0xC2 || lead > 0xF4) return 1;
  if (lead < 0xE0) return 2;
  return lead < 0xF0 ? 3 : 4;
}

// The character that a sequence of two to four bytes encodes, or zero if it is not valid.
char32_t utf8_character(std::string_view sequence) {
  constexpr std::array<char32_t, 5> least_for_length{0, 0, 0x80, 0x800, 0x10000};
  char32_t c = static_cast<unsigned char>(sequence[0]) & (0x7FU >> sequence.size());
  for (const unsigned char byte : sequence.substr(1)) {
    if ((byte & 0xC0U) != 0x80) return 0;
    c = (c << 6U) | (byte & 0x3FU);
  }
  return c < least_for_length[sequence.size()] || c > 0x10FFFF || is_surrogate(c) ? 0 : c;
}

}  // namespace

void append_utf8(char32_t c, std::string& text) {
  if (c < 0x80) return text.push_back(static_cast<char>(c));
  unsigned following = 1 + (c >= 0x800 ? 1 : 0) + (c >= 0x10000 ? 1 : 0);
  text.push_back(static_cast<char>((0xFF80U >> following) | (c >> (6 * following))));
  while (following-- > 0) text.push_back(static_cast<char>(0x80U | ((c >> (6 * following)) & 0x3FU)));
}

char32_t take_wide_character(std::string_view& text) {
  const std::size_t length = text.empty() ? 1 : utf8_length(text[0]);
  const char32_t c = length > 1 && length <= text.size() ? utf8_character(text.substr(0, length)) : 0;
  if (c != 0) text.remove_prefix(length);
  return c;
}

void TextDecoder::append(char32_t character, std::string& text) {
  const bool ends_pair = after_carriage_return_ && character == '\n';
  after_carriage_return_ = character == '\r';
  const char32_t c = after_carriage_return_ ? '\n' : plain_form(character);
  if (!ends_pair && c != dropped) append_utf8(c, text);
}

std::size_t TextDecoder::decode_utf8(std::string_view bytes, bool last, std::string& text) {
  std::size_t used = 0;
  while (used < bytes.size()) {
    const std::string_view rest = bytes.substr(used);
    if (const std::size_t run = after_carriage_return_ ? 0 : plain_length(rest); run > 0) {
      text.append(rest.substr(0, run));
      used += run;
      continue;
    }
    const auto lead = static_cast<unsigned char>(rest[0]);
    const std::size_t length = utf8_length(lead);
    if (length > rest.size() && !last) break;
    if (const char32_t c = length > 1 && length <= rest.size() ? utf8_character(rest.substr(0, length)) : 0) {
      append(c, text);
      used += length;
    } else {
      append(lead < 0x80 ? lead : from_windows_1252(lead), text);
      ++used;
    }
  }
  return used;
}

std::size_t TextDecoder::decode_utf16(std::string_view bytes, bool last, std::string& text) {
  const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
  std::size_t used = 0;
  const auto unit_at = [&](std::size_t i) -> char32_t {
    if (i + 2 > bytes.size()) return 0;
    return static_cast<unsigned char>(bytes[i + high]) * 256U +
           static_cast<unsigned char>(bytes[i + 1 - high]);
  };
  for (; used + 2 <= bytes.size(); used += 2) {
    char32_t c = unit_at(used);
    const bool opens_pair = c >> 10U == 0xD800 >> 10U;
    if (opens_pair && used + 4 > bytes.size() && !last) break;
    if (opens_pair && unit_at(used + 2) >> 10U == 0xDC00 >> 10U) {
      used += 2;
      c = 0x10000 + ((c & 0x3FFU) << 10U) + (unit_at(used) & 0x3FFU);
    }
    append(is_surrogate(c) ? replacement : c, text);
  }
  if (last && used < bytes.size()) append(replacement, text);
  return last ? bytes.size() : used;
}

void TextDecoder::decode(std::string_view bytes, bool last, std::string& text) {
  std::string joined;
  if (!held_.empty()) bytes = joined = held_ + std::string(bytes);
  if (encoding_ == Encoding::undecided && (bytes.size() >= 2 || last)) {
    // Without a mark, UTF-16 shows by the zero half of its first character.
    const bool has_half = bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0);
    encoding_ = Encoding::utf8;
    if (bytes.starts_with("\xFF\xFE") || (has_half && bytes[1] == 0)) encoding_ = Encoding::utf16_little;
    if (bytes.starts_with("\xFE\xFF") || (has_half && bytes[0] == 0)) encoding_ = Encoding::utf16_big;
  }
  std::size_t used = 0;
  if (encoding_ == Encoding::utf8) {
    used = decode_utf8(bytes, last, text);
  } else if (encoding_ != Encoding::undecided) {
    used = decode_utf16(bytes, last, text);
  }
  held_ = bytes.substr(used);
}

std::string decode_text(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  TextDecoder().decode(bytes, true, text);
  return text;
}

}  // namespace rootpath
