// What the command line, the summary and JSON call each grade.
#pragma once

#include <array>
#include <string_view>

#include "roots/grade.hpp"

namespace rootpath {

inline constexpr std::array<std::string_view, 5> grade_names{"none", "estimated", "followed", "counted",
                                                             "proved"};

[[nodiscard]] inline std::string_view name_of(Grade grade) {
  return grade_names[static_cast<std::size_t>(grade)];
}

}  // namespace rootpath
