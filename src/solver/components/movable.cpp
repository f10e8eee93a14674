#include "solver/components/movable.hpp"

#include <algorithm>

#include "solver/components/deflation.hpp"

namespace rootpath {
namespace {

// At a special point of a multiple component the unknowns of its deflation may diverge, and no endgame gives
// the limit of the others. They are taken to approach it at least as fast as this power of t.
constexpr Wide slowest_approach = 0.25L;

Arrivals judge_arrivals(const MovablePoints& set, const Query& query, std::span<const PathResult> ends) {
  Arrivals arrivals;
  std::vector<PathResult> regular;
  for (std::size_t k = 0; k < ends.size(); ++k) {
    const PathResult& end = ends[k];
    if (end.outcome == Outcome::regular) regular.push_back(end);
    if (!is_at_root(end.outcome) && !(set.deflated && end.outcome == Outcome::infinite)) {
      arrivals.sure = false;
      continue;
    }
    const Wide error = is_at_root(end.outcome) ? end.error
                                               : std::pow(end.last_time, slowest_approach) *
                                                     (1 + largest_coordinate(query.point));
    if (distance_between(end.point, query.point) <= query.radius + error)
      arrivals.members.push_back(set.members[k]);
  }
  arrivals.sure = arrivals.sure && coinciding(regular).empty();
  return arrivals;
}

}  // namespace

std::vector<PathResult> confirm_points(Continuation& continuation, const SlicedFamily& family,
                                       std::span<const PathResult> points, const Effort& effort) {
  Effort deep = effort;
  deep.tolerance = std::min(deep.tolerance, deep.depths.zero);
  deep.proves = false;
  std::vector<PathResult> ends =
      continuation.carry(call_on(family.in_place(), points_of(points), deep, Aim::sharpen));
  const std::size_t sliced =
      family.slice().empty() ? family.variety().unknowns.size() : family.slice()[0].size() - 1;
  for (std::size_t k = 0; k < ends.size(); ++k) {
    if (ends[k].outcome != Outcome::regular || !may_vanish(family.variety(), ends[k].point, ends[k].error) ||
        distance_between(leading_coordinates(points[k].point, sliced), ends[k].point) >
            points[k].error + ends[k].error)
      ends[k].outcome = Outcome::not_a_root;
  }
  return ends;
}

std::vector<MovablePoints> make_movable(Continuation& continuation, const Variety& variety,
                                        const Slice& slice, std::span<const PathResult> points,
                                        std::uint32_t multiplicity, const Effort& effort) {
  std::vector<MovablePoints> sets;
  for (Deflation& deflation : deflate(variety, slice.size(), points, multiplicity, continuation.stop())) {
    const auto deflated = std::make_shared<const Variety>(std::move(deflation.variety));
    MovablePoints set{.family = SlicedFamily(*deflated, slice, true),
                      .deflated = deflated,
                      .corank = deflation.corank,
                      .deflations = deflation.steps};
    std::vector<PathResult> ends = confirm_points(continuation, set.family, deflation.points, effort);
    for (std::size_t k = 0; k < ends.size(); ++k) {
      if (ends[k].outcome != Outcome::regular) continue;
      set.points.push_back(std::move(ends[k]));
      set.members.push_back(deflation.members[k]);
    }
    if (!set.points.empty()) sets.push_back(std::move(set));
  }
  return sets;
}

std::vector<Arrivals> arrivals_at(Continuation& continuation, const MovablePoints& set,
                                  std::span<const Query> queries, const Effort& effort) {
  const std::vector<Point> starts = points_of(set.points);
  const auto call_for = [&](const Query& query, Effort with) {
    with.tolerance = std::min(with.tolerance, query.radius / (1 + largest_coordinate(query.point)));
    with.proves = false;
    return call_on(set.family.to_parallel_through(query.point), starts, with);
  };
  continuation.expect(queries.size() * starts.size());
  std::vector<Ticket> tickets;
  for (const Query& query : queries) tickets.push_back(continuation.submit(call_for(query, effort)));
  std::vector<Arrivals> all;
  for (std::size_t k = 0; k < queries.size(); ++k)
    all.push_back(judge_arrivals(set, queries[k], continuation.collect(std::move(tickets[k]))));
  for (std::size_t k = 0; k < queries.size(); ++k) {
    for (std::optional<Effort> next = effort;
         (next = next_effort(*next, continuation.settings(), !all[k].sure));)
      all[k] = judge_arrivals(set, queries[k], continuation.carry(call_for(queries[k], *next)));
  }
  return all;
}

}  // namespace rootpath
