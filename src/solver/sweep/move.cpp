#include "solver/sweep/move.hpp"

#include <algorithm>
#include <numeric>

#include "continuation/point_set.hpp"
#include "roots/coincidence.hpp"
#include "slp/calculus.hpp"
#include "solver/parking.hpp"
#include "solver/setup.hpp"

namespace rootpath {
namespace {

// For each attempt, what a path may cost, in steps in double. An ordinary one takes tens or hundreds. The
// rest is for those that pass close to a singularity, and bounds what is lost on a path to a singular root.
constexpr std::array<double, 2> budgets{3e3, 3e4};

// The paths that ended at a simple root, split by whether an earlier one ended there.
struct Arrivals {
  std::vector<std::uint32_t> spare;     // They found nothing new.
  std::vector<std::uint32_t> suspects;  // Those, and the paths that they met.
};

Arrivals arrivals_of(std::span<const PathResult> ends, std::span<const int> scales) {
  Arrivals arrivals;
  std::vector<std::uint32_t> regular;
  for (std::uint32_t p = 0; p < ends.size(); ++p)
    (ends[p].outcome == Outcome::regular ? regular : arrivals.spare).push_back(p);
  arrivals.suspects = arrivals.spare;
  for (const PathGroup& group : coinciding_endpoints(ends, regular, scales, std::nullopt)) {
    arrivals.spare.insert(arrivals.spare.end(), group.begin() + 1, group.end());
    arrivals.suspects.insert(arrivals.suspects.end(), group.begin(), group.end());
  }
  std::ranges::sort(arrivals.spare);
  std::ranges::sort(arrivals.suspects);
  return arrivals;
}

Point conjugate_of(const Point& point) {
  const auto mirrored = [](auto coordinates) {
    for (auto& z : coordinates) z = conj(z);
    return Point(std::move(coordinates));
  };
  return point.is_double() ? mirrored(std::vector(point.doubles().begin(), point.doubles().end()))
                           : mirrored(point.all(point.bits()));
}

// The program is in the scaled variables. The coordinates, which take no part in it, know the user's.
std::shared_ptr<Family> scaled_family(const Problem& square, const std::vector<int>& scales,
                                      std::uint64_t seed) {
  System system = square.system;
  Graph& graph = system.graph;
  const std::vector<NodeId> variables = nodes_of(system.variables);
  std::vector<Expr> multiples;
  multiples.reserve(scales.size());
  for (std::size_t j = 0; j < scales.size(); ++j)
    multiples.push_back({graph.intern(power_of_two(scales[j])), variables[j]});
  system.equations = substitute(graph, with_random_values(graph, square), variables, multiples);
  std::shared_ptr<Family> family = make_family(std::move(system), seed);
  family->coordinates = Coordinates(*family->graph, variables, square.system.groups, scales);
  return family;
}

}  // namespace

Base::Base(GenericRoots generic, const Problem& square, const Base* like) : roots(std::move(generic)) {
  if (like != nullptr && like->roots.scales == roots.scales) {
    family = like->family;
    quick_family = like->quick_family;
    target = like->target;
  } else if (!roots.points.empty()) {
    family = scaled_family(square, roots.scales, roots.seed);
    quick_family = quick_variant(*family);
    target = judged_system(*family, square.system);
  }
  for (const Point& point : roots.points) starts.push_back(family->coordinates.from_user(point));
}

Move::Move(Continuation& continuation, const std::shared_ptr<const Base>& from, const ParameterValues& to)
    : continuation_(&continuation), careful_family_(from->family) {
  std::vector<ParameterValues> stops = stops_between(from->roots.parameters, to);
  stops.insert(stops.begin(), from->roots.parameters);
  stops.push_back(to);
  Height height = from->family->height;
  for (const Rational& value : to) height.include(value);
  call_.route = exact_route_through(from->quick_family, stops);
  call_.effort = effort_for(height, continuation.settings());
  call_.aim = Aim::generic_end;
  call_.paths.resize(from->starts.size());
  std::iota(call_.paths.begin(), call_.paths.end(), 0);
  call_.start = [from](std::uint32_t path) { return PathStart{from->starts[path], {}}; };
  call_.journaled = false;
  ends_.variable_scales = scales();
  send();
}

void Move::send() {
  call_.effort.budget = budgets.at(static_cast<std::size_t>(call_.effort.attempt));
  ticket_ = continuation_->submit(call_);
}

const std::vector<int>& Move::scales() const { return call_.route.last_family().coordinates.scales(); }

void Move::advance() {
  if (!ticket_) return;
  take_ends(ends_.paths, call_.paths, continuation_->collect(std::move(*ticket_)));
  ticket_.reset();
  Arrivals arrivals = arrivals_of(ends_.paths, scales());
  has_succeeded_ = arrivals.spare.empty() || (call_.route.ends_real && fill_with_conjugates(arrivals.spare));
  // These are what a member with fewer roots looks like, which no further attempt changes.
  const bool is_special = ends_.count(Outcome::no_limit_found) + ends_.count(Outcome::infinite) > 0;
  const bool may_repeat = !has_succeeded_ && !is_special && call_.effort.attempt + 1 < std::ssize(budgets);
  const std::optional<Effort> next = next_effort(call_.effort, continuation_->settings(), may_repeat);
  if (!next) return;
  call_.effort = *next;
  for (Leg& leg : call_.route.legs) leg.family = careful_family_;
  call_.paths = std::move(arrivals.suspects);
  ends_.retracked = call_.paths.size();
  send();
}

// The conjugate of a real system's root is one too, with the same certificate.
bool Move::fill_with_conjugates(std::span<const std::uint32_t> spare) {
  std::vector<const PathResult*> nonreal;
  PointSet found;
  for (std::uint32_t p = 0; p < ends_.paths.size(); ++p) {
    const PathResult& end = ends_.paths[p];
    if (end.reality != Reality::nonreal || std::ranges::binary_search(spare, p)) continue;
    nonreal.push_back(&end);
    found.insert(end.point, error_bound(ends_, end));
  }
  std::vector<PathResult> filled = ends_.paths;
  for (const PathResult* end : nonreal) {
    Point mirrored = conjugate_of(end->point);
    if (spare.empty() || found.find(mirrored, error_bound(ends_, *end))) continue;
    filled[spare.front()] = *end;
    filled[spare.front()].point = std::move(mirrored);
    spare = spare.subspan(1);
  }
  if (!spare.empty() || !arrivals_of(filled, scales()).spare.empty()) return false;
  ends_.paths = std::move(filled);
  return true;
}

std::optional<Solution> Move::finish() {
  while (ticket_) advance();
  if (!has_succeeded_) return std::nullopt;
  return std::move(ends_);
}

}  // namespace rootpath
