// A picture of the real curves and isolated points of a decomposition.
#pragma once

#include <string>

#include "solver/components/real_curves.hpp"

namespace rootpath {

// As SVG, with a colour for each curve. The names are those of the unknowns across and up.
[[nodiscard]] std::string plot_components(const RealPicture& picture, const std::string& across,
                                          const std::string& up);

}  // namespace rootpath
