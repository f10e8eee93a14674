#include "files/plot/plot_real.hpp"

#include <algorithm>

#include "files/plot/real_curve.hpp"
#include "files/plot/svg.hpp"
#include "homotopy/survey.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// The view is this much wider than the roots need, and the curves are traced this much beyond it, since
// the chart widens a view to its own shape.
constexpr Wide view_margin = 1.5L;
constexpr Wide tracing_margin = 1.4L;
// Sizes within this factor are alike: axes share a scale, and roots that are not real widen the view.
constexpr Wide alike = 5;
// The palette's last colour, which is kept for the roots.
constexpr std::size_t root_colour = 6;

struct Span {
  Wide middle = 0;
  Wide half = 0;
};

// Curves that do not meet in real points come closest about where they meet in complex ones.
Span span_of(const MarkedRoots& roots, std::size_t j) {
  std::vector<Wide> values;
  Wide size = 0;
  for (const std::vector<Cwide>& root : roots.real) {
    values.push_back(root[j].re);
    size = std::max(size, std::abs(root[j].re));
  }
  for (const MarkedRoots::Points* points : {&roots.nonreal, &roots.nonisolated}) {
    for (const std::vector<Cwide>& root : *points) {
      if (size > 0 && modulus(root[j]) > alike * size) continue;
      values.insert(values.end(), {root[j].re - root[j].im, root[j].re + root[j].im});
    }
  }
  if (values.empty()) return {};
  const auto [low, high] = std::ranges::minmax(values);
  const Span span{low / 2 + high / 2, high / 2 - low / 2};
  // One value says nothing of the scale but its own size.
  return {span.middle, span.half * 1e6L > std::abs(span.middle) ? span.half : std::abs(span.middle)};
}

std::array<Span, 2> view_of(const MarkedRoots& roots) {
  std::array spans{span_of(roots, 0), span_of(roots, 1)};
  const Wide larger = std::max(spans[0].half, spans[1].half);
  for (Span& span : spans) {
    if (span.half == 0 || span.half * alike > larger) span.half = larger > 0 ? larger : 1;
    span.half *= view_margin;
  }
  return spans;
}

bool has_curves(const System& system) {
  return system.variables.size() == 2 && system.dimension() == 2 && system.parameters.empty() &&
         system.randoms.empty() && !system.path_variable;
}

// Returns how many equations have no real curve to draw.
std::size_t add_curves(Chart& chart, const MarkedRoots& roots, const System& system, bool swapped) {
  const auto [first, second] = view_of(roots);
  const Cwide middle{first.middle, second.middle};
  const Cwide half{first.half, second.half};
  const auto orient = [swapped](Polyline line) {
    for (Cwide& point : line) point = swapped ? Cwide{point.im, point.re} : point;
    return line;
  };
  chart.same_scale = first.half == second.half;
  chart.focus = orient({middle - half, middle + half});
  std::size_t left_out = 0;
  for (std::size_t i = 0; i < system.equations.size(); ++i) {
    if (!has_real_coefficients(system.graph, std::span(system.equations).subspan(i, 1))) {
      ++left_out;
      continue;
    }
    for (Polyline& line : real_curve(system, system.equations[i], middle - half * tracing_margin,
                                     middle + half * tracing_margin)) {
      chart.series.push_back({concat(system.equation_names[i], " = 0"), palette(i % root_colour),
                              Stroke::line, orient(std::move(line))});
    }
  }
  return left_out;
}

}  // namespace

std::string plot_real(const MarkedRoots& roots, const std::optional<System>& system, std::size_t across,
                      std::size_t up) {
  Chart chart{"", {roots.variable_names[across]}, {roots.variable_names[up]}, false, {}, {}};
  if (system && has_curves(*system) && roots.variable_names.size() == 2) {
    if (const std::size_t left_out = add_curves(chart, roots, *system, across == 1); left_out != 0)
      chart.title = concat("Not drawn: ", counted(left_out, "equation"), " with complex coefficients");
  }
  MarkedRoots::Points distinct = roots.real;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  Series dots{"real root", palette(root_colour), Stroke::dot, {}};
  Series squares{"singular", palette(root_colour), Stroke::square, {}};
  for (const std::vector<Cwide>& root : distinct) {
    dots.points.push_back({root[across].re, root[up].re});
    if (std::ranges::count(roots.singular, root) != 0) squares.points.push_back(dots.points.back());
  }
  chart.series.insert(chart.series.end(), {dots, squares});
  return draw_svg(counted(distinct.size(), "real root"), std::span(&chart, 1));
}

}  // namespace rootpath
