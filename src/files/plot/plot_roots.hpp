// A picture of the roots in a result folder, ours or Bertini's.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath {

struct MarkedRoots {
  using Points = std::vector<std::vector<Cwide>>;

  std::vector<std::string> variable_names;
  Points real;
  Points nonreal;
  Points singular;  // These are also among the real or the nonreal.
  Points nonisolated;
};

// Throws InputError.
[[nodiscard]] MarkedRoots read_marked_roots(const std::string& folder);

// The roots in the complex plane of each of these variables, as SVG.
[[nodiscard]] std::string plot_roots(const MarkedRoots& roots, std::span<const std::size_t> variables);

}  // namespace rootpath
