// A decomposition, and the answers about it, as JSON; docs/components.md gives the formats.
#pragma once

#include <span>
#include <string>

#include "solver/components/known_components.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

[[nodiscard]] std::string components_json(const System& system, const Decomposition& decomposition,
                                          const FileSettings& settings);
[[nodiscard]] std::string points_json(const System& system, std::span<const Point> points,
                                      const FileSettings& settings);
[[nodiscard]] std::string incidences_json(std::span<const Incidence> incidences);
[[nodiscard]] std::string projection_json(const Projection& projection);
[[nodiscard]] std::string stabilisation_json(std::size_t dimension, bool is_smooth);

}  // namespace rootpath
