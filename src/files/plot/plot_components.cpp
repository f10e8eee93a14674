#include "files/plot/plot_components.hpp"

#include "files/plot/svg.hpp"
#include "task/text.hpp"

namespace rootpath {

std::string plot_components(const RealPicture& picture, const std::string& across, const std::string& up) {
  Chart chart{{}, {across}, {up}};
  for (std::size_t k = 0; k < picture.curves.size(); ++k) {
    if (!picture.curves[k].empty())
      chart.series.push_back(
          {concat("curve ", k), palette(chart.series.size()), Stroke::dot, picture.curves[k]});
  }
  const std::size_t drawn = chart.series.size();
  if (!picture.isolated.empty())
    chart.series.push_back({"isolated points", "black", Stroke::ring, picture.isolated});
  if (!picture.view.empty()) chart.focus = picture.view;
  return draw_svg(concat("Real points found on ", drawn, " of ", counted(picture.curves.size(), "curve")),
                  std::span(&chart, 1));
}

}  // namespace rootpath
