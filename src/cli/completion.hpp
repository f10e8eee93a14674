// What a shell may put at the end of a command line. The scripts of packaging/ ask `solve --complete
// WORD...`.
#pragma once

#include <span>
#include <string>

#include "cli/commands.hpp"

namespace rootpath {

// The last of the words is the one that is being typed. `others` are the commands that it may name.
// The first line says what else fits: "files", "folders" or "nothing". Each other is a word, a tab and its
// help.
[[nodiscard]] std::string completions(std::span<const std::string> words, std::span<const OptionSpec> options,
                                      std::span<const Command* const> others);

}  // namespace rootpath
