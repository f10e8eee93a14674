#include "solver/components/isosingular.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "solver/components/ball_matrix.hpp"
#include "solver/components/decompose.hpp"
#include "solver/components/grouping.hpp"
#include "solver/components/movable.hpp"

namespace rootpath {
namespace {

// Given points are taken to be this accurate, relative to 1 or to their size.
constexpr Wide given_accuracy = 1e-9L;

std::size_t common_nullity(Variety& variety, std::span<const PathResult> points) {
  const std::size_t unknowns = variety.unknowns.size();
  const std::vector<Expr> jacobian = differentiate(variety.graph, variety.equations, variety.unknowns);
  std::size_t common = 0;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const std::string name = "start point " + std::to_string(k);
    const std::size_t nullity = unknowns - rank_of(matrix_at(variety, jacobian, unknowns,
                                                             balls_around(points[k].point, points[k].error)));
    if (!may_vanish(variety, points[k].point, points[k].error) ||
        (variety.projective && (nullity == 0 || largest_coordinate(points[k].point) == 0)))
      throw InputError(Fault::conflict, name + " does not satisfy the system to 9 digits; sharpen it first");
    if (k > 0 && nullity != common) {
      throw InputError(Fault::conflict, "the Jacobian's null space has dimension " + std::to_string(nullity) +
                                            " at " + name + ", and " + std::to_string(common) +
                                            " at those before it; test them in separate runs");
    }
    common = nullity;
  }
  return common;
}

void drop_repeats(std::vector<PathResult>& points) {
  for (const std::vector<std::uint32_t>& same : coinciding(points)) {
    for (const std::uint32_t k : std::span(same).subspan(1)) points[k].outcome = Outcome::crossed;
  }
  std::erase_if(points, [](const PathResult& point) { return point.outcome == Outcome::crossed; });
}

Decomposition completed(Continuation& continuation, const SlicedFamily& family,
                        std::vector<PathResult> points, const Effort& effort) {
  const Variety& variety = family.variety();
  Decomposition result = blank_decomposition(variety);
  WitnessSet& set = result.sets.emplace_back(empty_set_on(variety, family.slice()));
  drop_repeats(points);
  std::vector<std::vector<std::size_t>> groups;
  if (set.dimension > 0) groups = group_points(continuation, family, points, effort);
  for (std::size_t k = 0; set.dimension == 0 && k < points.size(); ++k) groups.push_back({k});
  for (PathResult& point : points) {
    point.certified = false;
    set.points.push_back(witness_point(variety, point));
  }
  result.doubts.failed_traces = points.size();
  for (std::size_t g = 0; g < groups.size(); ++g) {
    for (const std::size_t k : groups[g]) set.points[k].component = static_cast<int>(g);
    result.doubts.failed_traces -= groups[g].size();
  }
  number_components(set);
  return result;
}

}  // namespace

Stabilisation stabilise(Continuation& continuation, const Problem& problem, const Options& options,
                        bool complete) {
  Variety variety = make_variety(problem, options);
  const Effort effort = effort_for(variety.height, continuation.settings());
  std::vector<PathResult> points;
  for (const Point& given : problem.start_points) {
    PathResult& point = points.emplace_back(PathResult{from_user(variety, given)});
    point.error =
        given_accuracy * std::max(Wide{variety.projective ? 0.0 : 1.0}, largest_coordinate(point.point));
  }
  const std::size_t nullity = common_nullity(variety, points);
  Stabilisation result{nullity - (variety.projective ? 1 : 0)};
  const SlicedFamily family(variety, last_rows(random_flag(variety), nullity), true);
  for (std::size_t k = 0; nullity > 0 && k < points.size(); ++k) {
    const std::vector<PathResult> ends =
        carry_apart(continuation, std::array{family.from_parallel_through(points[k].point)},
                    std::span(&points[k].point, 1), effort)[0];
    if (ends.empty()) return result;
    points[k] = ends[0];
  }
  result.is_smooth =
      std::ranges::all_of(confirm_points(continuation, family, points, effort),
                          [](const PathResult& end) { return end.outcome == Outcome::regular; });
  if (result.is_smooth && complete)
    result.components = completed(continuation, family, std::move(points), effort);
  return result;
}

}  // namespace rootpath
