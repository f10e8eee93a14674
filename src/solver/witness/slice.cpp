#include "solver/witness/slice.hpp"

#include <algorithm>
#include <numeric>

#include "roots/coincidence.hpp"

namespace rootpath {
namespace {

constexpr double grid = 0x1p-40;
constexpr Wide retracked_tolerance = 1e-50L;

bool are_apart(std::span<const PathResult> ends) {
  return std::ranges::all_of(ends, [](const PathResult& end) { return end.outcome == Outcome::regular; }) &&
         coinciding(ends).empty();
}

}  // namespace

Cdouble random_coefficient(Random& random, double size) {
  const Cdouble z = random.phase() * (size * (3 + random.symmetric()) / 4 / grid);
  return {std::round(z.re) * grid, std::round(z.im) * grid};
}

LinearForm random_form(Random& random, std::size_t unknowns) {
  LinearForm form(unknowns + 1);
  for (Cdouble& z : form) z = random_coefficient(random, 1);
  return form;
}

Slice random_flag(const Variety& variety) {
  Random random(variety.seed, "flag");
  Slice flag(variety.unknowns.size());
  for (LinearForm& row : flag) {
    row = random_form(random, flag.size());
    if (variety.projective) row[0] = {&row == &flag.back() ? -1.0 : 0.0, 0};
  }
  return flag;
}

Slice last_rows(const Slice& flag, std::size_t count) {
  return {flag.end() - static_cast<std::ptrdiff_t>(count), flag.end()};
}

Expr expression_of(Graph& graph, const LinearForm& form, std::span<const NodeId> unknowns) {
  std::vector<Expr> terms;
  for (std::size_t j = 0; j < form.size(); ++j)
    terms.push_back({graph.intern(exactly(form[j])), j == 0 ? node_one : unknowns[j - 1]});
  return graph.sum(terms);
}

Rational value_at(const LinearForm& form, const Point& point) {
  Rational value = exactly(form[0]);
  for (std::size_t j = 1; j < form.size(); ++j)
    value += exactly(form[j]) * exactly(point.at(j - 1, point.bits()));
  return value;
}

SlicedFamily::SlicedFamily(const Variety& variety, Slice slice, bool far)
    : variety_(&variety), slice_(std::move(slice)) {
  System system = space_of(variety);
  Graph& graph = system.graph;
  system.equations = cutting_equations(graph, variety, slice_.size());
  const auto parameter = [&] {
    system.parameters.push_back({{}, graph.symbol()});
    return plain(system.parameters.back().node);
  };
  for (LinearForm row : slice_) {
    std::vector<Expr> terms{parameter()};
    if (system.parameters.size() == 1) {
      for (std::size_t j = 1; j < row.size(); ++j)
        terms.push_back(graph.multiply(parameter(), plain(variety.unknowns[j - 1])));
    } else {
      row[0] = {};
      terms.push_back(expression_of(graph, row, variety.unknowns));
    }
    system.equations.push_back(graph.sum(terms));
  }
  const std::shared_ptr<Family> family = make_family(std::move(system), variety.seed);
  family->height = variety.height;
  family->real = false;
  family->homotopy.order_matters = true;
  family->homotopy.bounds_hold = !far;
  family_ = family;
}

std::vector<Cdouble> SlicedFamily::parameters(const LinearForm& first_row) const {
  std::vector<Cdouble> values = first_row;
  for (std::size_t i = 1; i < slice_.size(); ++i) values.push_back(slice_[i][0]);
  return values;
}

Route SlicedFamily::through(std::span<const LinearForm> first_rows) const {
  std::vector<std::vector<Cdouble>> stops;
  for (const LinearForm& row : first_rows) stops.push_back(parameters(row));
  return route_through(family_, stops);
}

Route SlicedFamily::to_first_row(const LinearForm& row) const { return through(std::array{slice_[0], row}); }

Route SlicedFamily::in_place() const {
  return slice_.empty() ? route_through(family_, {{}, {}}) : to_first_row(slice_[0]);
}

std::vector<Rational> SlicedFamily::exact_parameters() const {
  std::vector<Rational> values;
  for (const Cdouble& z : parameters(slice_[0])) values.push_back(exactly(z));
  return values;
}

Route SlicedFamily::to_shifted_first_row(const Rational& shift) const {
  std::vector<std::vector<Rational>> stops(2, exact_parameters());
  stops[1][0] += shift;
  return exact_route_through(family_, stops);
}

std::vector<std::vector<Rational>> SlicedFamily::parallel_stops(const Point& point) const {
  const std::vector<Rational> from = exact_parameters();
  std::vector<Rational> to = from;
  for (std::size_t i = 0; i < slice_.size(); ++i)
    to[i == 0 ? 0 : slice_[0].size() + i - 1] -= value_at(slice_[i], point);
  return {from, to};
}

Route SlicedFamily::to_parallel_through(const Point& point) const {
  return exact_route_through(family_, parallel_stops(point));
}

Route SlicedFamily::from_parallel_through(const Point& point) const {
  std::vector<std::vector<Rational>> stops = parallel_stops(point);
  std::ranges::reverse(stops);
  return exact_route_through(family_, stops);
}

Route route_between(const Variety& variety, const Slice& from, const Slice& to) {
  System system = space_of(variety);
  Graph& graph = system.graph;
  const ProgramInputs inputs{{}, graph.symbol(), {}};
  const Expr t = plain(inputs.time);
  Random random(variety.seed, "change of slice");
  std::vector<Expr> moving = cutting_equations(graph, variety, from.size());
  for (std::size_t i = 0; i < from.size(); ++i) {
    const Expr gamma = graph.number(exactly(random_coefficient(random, 1)));
    moving.push_back(graph.add(
        graph.multiply(graph.subtract(graph.integer(1), t), expression_of(graph, to[i], variety.unknowns)),
        graph.product(std::array{gamma, t, expression_of(graph, from[i], variety.unknowns)})));
  }
  const std::shared_ptr<Family> family =
      make_family(std::move(system), std::move(moving), inputs, variety.seed);
  family->height = variety.height;
  family->homotopy.order_matters = true;
  return {{{family, {}}}};
}

std::vector<std::vector<std::uint32_t>> coinciding(std::span<const PathResult> ends) {
  if (ends.size() < 2) return {};
  std::vector<std::uint32_t> all(ends.size());
  std::iota(all.begin(), all.end(), 0);
  return coinciding_endpoints(ends, all, std::vector<int>(ends[0].point.size()), std::nullopt);
}

std::vector<Point> points_of(std::span<const PathResult> ends) {
  std::vector<Point> points;
  points.reserve(ends.size());
  for (const PathResult& end : ends) points.push_back(end.point);
  return points;
}

Effort passing_effort(Effort effort, Wide tolerance) {
  effort.tolerance = std::min(effort.tolerance, tolerance);
  effort.depths.zero = std::max(effort.depths.zero, effort.tolerance);
  effort.proves = false;
  return effort;
}

std::vector<std::vector<PathResult>> carry_apart(Continuation& continuation, std::span<const Route> routes,
                                                 std::span<const Point> points, const Effort& effort,
                                                 Aim aim) {
  continuation.expect(routes.size() * points.size());
  std::vector<Ticket> tickets;
  for (const Route& route : routes)
    tickets.push_back(continuation.submit(call_on(route, points, effort, aim)));
  std::vector<std::vector<PathResult>> all;
  all.reserve(tickets.size());
  for (Ticket& ticket : tickets) all.push_back(continuation.collect(std::move(ticket)));
  for (std::size_t k = 0; k < routes.size(); ++k) {
    for (std::optional<Effort> next = effort; !are_apart(all[k]);) {
      next = next_effort(*next, continuation.settings(), true);
      all[k].clear();
      if (!next) break;
      // Shorter steps keep paths apart. Hundreds of digits at their ends would not.
      next->tolerance = std::min(std::max(next->tolerance, retracked_tolerance), effort.tolerance);
      all[k] = continuation.carry(call_on(routes[k], points, *next, aim));
    }
  }
  return all;
}

std::vector<bool> lead_back(Continuation& continuation, std::span<const WayBack> ways, const Effort& effort) {
  const Effort passing = passing_effort(effort, effort.tolerance);
  std::vector<Ticket> tickets;
  tickets.reserve(ways.size());
  for (const WayBack& way : ways)
    tickets.push_back(
        continuation.submit(call_on(way.route, std::span(&way.end, 1), passing, Aim::generic_end)));
  std::vector<bool> returned;
  for (std::size_t k = 0; k < ways.size(); ++k) {
    std::vector<PathResult> both = continuation.collect(std::move(tickets[k]));
    both.push_back(*ways[k].start);
    returned.push_back(both[0].outcome == Outcome::regular && !coinciding(both).empty());
  }
  return returned;
}

}  // namespace rootpath
