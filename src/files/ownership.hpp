// Tells results from a user's own files. A name proves nothing, and folders are copied without their
// attributes, so a file is a result where it has the layout that Rootpath or Bertini gives that name.
#pragma once

#include <string>
#include <string_view>

namespace rootpath {

enum class Occupant {
  none,     // No file, or an empty one: there is nothing to lose.
  result,   // It may be replaced or removed.
  foreign,  // Also any link, folder or device.
};

// The kind of the file of --trace, which has no name of its own.
inline constexpr std::string_view trace_kind = "trace";
// The same for --csv, and how its first line ends.
inline constexpr std::string_view root_list_kind = "root-list";
inline constexpr std::string_view root_list_ending =
    ",real,singular,multiplicity,certified,error_bound,version";

// `kind` is the name of a result. One that has no layout on record stands for any of them.
[[nodiscard]] Occupant occupant_of(const std::string& path, std::string_view kind);
// Throws InputError, with Fault::unwritable, where the occupant is foreign.
void require_replaceable(const std::string& path, std::string_view kind);

// Bertini's `output` is a log without a layout. Beside Bertini's results an unknown `output` is likely
// to be that, but not certain, so it is renamed. Returns its new path, or nothing.
[[nodiscard]] std::string set_aside_log(const std::string& folder);

}  // namespace rootpath
