// A square homotopy H(x, t), compiled and ready to track.
//
// Each group of coordinates is a point of projective space, and H is homogeneous in it. The tracker
// fixes the group's largest coordinate at 1, so the patch follows the path, every coordinate stays
// bounded, and small ones keep their relative accuracy.
#pragma once

#include <cstdint>
#include <vector>

#include "numeric/point.hpp"
#include "slp/program.hpp"

namespace rootpath {

// The order of the Taylor series that the predictor uses.
inline constexpr std::size_t series_order = 3;

// One coordinate for each unknown comes first, and after them one anchor for each group.
struct Arrangement {
  struct Group {
    std::uint32_t anchor = 0;
    std::vector<std::uint32_t> members;
    bool affine = true;  // The anchor is a homogenising coordinate: zero there means infinity.
  };

  std::size_t unknowns = 0;
  std::vector<Group> groups;  // None where the coordinates are plain affine ones.

  [[nodiscard]] std::size_t coordinates() const { return unknowns + groups.size(); }
};

// Psi and Phi of one equation from its coefficients, for points with no coordinate above 1.
struct CoefficientBound {
  double psi = 0;
  double phi = 0;
};

struct Homotopy {
  std::vector<Expr> equations;
  ProgramInputs inputs;
  Program program;
  Arrangement arrangement;
  std::vector<CoefficientBound> coefficient_bounds;  // Without them, terms are taken not to cancel.
  bool bounds_hold = false;                          // Every input stays within 1, as those bounds assume.
  bool order_matters = false;  // Two paths that changed places would give a wrong answer.
  bool fits_double = true;     // No coefficient comes near the ends of double's range.
};

// `bounded_constants` promises that t and the path's constants leave every coefficient within 1.
[[nodiscard]] Homotopy make_homotopy(const std::shared_ptr<Graph>& graph, std::span<const Expr> equations,
                                     const ProgramInputs& inputs, Arrangement arrangement,
                                     bool bounded_constants);

// The paper's bounds for a polynomial of degree D whose coefficients' moduli add up to `sum`.
[[nodiscard]] inline CoefficientBound bound_from_coefficients(double sum, double degree) {
  return {degree * sum, degree * (degree - 1) * sum};
}

}  // namespace rootpath
