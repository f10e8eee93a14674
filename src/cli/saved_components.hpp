// A result folder of TrackType 1, ours or Bertini's, ready for questions. Its `main_data` has the system.
#pragma once

#include "cli/request.hpp"
#include "task/components.hpp"

namespace rootpath {

[[nodiscard]] bool holds_components(const std::string& folder);

struct SavedComponents {
  // Throws InputError.
  explicit SavedComponents(const std::string& folder, const Choices& choices = {}, Services services = {});

  Job job;
  Decomposition decomposition;
  std::unique_ptr<Continuation> service;
  KnownComponents known;
};

// For `solve compare`: prints the differences and a closing line, each after `prefix`. True if there are
// none.
[[nodiscard]] bool compare_decompositions(const std::string& first, const std::string& second, Wide tolerance,
                                          std::string_view prefix);
// For `solve plot`: the real curves in the first two of the variables that `choose` takes from the names.
[[nodiscard]] std::string draw_decomposition(
    const std::string& folder,
    const std::function<std::vector<std::size_t>(const std::vector<std::string>& names)>& choose);

// Where the deck has fractions, angles or radicals, the points may be in its own unknowns, or in those of the
// polynomial system, as samples are. Throws InputError.
[[nodiscard]] std::vector<Point> read_points_to_test(const Job& job, std::string_view bytes,
                                                     std::string_view file_name);

}  // namespace rootpath
