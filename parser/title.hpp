// Tells lines of prose above a system from its first statements.
#pragma once

#include <string_view>

namespace rootpath::parsing {

// From the first token on.
[[nodiscard]] std::string_view without_gap(std::string_view text);
// The same, and below any title.
[[nodiscard]] std::string_view without_title(std::string_view text);

[[nodiscard]] bool has_adjacent_words(std::string_view line);

}  // namespace rootpath::parsing
