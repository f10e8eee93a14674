// A solution as JSON; docs/files.md gives the format. It is streamed by hand because a library's
// document would hold a million roots in memory, and cannot print a number of a thousand digits.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "slp/system.hpp"
#include "solver/solution.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

inline constexpr int json_version = 1;

struct JsonString {
  std::string_view text;
};
void put(std::string& out, JsonString string);

// ["x","y"].
void put_json_names(std::string& out, std::span<const NamedSymbol> symbols);
// One object, on one line.
void put_json_root(std::string& out, const Solution& solution, const Root& root,
                   const FileSettings& settings);

using TextSink = std::function<void(std::string_view text)>;
void write_json(const System& system, const Solution& solution, const HomotopyFacts& facts,
                const FileSettings& settings, const TextSink& sink);

}  // namespace rootpath
