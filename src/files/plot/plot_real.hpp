// The real roots in the plane of two unknowns, and where there are no others, the curves that meet in them.
#pragma once

#include <optional>

#include "files/plot/plot_roots.hpp"
#include "slp/system.hpp"

namespace rootpath {

// `system` is the user's own, where it is known. The picture is SVG.
[[nodiscard]] std::string plot_real(const MarkedRoots& roots, const std::optional<System>& system,
                                    std::size_t across, std::size_t up);

}  // namespace rootpath
