// The program's name and version.
#pragma once

#include <string_view>

namespace rootpath {

// As in "Rootpath 1.2.3".
[[nodiscard]] std::string_view version_banner();

}  // namespace rootpath
