// Standard output and error, and the statuses that a command can end with besides those of Fault.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rootpath {

inline constexpr int status_success = 0;
// Results were written, but they leave something in doubt.
inline constexpr int status_unresolved = 10;

// Writes to standard output at once. Throws InputError where that fails.
void print(std::string_view text);
// Writes to standard error.
void print_aside(std::string_view text);
// Writes a line to standard error.
void tell(std::string_view message);
// The next line of standard input, without the blanks around it.
[[nodiscard]] std::optional<std::string> read_line();

}  // namespace rootpath
