// One root, as it is reported.
#pragma once

#include <vector>

#include "continuation/path_result.hpp"

namespace rootpath {

struct Root {
  std::uint32_t path = 0;  // The path whose result gives the point and its error.
  // The other paths that are listed for it: multiplicity - 1 of them, but for a supplied homotopy.
  std::vector<std::uint32_t> other_paths;
  std::uint32_t multiplicity = 1;
  Reality reality = Reality::nonreal;
  bool singular = false;
  bool finite = true;      // False only under Options::finite_threshold.
  bool certified = false;  // Proved to exist, to be simple, and to differ from every other certified root.
  bool isolation_undecided = false;
};

}  // namespace rootpath
