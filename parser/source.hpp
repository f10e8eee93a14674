// Decoded text with the name of its file, and messages that point into it.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/error.hpp"

namespace rootpath {

class Source {
 public:
  // Refuses a file of another kind, such as a spreadsheet.
  Source(std::string_view bytes, std::string_view file_name);
  // Places are views into the text, which must therefore stay where it is.
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }
  // The empty place after the last character that is not white space.
  [[nodiscard]] std::string_view end() const;

  // Turns a part of `text()` into `first` and then spaces, but for its line breaks.
  void blank(std::string_view part, char first = ' ');
  // Keeps text that comes from elsewhere, such as an option. Messages about it start with `name`.
  std::string_view annex(std::string_view bytes, std::string_view name);
  // Keeps a name that the file implies, as x_1..x_3 does x_2. Messages about it point to `place`.
  std::string_view stand_in(std::string name, std::string_view place);

  // Below, `place` is a part of any of those texts. Finding its line takes a pass over the text before it.
  [[nodiscard]] std::size_t line_of(std::string_view place) const;
  // Adds "file:line:column: warning: message" to the warnings, unless there are too many.
  void warn(std::string_view place, std::string_view message);
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  // Throws InputError with "file:line:column: cause", then the line, a caret, the remedy and any warnings.
  [[noreturn]] void fail(std::string_view place, std::string_view cause, std::string_view remedy,
                         Fault fault = Fault::syntax) const;
  // The same, where `subject` passes one of parser/limits.hpp.
  [[noreturn]] void fail_limit(std::string_view place, std::string_view subject, std::size_t limit,
                               std::string_view remedy) const;

 private:
  struct Annex {
    std::string text;
    std::string name;
    std::string_view origin;
  };
  struct Location {
    std::string_view text;
    std::string_view name;
    std::string_view place;
  };

  [[nodiscard]] Location locate(std::string_view place) const;
  [[nodiscard]] std::string position(std::string_view place) const;

  std::string text_;
  std::string file_name_;
  std::deque<Annex> annexes_;
  std::vector<std::string> warnings_;
};

// Text for a message: in quotes, cut short if it is long, and safe to print on a terminal.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace rootpath
