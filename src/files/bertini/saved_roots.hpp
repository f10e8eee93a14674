// Reads roots back from solution files and result folders, ours or Bertini's.
#pragma once

#include <string>
#include <vector>

#include "numeric/point.hpp"
#include "slp/system.hpp"

namespace rootpath {

struct SavedRoots {
  std::vector<Point> points;  // A root of multiplicity m is here m times.
  // From a folder's `main_data`; empty where there is none.
  std::vector<std::string> variable_names;
  std::vector<VariableGroup> projective_groups;
};

[[nodiscard]] bool is_result_folder(const std::string& path);
// The names of the result folders in a batch folder, sorted.
[[nodiscard]] std::vector<std::string> result_folders_in(const std::string& path);

[[nodiscard]] std::vector<VariableGroup> projective_groups_of(const System& system);

// These throw InputError. The points are doubles unless more bits are asked for, or their range needs MPFR.
[[nodiscard]] std::vector<Point> read_point_file(const std::string& path, int bits = double_bits);
// Takes a list of points, or the finite roots of a result folder.
[[nodiscard]] SavedRoots read_saved_roots(const std::string& path, int bits = double_bits);
// The user's own equations, from `main_data`. Nothing where the folder has none that can be read.
[[nodiscard]] std::optional<System> read_saved_system(const std::string& folder);

}  // namespace rootpath
