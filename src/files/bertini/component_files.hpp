// The files of TrackType 1 to 7 other than `witness_data`. docs/components.md lists them.
#pragma once

#include <span>
#include <string>

#include "solver/components/known_components.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

[[nodiscard]] std::string main_data_text(const System& system, const Decomposition& decomposition,
                                         const FileSettings& settings);
[[nodiscard]] std::string witness_superset_text(const Decomposition& decomposition,
                                                const FileSettings& settings);
[[nodiscard]] std::string point_list_text(std::span<const Point> points, const FileSettings& settings);
// As Bertini shows samples on the screen.
[[nodiscard]] std::string bracketed_points_text(std::span<const Point> points, const FileSettings& settings);
[[nodiscard]] std::string incidence_matrix_text(const Decomposition& decomposition,
                                                std::span<const Incidence> incidences);
// The slice as a deck; empty in dimension 0.
[[nodiscard]] std::string linear_system_text(const System& system, const WitnessSet& set);

// The deck that a `main_data` ends with. The lines before it are kept, but empty, so that messages give the
// file's own line numbers. Throws InputError.
[[nodiscard]] std::string deck_in_main_data(std::string_view bytes, std::string_view file_name);
// The file `projection`: a 1 for each variable that is kept, and a 0 for each other. Throws InputError.
[[nodiscard]] std::vector<bool> read_projection(std::string_view bytes, std::string_view file_name,
                                                std::size_t variables);

}  // namespace rootpath
