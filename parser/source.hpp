// Decoded text with the name of its file, and messages that point into it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "numeric/error.hpp"

namespace rootpath {

class Source {
 public:
  Source(std::string_view bytes, std::string_view file_name);
  // Places are views into the text, which must therefore stay where it is.
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }
  // The empty place after the last character that is not white space.
  [[nodiscard]] std::string_view end() const;

  // Below, `place` is a part of `text()`. Finding its line takes a pass over the text before it.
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
  [[nodiscard]] std::string position(std::string_view place) const;

  std::string text_;
  std::string file_name_;
  std::vector<std::string> warnings_;
};

// Text for a message: in quotes, cut short if it is long, and safe to print on a terminal.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace rootpath
