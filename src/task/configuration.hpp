// The one place where a deck's keys and the command line become the solver's options and the
// settings of the files. docs/settings.md has the table.
#pragma once

#include <functional>

#include "parser/settings.hpp"
#include "task/choices.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

// Takes one line, with no line break.
using Warn = std::function<void(std::string_view message)>;

struct Configuration {
  Options options;
  FileSettings files;
  // The deck's keys, changed to say what the command line chose where a key can say it.
  Settings settings;
};

// Throws InputError for a value beyond a limit.
[[nodiscard]] Configuration configure(const Settings& settings, const Choices& choices,
                                      std::string_view deck_name, const Warn& warn);

// The error, relative to a root's largest coordinate, that leaves these digits correct.
[[nodiscard]] Wide tolerance_for_digits(int digits);

}  // namespace rootpath
