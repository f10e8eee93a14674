#include "files/plot/plot_roots.hpp"

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "files/bertini/saved_roots.hpp"
#include "files/plot/svg.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

using Points = MarkedRoots::Points;

Points approximate(const std::vector<Point>& points) {
  Points result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < points[i].size(); ++j) result[i].push_back(points[i].approximate(j));
  }
  return result;
}

bool comes_before(const std::vector<Cwide>& a, const std::vector<Cwide>& b) {
  return std::lexicographical_compare(
      a.begin(), a.end(), b.begin(), b.end(),
      [](const Cwide& x, const Cwide& y) { return std::tie(x.re, x.im) < std::tie(y.re, y.im); });
}

// Sorted; empty if the folder has no such list.
Points read_list(const std::string& folder, const char* name) {
  const std::filesystem::path path = std::filesystem::path(folder) / name;
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return {};
  Points points = approximate(read_point_file(path));
  std::sort(points.begin(), points.end(), comes_before);
  return points;
}

Series marks(std::string_view label, std::size_t colour, Stroke stroke, const Points& points,
             std::size_t variable) {
  Series series{concat(label, " (", points.size(), ')'), palette(colour), stroke, {}};
  for (const std::vector<Cwide>& point : points) series.points.push_back(point[variable]);
  return series;
}

}  // namespace

MarkedRoots read_marked_roots(const std::string& folder) {
  const SavedRoots saved = read_saved_roots(folder);
  MarkedRoots roots{saved.variable_names, {}, {}, {}, read_list(folder, "nonisolated_solutions")};
  // A root has the same digits in every list that holds it.
  Points real = read_list(folder, "real_finite_solutions");
  if (real.empty()) real = read_list(folder, "real_solutions");
  const Points singular = read_list(folder, "singular_solutions");
  for (const std::vector<Cwide>& root : approximate(saved.points)) {
    (std::binary_search(real.begin(), real.end(), root, comes_before) ? roots.real : roots.nonreal)
        .push_back(root);
    if (std::binary_search(singular.begin(), singular.end(), root, comes_before))
      roots.singular.push_back(root);
  }
  for (const Points* points : {&roots.real, &roots.nonreal, &roots.nonisolated}) {
    for (const std::vector<Cwide>& point : *points) {
      if (roots.variable_names.empty()) {
        for (std::size_t j = 1; j <= point.size(); ++j) roots.variable_names.push_back(concat('x', j));
      }
      if (point.size() == roots.variable_names.size()) continue;
      throw InputError(Fault::bad_size,
                       concat("the files in '", folder, "' differ in their number of variables"));
    }
  }
  return roots;
}

std::string plot_roots(const MarkedRoots& roots, std::span<const std::size_t> variables) {
  std::vector<Chart> charts;
  for (const std::size_t j : variables) {
    const std::string& name = roots.variable_names[j];
    charts.push_back(
        {name,
         {concat("Re ", name)},
         {concat("Im ", name)},
         true,
         {marks("not real", 0, Stroke::ring, roots.nonreal, j), marks("real", 1, Stroke::dot, roots.real, j),
          marks("singular", 2, Stroke::square, roots.singular, j),
          marks("not isolated", 3, Stroke::cross, roots.nonisolated, j)},
         {}});
  }
  return draw_svg(
      concat(counted(roots.real.size() + roots.nonreal.size(), "root"), ", counted with multiplicity"),
      charts);
}

}  // namespace rootpath
