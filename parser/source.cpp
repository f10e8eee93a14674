#include "parser/source.hpp"

#include <algorithm>

#include "parser/limits.hpp"
#include "parser/strings.hpp"
#include "parser/text.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// Bytes shown on each side of the caret, and of quoted text: a message should fit a terminal.
constexpr std::size_t context_bytes = 60;
constexpr std::size_t quoted_bytes = 40;

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

std::size_t characters_in(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

// Control characters could move the cursor or command the terminal. Each becomes one plain character.
std::string printable(std::string_view text) {
  std::string shown;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (code >= 0x80 && code < 0xA0 && shown.ends_with('\xC2')) {
      shown.back() = '?';
    } else if (is_space(byte)) {
      shown += ' ';
    } else {
      shown += code < ' ' || code == 0x7F ? '?' : byte;
    }
  }
  return shown;
}

std::string head(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return printable(text);
  while (bytes > 0 && !starts_character(text[bytes])) --bytes;
  return printable(text.substr(0, bytes)) + "...";
}

std::string tail(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return printable(text);
  while (bytes > 0 && !starts_character(text[text.size() - bytes])) --bytes;
  return "..." + printable(text.substr(text.size() - bytes));
}

std::string_view line_before(std::string_view text, std::string_view place) {
  const std::string_view before(text.data(), place.data());
  return before.substr(before.rfind('\n') + 1);
}

}  // namespace

Source::Source(std::string_view bytes, std::string_view file_name)
    : text_(decode_text(bytes)), file_name_(file_name) {}

std::string_view Source::end() const { return text().substr(text_.find_last_not_of(" \t\n") + 1, 0); }

std::size_t Source::line_of(std::string_view place) const {
  return 1 + static_cast<std::size_t>(std::count(text_.data(), place.data(), '\n'));
}

std::string Source::position(std::string_view place) const {
  const std::size_t column = 1 + characters_in(line_before(text_, place));
  return concat({file_name_, ":", std::to_string(line_of(place)), ":", std::to_string(column), ": "});
}

void Source::warn(std::string_view place, std::string_view message) {
  if (warnings_.size() < limits::warnings)
    warnings_.push_back(concat({position(place), "warning: ", message}));
}

void Source::fail(std::string_view place, std::string_view cause, std::string_view remedy,
                  Fault fault) const {
  std::string_view rest(place.data(), text_.data() + text_.size());
  const std::string left = tail(line_before(text_, place), context_bytes);
  const std::string right = head(take_line(rest), context_bytes);
  const std::string indent(characters_in(left), ' ');
  std::string message = concat({position(place), cause, "\n  ", left, right, "\n  ", indent, "^\n", remedy});
  // A warning may explain the error, as a misspelt UserHomotopy explains a refused `variable`.
  for (const std::string& warning : warnings_) message.append("\n").append(warning);
  throw InputError(fault, message);
}

void Source::fail_limit(std::string_view place, std::string_view subject, std::size_t limit,
                        std::string_view remedy) const {
  fail(place, concat({subject, " is above the limit of ", std::to_string(limit)}), remedy, Fault::bad_size);
}

std::string quote(std::string_view text) { return concat({"'", head(text, quoted_bytes), "'"}); }

}  // namespace rootpath
