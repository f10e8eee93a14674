// Pictures of a sweep: the real roots over one parameter, and their number over two.
#pragma once

#include <span>

#include "files/plot/swept_rows.hpp"

namespace rootpath {

// The parameters that do not have one value in all the rows.
[[nodiscard]] std::vector<std::size_t> varying_parameters(const SweptRows& table);

// As SVG. Both take a parameter's real part, on a logarithmic axis where that spaces the rows more evenly.
// Roots are joined into branches unless another parameter varies too.
[[nodiscard]] std::string plot_branches(const SweptRows& table, std::size_t parameter,
                                        std::span<const std::size_t> variables);
[[nodiscard]] std::string plot_map(const SweptRows& table, std::size_t across, std::size_t up);

}  // namespace rootpath
