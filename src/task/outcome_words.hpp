// What the files, the summary and JSON call each outcome of a path.
#pragma once

#include <span>
#include <string_view>

#include "continuation/path_result.hpp"

namespace rootpath {

struct OutcomeWords {
  Outcome outcome;
  std::string_view name;     // For programs.
  std::string_view failure;  // In `failed_paths`, with the fragment by which scripts know the cause.
  std::string_view cause;    // In the summary, of an unresolved path.
  std::string_view remedy;
};

[[nodiscard]] std::span<const OutcomeWords> all_outcome_words();
[[nodiscard]] const OutcomeWords& words_for(Outcome outcome);
// Why a given point does not count as certified.
[[nodiscard]] std::string_view refusal_of(const PathResult& result);

}  // namespace rootpath
