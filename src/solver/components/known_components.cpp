#include "solver/components/known_components.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "solver/components/ball_matrix.hpp"
#include "solver/components/decompose.hpp"
#include "solver/judged_call.hpp"

namespace rootpath {
namespace {

// A file does not say how accurate its points are. Ranks need to know, so these are tried in turn. Only a
// deflation of many steps needs the last ones.
constexpr Wide largest_error = 1e-7L;
constexpr std::array possible_errors{1e-24L, 1e-13L, 1e-10L, largest_error, 1e-32L, 1e-64L, 1e-128L};
// The distance along a slice from a point to a component can be this many times the least distance.
constexpr Wide slant_margin = 30;
// Of the leading digits of a coordinate.
constexpr Wide rounding = 0x1p-50L;
constexpr std::size_t samples_per_batch = 4096;
constexpr int most_failed_batches = 4;
// A real point is good enough for a picture if its imaginary parts are within this many errors.
constexpr Wide real_margin = 1e3L;
// A path to a slice that touches a curve, or misses it, is not worth more steps than this for a picture.
constexpr double picture_budget = 400;

Wide size_of(const Point& point) { return std::max(Wide{1}, largest_coordinate(point)); }

[[noreturn]] void refuse(const WitnessSet& set) {
  throw InputError(Fault::conflict, "the witness points of dimension " + std::to_string(set.dimension) +
                                        " are not those of this system; decompose it again");
}

Point divided(const Point& point, const Cmp& divisor) {
  std::vector<Cmp> coordinates = point.all(point.bits() + double_bits);
  for (Cmp& z : coordinates) z = z / divisor;
  return Point(std::move(coordinates));
}

std::size_t largest_place(const Point& point) {
  std::size_t place = 0;
  while (modulus(point.approximate(place)) < largest_coordinate(point)) ++place;
  return place;
}

Point divided_by_coordinate(const Point& point, std::size_t place) {
  return point.approximate(place) == Cwide{} ? point : divided(point, point.at(place, point.bits()));
}

}  // namespace

KnownComponents::KnownComponents(Continuation& continuation, const Problem& problem, const Options& options,
                                 const Decomposition& decomposition)
    : continuation_(continuation),
      decomposition_(decomposition),
      variety_(make_variety(problem, options)),
      effort_(effort_for(variety_.height, continuation.settings())) {
  for (const WitnessSet& set : decomposition.sets) {
    const std::size_t codimension = variety_.unknowns.size() - set.slice.size();
    if (codimension > variety_.equations.size() || codimension < variety_.unmixed) refuse(set);
    for (const WitnessPoint& given : set.points) {
      const Point point = from_user(variety_, given.point);
      if (!may_vanish(variety_, point, largest_error * size_of(point))) refuse(set);
    }
  }
}

const std::vector<MovablePoints>& KnownComponents::movable(const WitnessSet& set) {
  if (movable_.contains(set.dimension)) return movable_[set.dimension];
  const Slice slice = scaled_slice(variety_, set.slice);
  std::map<std::uint32_t, std::vector<std::size_t>> kinds;  // By multiplicity, with 0 for regular points.
  for (std::size_t k = 0; k < set.points.size(); ++k) {
    const WitnessPoint& point = set.points[k];
    if (point.component != WitnessPoint::unclassified)
      kinds[point.singular() ? point.multiplicity : 0].push_back(k);
  }
  const auto with_error = [&](std::span<const std::size_t> members, Wide error) {
    std::vector<PathResult> points;
    for (const std::size_t k : members) {
      PathResult& end = points.emplace_back(PathResult{from_user(variety_, set.points[k].point)});
      end.error = error * size_of(end.point);
    }
    return points;
  };
  std::vector<MovablePoints> all;
  for (auto& [multiplicity, left] : kinds) {
    if (multiplicity == 0) {
      MovablePoints& regular = all.emplace_back(MovablePoints{SlicedFamily(variety_, slice, true), {}, left});
      regular.points =
          confirm_points(continuation_, regular.family, with_error(left, largest_error), effort_);
      if (std::ranges::count(regular.points, Outcome::regular, &PathResult::outcome) < std::ssize(left))
        refuse(set);
      continue;
    }
    for (const Wide error : possible_errors) {
      if (left.empty() || error < std::ldexp(Wide{1}, -set.points[left[0]].point.bits())) continue;
      const std::vector<std::size_t> tried = left;
      for (MovablePoints& some :
           make_movable(continuation_, variety_, slice, with_error(tried, error), multiplicity, effort_)) {
        for (std::size_t& k : some.members) std::erase(left, k = tried[k]);
        all.push_back(std::move(some));
      }
    }
    if (!left.empty()) refuse(set);
  }
  return movable_[set.dimension] = std::move(all);
}

MovablePoints KnownComponents::movable(ComponentName name) {
  const WitnessSet& set = *decomposition_.set_of(name.dimension);
  for (const MovablePoints& some : movable(set)) {
    MovablePoints own{.family = some.family, .deflated = some.deflated};
    for (std::size_t k = 0; k < some.members.size(); ++k) {
      if (set.points[some.members[k]].component != name.number) continue;
      own.points.push_back(some.points[k]);
      own.members.push_back(some.members[k]);
    }
    if (!own.points.empty()) return own;
  }
  refuse(set);
}

std::vector<Point> KnownComponents::sample(ComponentName name, std::size_t count) {
  if (name.dimension == 0) {
    const std::vector<WitnessPoint>& points = decomposition_.set_of(0)->points;
    return std::vector(count, std::ranges::find(points, name.number, &WitnessPoint::component)->point);
  }
  const MovablePoints own = movable(name);
  const std::size_t unknowns = variety_.unknowns.size();
  const LinearForm& patch = own.family.slice().back();
  Random random(variety_.seed, "samples");
  std::vector<Point> samples;
  for (int failed = 0; samples.size() < count && failed < most_failed_batches;) {
    std::vector<Route> routes(std::min(count - samples.size(), samples_per_batch));
    std::vector<Route> ways_back;
    for (Route& route : routes) {
      Point through(random_form(random, unknowns - 1));
      if (variety_.projective)
        through = divided(
            through, rounded(Rational{1, 0} - value_at(patch, through) / exactly(patch[0]), 2 * double_bits));
      route = own.family.to_parallel_through(through);
      ways_back.push_back(own.family.from_parallel_through(through));
    }
    const std::size_t before = samples.size();
    const auto ends = carry_apart(continuation_, routes, std::span(&own.points[0].point, 1), effort_);
    std::vector<WayBack> ways;
    for (std::size_t k = 0; k < ends.size(); ++k) {
      if (!ends[k].empty() &&
          may_vanish(variety_, leading_coordinates(ends[k][0].point, unknowns), ends[k][0].error))
        ways.push_back({std::move(ways_back[k]), ends[k][0].point, own.points.data()});
    }
    const std::vector<bool> returned = lead_back(continuation_, ways, effort_);
    for (std::size_t k = 0; k < ways.size(); ++k) {
      if (returned[k]) samples.push_back(to_user(variety_, leading_coordinates(ways[k].end, unknowns)));
    }
    failed += samples.size() == before ? 1 : 0;
  }
  return samples;
}

void KnownComponents::find_isolated(const WitnessSet& set, std::span<const Query> queries,
                                    std::span<Incidence* const> results) const {
  std::vector<std::size_t> places;
  for (const Query& query : queries) places.push_back(largest_place(query.point));
  for (const WitnessPoint& known : set.points) {
    const Point point = from_user(variety_, known.point);
    const Wide size = size_of(point);
    for (std::size_t q = 0; known.component != WitnessPoint::unclassified && q < queries.size(); ++q) {
      if (!variety_.projective && modulus(point.approximate(0) - queries[q].point.approximate(0)) >
                                      2 * queries[q].radius + rounding * size)
        continue;
      const Wide distance = distance_between(
          variety_.projective ? divided_by_coordinate(point, places[q]) : point, queries[q].point);
      if (distance <= queries[q].radius) results[q]->components.push_back({0, known.component});
    }
  }
}

std::vector<Incidence> KnownComponents::incidences(std::span<const Point> points, Wide tolerance,
                                                   std::optional<std::size_t> only_dimension) {
  std::vector<Incidence> all(points.size());
  std::vector<Incidence*> results;
  std::vector<Query> queries;
  for (std::size_t k = 0; k < points.size(); ++k) {
    Point point = from_user(variety_, points[k]);
    if (variety_.projective && largest_coordinate(point) == 0) continue;
    if (variety_.projective) point = divided_by_coordinate(point, largest_place(point));
    const Wide radius = tolerance * size_of(point);
    if (!may_vanish(variety_, point, radius)) continue;
    all[k].satisfies_equations = true;
    results.push_back(&all[k]);
    queries.push_back({std::move(point), slant_margin * radius});
  }
  if (queries.empty()) return all;
  for (const WitnessSet& set : decomposition_.sets) {
    if (only_dimension && set.dimension != *only_dimension) continue;
    if (std::ranges::count(set.points, WitnessPoint::unclassified, &WitnessPoint::component) > 0) {
      for (Incidence* result : results) result->sure = false;
    }
    if (set.dimension == 0) {
      find_isolated(set, queries, results);
      continue;
    }
    for (const MovablePoints& some : movable(set)) {
      const std::vector<Arrivals> arrivals = arrivals_at(continuation_, some, queries, effort_);
      for (std::size_t q = 0; q < queries.size(); ++q) {
        results[q]->sure = results[q]->sure && arrivals[q].sure;
        for (const std::size_t k : arrivals[q].members)
          results[q]->components.push_back({set.dimension, set.points[k].component});
      }
    }
  }
  for (Incidence* result : results) {
    std::vector<ComponentName>& names = result->components;
    std::ranges::sort(names, {}, [](ComponentName name) { return std::pair(~name.dimension, name.number); });
    names.erase(std::unique(names.begin(), names.end()), names.end());
  }
  return all;
}

// The image's dimension is that of a tangent space's image. A slice that cuts the image to points, and then
// each of their fibres, meets the component in the product of the two degrees (Hauenstein and Sommese, 2010).
Projection KnownComponents::project(ComponentName name, const std::vector<bool>& kept) {
  const MovablePoints own = movable(name);
  const std::size_t unknowns = variety_.unknowns.size();
  std::vector<Expr> functions = variety_.equations;
  for (std::size_t j = 0; j < unknowns; ++j) {
    if (kept[j]) functions.push_back(plain(variety_.unknowns[j]));
  }
  const std::vector<Expr> jacobian = differentiate(variety_.graph, functions, variety_.unknowns);
  Projection result;
  result.fibre_dimension =
      unknowns - rank_of(matrix_at(variety_, jacobian, unknowns,
                                   balls_around(own.points[0].point, own.points[0].error)));
  result.image_dimension = name.dimension - std::min(result.fibre_dimension, name.dimension);

  Random random(variety_.seed, "projection");
  Slice slice(name.dimension);
  for (std::size_t i = 0; i < slice.size(); ++i) {
    slice[i] = random_form(random, unknowns);
    for (std::size_t j = 0; i < result.image_dimension && j < unknowns; ++j)
      slice[i][j + 1] = kept[j] ? slice[i][j + 1] : Cdouble{};
  }
  const JudgedSystem judged{
      .variables = variety_.unknowns, .scales = std::vector<int>(unknowns), .every_path = false};
  const Solution solution = carry_and_judge(
      continuation_,
      call_on(route_between(variety_, own.family.slice(), slice), points_of(own.points), effort_), judged,
      {});
  result.set = empty_set_on(variety_, slice);
  std::vector<PathResult> images;
  for (const Root& root : solution.roots) {
    PathResult end = solution.paths[root.path];
    result.sure = result.sure && !root.singular;
    end.certified = false;
    result.set.points.emplace_back(witness_point(variety_, end)).component = 0;
    std::vector<Cmp> image = end.point.all(end.point.bits());
    for (std::size_t j = 0; j < unknowns; ++j) image[j] = kept[j] ? image[j] : Cmp{};
    end.point = Point(std::move(image));
    images.push_back(std::move(end));
  }
  const auto fibres = coinciding(images);
  result.fibre_degree = fibres.empty() ? 1 : fibres[0].size();
  result.image_degree = fibres.empty() ? images.size() : fibres.size();
  result.sure = result.sure && solution.resolved() && !images.empty() &&
                result.image_degree * result.fibre_degree == images.size();
  return result;
}

std::vector<RealCut> KnownComponents::real_cuts(int curve, std::size_t variable,
                                                std::span<const Wide> values) {
  const MovablePoints own = movable({1, curve});
  const std::size_t unknowns = variety_.unknowns.size();
  const std::vector<Point> starts = points_of(own.points);
  Effort quick = passing_effort(effort_, effort_.tolerance);
  quick.budget = picture_budget;
  continuation_.expect(values.size() * starts.size());
  std::vector<Ticket> tickets;
  Slice rows;
  for (const Wide value : values) {
    const Wide scaled = std::ldexp(value, -variety_.scales[variable]);
    const auto unit = static_cast<double>(1 / std::max(Wide{1}, std::abs(scaled)));
    LinearForm& row = rows.emplace_back(unknowns + 1);
    row[0].re = static_cast<double>(-scaled * unit);
    row[variable + 1].re = unit;
    Route route = own.family.to_first_row(row);
    tickets.push_back(continuation_.submit(call_on(std::move(route), starts, quick, Aim::generic_end)));
  }
  std::vector<RealCut> cuts(values.size());
  std::vector<WayBack> ways;
  std::vector<RealCut*> owners;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    const std::vector<PathResult> ends = continuation_.collect(std::move(tickets[k]));
    for (std::size_t p = 0; p < ends.size(); ++p) {
      if (ends[p].outcome != Outcome::regular) continue;
      const Wide miss = imaginary_size(leading_coordinates(ends[p].point, unknowns));
      if (miss > real_margin * ends[p].error) {
        cuts[k].nearest_miss = std::min(cuts[k].nearest_miss, miss);
      } else {
        ways.push_back(
            {own.family.through(std::array{rows[k], own.family.slice()[0]}), ends[p].point, &own.points[p]});
        owners.push_back(&cuts[k]);
      }
    }
  }
  const std::vector<bool> returned = lead_back(continuation_, ways, quick);
  for (std::size_t k = 0; k < ways.size(); ++k) {
    if (returned[k])
      owners[k]->points.push_back(to_user(variety_, leading_coordinates(ways[k].end, unknowns)));
  }
  return cuts;
}

}  // namespace rootpath
