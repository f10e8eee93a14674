#include "cli/console.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "numeric/error.hpp"
#include "parser/text.hpp"
#include "task/text.hpp"

namespace rootpath {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  throw InputError(Fault::unwritable, concat("cannot write to standard output: ", std::strerror(errno)));
}

void print_aside(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void tell(std::string_view message) { print_aside(concat(message, '\n')); }

std::optional<std::string> read_line() {
  constexpr std::string_view blanks = " \t\r\n";
  std::string line;
  int letter = 0;
  while ((letter = std::getchar()) != EOF && letter != '\n') line += static_cast<char>(letter);
  if (letter == EOF && line.empty()) return {};
  line = decode_text(line);
  line.erase(line.find_last_not_of(blanks) + 1);
  return line.erase(0, line.find_first_not_of(blanks));
}

}  // namespace rootpath
