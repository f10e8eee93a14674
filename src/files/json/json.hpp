// A solution as JSON; docs/files.md gives the format. It is streamed, since a document would hold a
// million roots in memory.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "files/json/json_writer.hpp"
#include "slp/system.hpp"
#include "solver/solution.hpp"
#include "task/file_settings.hpp"
#include "task/selection.hpp"

namespace rootpath {

inline constexpr int json_version = 1;

// ["x","y"].
void put_json_names(JsonWriter& json, std::span<const NamedSymbol> symbols);
// A pair [re, im] for each coordinate.
void put_json_point(JsonWriter& json, const Point& point, const FileSettings& settings);
void put_json_root(JsonWriter& json, const Solution& solution, const Root& root,
                   const FileSettings& settings);

using TextSink = std::function<void(std::string_view text)>;
// `distances` are for given points: how far each is from the root near it, if it has one.
// With a selection, only its roots are listed.
void write_json(const System& system, const Solution& solution, const HomotopyFacts& facts,
                const FileSettings& settings, const TextSink& sink,
                std::span<const std::optional<Wide>> distances = {},
                const std::optional<Selection>& selection = {});

}  // namespace rootpath
