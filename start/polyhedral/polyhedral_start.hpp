// The start of the polyhedral homotopy of Huber and Sturmfels: a system with random coefficients
// c_a on the kept points, and for each path a root of sum c_a y^a exp(-excess_a s) at s = infinity.
// At s = 0 the paths end on all the roots of sum c_a y^a in the torus.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/complex.hpp"
#include "start/polyhedral/mixed_cells.hpp"

namespace rootpath {

class PolyhedralStart {
 public:
  // `aim` is empty, or has a value for each kept point, of mean square about 1. The coefficients' phases are
  // drawn near those, which leaves little for a homotopy from this system to `aim` to do.
  PolyhedralStart(MixedSubdivision subdivision, std::uint64_t seed, std::span<const Cdouble> aim = {});

  [[nodiscard]] const MixedSubdivision& subdivision() const { return subdivision_; }
  [[nodiscard]] std::uint64_t path_count() const { return subdivision_.mixed_volume; }
  // Of unit modulus, one for each point of subdivision().supports.
  [[nodiscard]] const std::vector<std::vector<Cdouble>>& coefficients() const { return coefficients_; }

  // Writes the n affine coordinates of the start point, and subdivision().point_count() excess
  // heights. Thread-safe.
  void start(std::uint64_t path, std::span<Cdouble> point, std::span<double> excess) const;

 private:
  MixedSubdivision subdivision_;
  std::vector<std::vector<Cdouble>> coefficients_;
  std::vector<std::uint64_t> first_path_;  // of each cell
};

}  // namespace rootpath
