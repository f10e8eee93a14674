// Draws charts with labelled axes and a legend as one SVG picture.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath {

// The points of tiles come in pairs, for opposite corners.
enum class Stroke { line, dashes, dot, ring, square, cross, tiles };

struct Series {
  std::string label;  // For the legend, which lists each label once. May be empty.
  std::string_view colour;
  Stroke stroke = Stroke::line;
  std::vector<Cwide> points;  // Across and up. Those that are not finite are left out.
};

struct Axis {
  std::string label;
  bool logarithmic = false;  // The values are exponents, and the ticks read as powers of ten.
  bool reversed = false;
  bool whole = false;  // The ticks are at whole numbers.
};

struct Chart {
  std::string title;
  Axis across;
  Axis up;
  bool same_scale = false;  // On both axes, as the complex plane needs.
  std::vector<Series> series;
  // The points that must be in view; by default all.
  std::optional<std::vector<Cwide>> focus;
};

// Colours that stay apart for readers with a colour deficiency. They repeat after seven.
[[nodiscard]] std::string_view palette(std::size_t index);

// Any text is safe in titles and labels.
[[nodiscard]] std::string draw_svg(std::string_view title, std::span<const Chart> charts);

}  // namespace rootpath
