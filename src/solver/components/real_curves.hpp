// Real points of the curves of a decomposition, for a picture in two unknowns.
//
// A curve is cut at many values of each unknown. The first values reach from tiny to huge, and more are
// added wherever the cuts come nearest to being real, which leads to small ovals far from the origin. The
// points so found give the view, which is then cut evenly.
#pragma once

#include <array>

#include "solver/components/known_components.hpp"

namespace rootpath {

// A point's real part is across, and its imaginary part up.
struct RealPicture {
  std::vector<std::vector<Cwide>> curves;  // By their numbers.
  std::vector<Cwide> isolated;
  std::vector<Cwide> view;  // Two opposite corners, or none if there is no real point.
};

// The decomposition is affine.
[[nodiscard]] RealPicture real_picture(KnownComponents& known, std::array<std::size_t, 2> variables);

}  // namespace rootpath
