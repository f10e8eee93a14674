// How a set of values is laid along an axis of a sweep's picture.
#pragma once

#include <string>
#include <vector>

#include "files/plot/svg.hpp"

namespace rootpath {

class Spread {
 public:
  // The axis is logarithmic if it may be, and the values crowd at the low end of several decades.
  Spread(std::string label, std::vector<Wide> values, bool may_be_logarithmic = true);

  [[nodiscard]] const Axis& axis() const { return axis_; }
  [[nodiscard]] Wide place(Wide value) const;
  // The distinct places, rising.
  [[nodiscard]] const std::vector<Wide>& places() const { return places_; }
  // The ends of the stretch around a place that is nearer to it than to the others.
  [[nodiscard]] std::pair<Wide, Wide> cell(Wide place) const;
  // What to show: all, but for a few values far from the rest, as beside a pole.
  [[nodiscard]] std::pair<Wide, Wide> view() const;

 private:
  Axis axis_;
  std::vector<Wide> places_;
};

}  // namespace rootpath
