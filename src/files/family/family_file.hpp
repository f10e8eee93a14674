// A family's generic roots as a file, exactly; docs/sweeps.md gives the format.
#pragma once

#include <string>
#include <string_view>

#include "solver/options.hpp"
#include "solver/sweep/generic_roots.hpp"

namespace rootpath {

inline constexpr int family_file_version = 1;

[[nodiscard]] std::string family_file_text(const Problem& family, const GenericRoots& generic);
// Throws InputError: with Fault::conflict if the file is of another family or of a later version.
[[nodiscard]] GenericRoots read_family_file(std::string_view bytes, std::string_view file_name,
                                            const Problem& family);
// For a caller that needs the names to make the family. Nothing is checked.
[[nodiscard]] std::vector<std::string> parameters_in_family_file(std::string_view bytes);

// Throws InputError if anything but a family's file, or an empty one, is at the path.
void require_family_path(const std::string& path);
// The file is replaced only by a complete one. Throws InputError.
void save_family(const std::string& path, const Problem& family, const GenericRoots& generic);
[[nodiscard]] std::string family_file_bytes(const std::string& path);

}  // namespace rootpath
