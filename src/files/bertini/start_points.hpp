// The points of a start file, each at the precision that its digits call for.
#pragma once

#include <string_view>
#include <vector>

#include "numeric/point.hpp"

namespace rootpath {

struct StartPoints {
  std::vector<Point> points;
  std::vector<std::size_t> lines;  // Where each begins.
};

// No point gets fewer than `least_bits`. Throws InputError, also where there is no point.
[[nodiscard]] StartPoints read_start_points(std::string_view bytes, std::string_view file_name,
                                            std::size_t coordinates, int least_bits = double_bits);

}  // namespace rootpath
