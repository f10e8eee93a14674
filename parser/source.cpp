#include "parser/source.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "parser/foreign_file.hpp"
#include "parser/limits.hpp"
#include "parser/strings.hpp"
#include "parser/text.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// Bytes shown on each side of the caret, and of quoted text: a message should fit a terminal.
constexpr std::size_t context_bytes = 60;
constexpr std::size_t quoted_bytes = 40;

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

Source::Source(std::string_view bytes, std::string_view file_name) : file_name_(file_name) {
  refuse_foreign_file(bytes, file_name);
  text_ = decode_text(bytes);
}

std::string_view Source::end() const { return text().substr(text_.find_last_not_of(" \t\n") + 1, 0); }

void Source::blank(std::string_view part, char first) {
  for (char& c :
       std::span(text_).subspan(static_cast<std::size_t>(part.data() - text_.data()), part.size())) {
    if (c != '\n') c = std::exchange(first, ' ');
  }
}

std::string_view Source::annex(std::string_view bytes, std::string_view name) {
  return annexes_.emplace_back(Annex{decode_text(bytes), std::string(name), {}}).text;
}

std::string_view Source::stand_in(std::string name, std::string_view place) {
  return annexes_.emplace_back(Annex{std::move(name), {}, place}).text;
}

Source::Location Source::locate(std::string_view place) const {
  const std::less_equal<> in_order;
  for (const Annex& annex : annexes_) {
    if (!in_order(annex.text.data(), place.data()) ||
        !in_order(place.data(), annex.text.data() + annex.text.size()))
      continue;
    return annex.name.empty() ? locate(annex.origin) : Location{annex.text, annex.name, place};
  }
  return {text_, file_name_, place};
}

std::size_t Source::line_of(std::string_view place) const {
  const Location at = locate(place);
  return 1 + static_cast<std::size_t>(std::count(at.text.data(), at.place.data(), '\n'));
}

std::string Source::position(std::string_view place) const {
  const Location at = locate(place);
  const std::size_t column = 1 + characters_in(line_before(at.text, at.place));
  return concat({at.name, ":", std::to_string(line_of(place)), ":", std::to_string(column), ": "});
}

void Source::warn(std::string_view place, std::string_view message) {
  if (warnings_.size() < limits::warnings)
    warnings_.push_back(concat({position(place), "warning: ", message}));
}

void Source::fail(std::string_view place, std::string_view cause, std::string_view remedy,
                  Fault fault) const {
  refuse_binary_text(text_, file_name_);
  const Location at = locate(place);
  std::string_view rest(at.place.data(), at.text.data() + at.text.size());
  const std::string left = tail(line_before(at.text, at.place), context_bytes);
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
