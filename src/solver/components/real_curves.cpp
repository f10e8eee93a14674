#include "solver/components/real_curves.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// The first cuts are at sinh(u), in the scaled unknown, for so many even steps of u up to this reach.
constexpr int first_steps = 24;
constexpr Wide first_reach = 9;
// Keeps them off the round numbers, where curves have their special points.
constexpr Wide offset = 0.137L;
constexpr int refinements = 12;
// A dip below its neighbours by less than this share is rounding, or the flat bottom of a curve that is not
// real there.
constexpr Wide least_dip = 1e-3L;
constexpr int cuts_across_view = 400;
// Of a branch that never ends, the view shows this many times the distance of its nearest point or turn.
constexpr Wide branch_reach = 3;
constexpr Wide view_margin = 0.1L;
// An isolated point of a file has no error. It is drawn where its imaginary parts are relatively this small.
constexpr Wide real_tolerance = 1e-8L;

using Variables = std::array<std::size_t, 2>;
using Cuts = std::map<Wide, RealCut>;

Cwide place_of(const Point& point, Variables variables) {
  return {point.approximate(variables[0]).re, point.approximate(variables[1]).re};
}

// Between cuts with different numbers of real points, and beside those that are most nearly real.
std::vector<Wide> values_to_add(const Cuts& cuts) {
  std::vector<Wide> values;
  for (auto left = cuts.begin(), middle = std::next(left); std::next(middle) != cuts.end(); left = middle++) {
    const auto right = std::next(middle);
    const auto [low, high] = std::minmax(left->second.nearest_miss, right->second.nearest_miss);
    const Wide miss = middle->second.nearest_miss;
    const bool dips = miss <= low && miss < high * (1 - least_dip);
    const std::size_t count = middle->second.points.size();
    if (dips || count != left->second.points.size()) values.push_back((left->first + middle->first) / 2);
    if (dips) values.push_back((middle->first + right->first) / 2);
  }
  return values;
}

Cuts explore(KnownComponents& known, int curve, std::size_t variable) {
  std::vector<Wide> values;
  for (int k = -first_steps; k <= first_steps; ++k)
    values.push_back(
        std::ldexp(std::sinh((k + offset) * first_reach / first_steps), known.variety().scales[variable]));
  Cuts cuts;
  for (int round = 0; round <= refinements && !values.empty(); ++round) {
    std::vector<RealCut> found = known.real_cuts(curve, variable, values);
    for (std::size_t k = 0; k < values.size(); ++k) cuts[values[k]] = std::move(found[k]);
    values = values_to_add(cuts);
  }
  return cuts;
}

// What the view must hold: the points where the number of real points changes, and the one nearest the
// origin.
class Landmarks {
 public:
  Landmarks(Variables variables, Cwide units) : variables_(variables), units_(units) {}

  void add(const Cwide& place) { places_.push_back(place); }

  void add(const Cuts& cuts) {
    std::vector<Cwide> all;
    for (auto cut = cuts.begin(); cut != cuts.end(); ++cut) {
      const std::vector<Point>& points = cut->second.points;
      for (const Point& point : points) all.push_back(place_of(point, variables_));
      const bool is_outermost = cut == cuts.begin() || std::next(cut) == cuts.end();
      is_unbounded_ = is_unbounded_ || (is_outermost && !points.empty());
      if (is_outermost || points.size() <= std::min(std::prev(cut)->second.points.size(),
                                                    std::next(cut)->second.points.size()))
        continue;
      add_nearest(std::span(all).last(points.size()));
    }
    if (!all.empty()) add_nearest(all);
  }

  [[nodiscard]] std::vector<Cwide> view() const {
    if (places_.empty()) return {};
    const auto [left, right] = std::ranges::minmax(places_, {}, &Cwide::re);
    const auto [bottom, top] = std::ranges::minmax(places_, {}, &Cwide::im);
    const Wide size = std::max((right.re - left.re) / units_.re, (top.im - bottom.im) / units_.im);
    const Wide margin = is_unbounded_ || size == 0 ? std::max(size, branch_reach) / 2 : size * view_margin;
    return {{left.re - margin * units_.re, bottom.im - margin * units_.im},
            {right.re + margin * units_.re, top.im + margin * units_.im}};
  }

 private:
  void add_nearest(std::span<const Cwide> places) {
    add(std::ranges::min(places, {},
                         [&](const Cwide& z) { return std::hypot(z.re / units_.re, z.im / units_.im); }));
  }

  Variables variables_;
  Cwide units_;
  std::vector<Cwide> places_;
  bool is_unbounded_ = false;
};

}  // namespace

RealPicture real_picture(KnownComponents& known, Variables variables) {
  const std::vector<int>& scales = known.variety().scales;
  Landmarks landmarks(variables,
                      {std::ldexp(Wide{1}, scales[variables[0]]), std::ldexp(Wide{1}, scales[variables[1]])});
  RealPicture picture;
  if (const WitnessSet* const isolated = known.decomposition().set_of(0)) {
    for (const WitnessPoint& point : isolated->points) {
      if (imaginary_size(point.point) <= real_tolerance * largest_coordinate(point.point))
        landmarks.add(picture.isolated.emplace_back(place_of(point.point, variables)));
    }
  }
  if (const WitnessSet* const curves = known.decomposition().set_of(1))
    picture.curves.resize(components_of(*curves).size());
  const auto draw = [&](int curve, const RealCut& cut) {
    for (const Point& point : cut.points) picture.curves[curve].push_back(place_of(point, variables));
  };
  for (int curve = 0; curve < std::ssize(picture.curves); ++curve) {
    for (const std::size_t variable : variables) {
      const Cuts cuts = explore(known, curve, variable);
      landmarks.add(cuts);
      for (const auto& [value, cut] : cuts) draw(curve, cut);
    }
  }
  picture.view = landmarks.view();
  for (int curve = 0; !picture.view.empty() && curve < std::ssize(picture.curves); ++curve) {
    const Cwide low = picture.view[0];
    const Cwide high = picture.view[1];
    for (const auto& [variable, from, to] :
         {std::tuple(variables[0], low.re, high.re), std::tuple(variables[1], low.im, high.im)}) {
      std::vector<Wide> values(cuts_across_view);
      for (int k = 0; k < cuts_across_view; ++k)
        values[k] = std::lerp(from, to, (k + offset) / cuts_across_view);
      for (const RealCut& cut : known.real_cuts(curve, variable, values)) draw(curve, cut);
    }
    std::erase_if(picture.curves[curve], [&](const Cwide& z) {
      return z.re < low.re || z.re > high.re || z.im < low.im || z.im > high.im;
    });
  }
  return picture;
}

}  // namespace rootpath
