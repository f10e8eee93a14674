#include "cli/console.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  throw InputError(Fault::unwritable, concat("cannot write to standard output: ", std::strerror(errno)));
}

void print_aside(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void tell(std::string_view message) { print_aside(concat(message, '\n')); }

}  // namespace rootpath
