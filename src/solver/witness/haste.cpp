#include "solver/witness/haste.hpp"

#include <algorithm>
#include <numbers>

#include "roots/coincidence.hpp"
#include "roots/order.hpp"
#include "slp/calculus.hpp"
#include "slp/enclosure.hpp"
#include "solver/conclusion.hpp"
#include "solver/stand_in.hpp"

namespace rootpath {
namespace {

// As Depths and Effort have them. Only a root that is very far out or nearly singular is lost to these.
constexpr Wide hasty_infinity = 1e-5L;
constexpr Wide hasty_norm = 1e-4L;
constexpr double hasty_endgame_share = 4;
// An end in the slice's coordinates is only a start for Newton's method.
constexpr Wide rough_tolerance = 1e-9L;
// The sizes of the equations are taken at this many points.
constexpr int weighing_points = 3;

using Vector = std::vector<Cwide>;

// The points base + u1 directions[0] + u2 directions[1] + ...
struct LinearSpace {
  Vector base;
  std::vector<Vector> directions;  // Orthonormal.

  [[nodiscard]] Point at(const Point& u) const {
    std::vector<Cdouble> x;
    x.reserve(base.size());
    for (std::size_t j = 0; j < base.size(); ++j) {
      Cwide sum = base[j];
      for (std::size_t k = 0; k < directions.size(); ++k) sum += directions[k][j] * u.approximate(k);
      x.push_back(narrow(sum));
    }
    return Point(std::move(x));
  }
};

// Gram and Schmidt's step. A last entry beyond the first `size` is carried along.
void append_orthonormal(std::vector<Vector>& basis, Vector row, std::size_t size) {
  for (const Vector& earlier : basis) {
    Cwide product;
    for (std::size_t j = 0; j < size; ++j) product += row[j] * conj(earlier[j]);
    for (std::size_t j = 0; j < row.size(); ++j) row[j] -= product * earlier[j];
  }
  Wide square = 0;
  for (std::size_t j = 0; j < size; ++j) square += norm(row[j]);
  for (Cwide& z : row) z = z * (1 / std::sqrt(square));
  basis.push_back(std::move(row));
}

// Where the unmixed equations, which are linear, and the slice's rows vanish.
LinearSpace space_within(const Variety& variety, const Slice& slice, Random& random) {
  const std::size_t size = variety.unknowns.size();
  Graph graph = variety.graph;
  const std::vector<Ball> origin = balls_around(Point(std::vector<Cdouble>(size)), 0);
  std::vector<Vector> rows;  // Each has its constant last.
  for (const Expr& equation : std::span(variety.equations).first(variety.unmixed)) {
    std::vector<Expr> entries = differentiate(graph, std::array{equation}, variety.unknowns);
    entries.push_back(equation);
    Vector row;
    for (const Ball& entry : enclose(graph, entries, variety.unknowns, origin, 2 * double_bits))
      row.push_back(widen(entry.centre));
    append_orthonormal(rows, std::move(row), size);
  }
  const std::size_t fixed = rows.size() + slice.size();
  for (std::size_t i = 0; rows.size() < size; ++i) {
    const LinearForm form = i < slice.size() ? slice[i] : random_form(random, size);
    Vector row;
    for (std::size_t j = 1; j <= form.size(); ++j) row.push_back(widen(form[j % form.size()]));
    append_orthonormal(rows, std::move(row), size);
  }
  LinearSpace space{Vector(size)};
  for (std::size_t i = 0; i < size; ++i) {
    Vector direction(size);
    for (std::size_t j = 0; j < size; ++j) direction[j] = conj(rows[i][j]);
    for (std::size_t j = 0; i < fixed && j < size; ++j) space.base[j] -= rows[i][size] * direction[j];
    if (i >= fixed) space.directions.push_back(std::move(direction));
  }
  return space;
}

// The powers of two that the equations' values are near, where each unknown has modulus 1.
std::vector<long> weights_of(const Graph& graph, std::span<const Expr> equations,
                             std::span<const NodeId> unknowns, Random& random) {
  std::vector<long> weights(equations.size());
  for (int k = 0; k < weighing_points; ++k) {
    std::vector<Cdouble> point(unknowns.size());
    for (Cdouble& z : point) z = random.phase();
    const std::vector<Ball> values =
        enclose(graph, equations, unknowns, balls_around(Point(std::move(point)), 0), 2 * double_bits);
    for (std::size_t i = 0; i < values.size(); ++i)
      weights[i] += values[i].contains_zero() ? 0 : std::ilogb(modulus(values[i].centre));
  }
  for (long& weight : weights) weight /= weighing_points;
  return weights;
}

// From u^d = 1, in each coordinate of the space, to the mixed equations.
std::shared_ptr<Family> total_degree_family(const Variety& variety, const LinearSpace& space,
                                            std::span<const int> degrees, Random& random) {
  System system{.graph = variety.graph, .groups = {affine_group(degrees.size())}};
  Graph& graph = system.graph;
  while (system.variables.size() < degrees.size()) system.variables.push_back({{}, graph.symbol()});
  const std::vector<NodeId> unknowns = nodes_of(system.variables);
  std::vector<Expr> coordinates;
  coordinates.reserve(space.base.size());
  for (std::size_t j = 0; j < space.base.size(); ++j) {
    LinearForm form{narrow(space.base[j])};
    for (const Vector& direction : space.directions) form.push_back(narrow(direction[j]));
    coordinates.push_back(expression_of(graph, form, unknowns));
  }
  const std::vector<Expr> mixed = mixed_equations(graph, variety, variety.unmixed + degrees.size());
  std::vector<Expr> moving =
      substitute(graph, std::span(mixed).subspan(variety.unmixed), variety.unknowns, coordinates);
  const std::vector<long> weights = weights_of(graph, moving, unknowns, random);
  const ProgramInputs inputs{{}, graph.symbol(), {}};
  const Expr t = plain(inputs.time);
  for (std::size_t i = 0; i < moving.size(); ++i) {
    const Expr gamma = graph.number(exactly(random_coefficient(random, 1)) * power_of_two(weights[i]));
    const Expr start = graph.subtract(graph.power(plain(unknowns[i]), degrees[i]), graph.integer(1));
    moving[i] = graph.add(graph.multiply(graph.subtract(graph.integer(1), t), moving[i]),
                          graph.product(std::array{gamma, t, start}));
  }
  std::shared_ptr<Family> family = make_family(std::move(system), std::move(moving), inputs, variety.seed);
  family->height = variety.height;
  family->homotopy.bounds_hold = true;
  return family;
}

std::vector<Point> roots_of_unity(std::span<const int> degrees) {
  std::vector<std::vector<Cdouble>> points(1);
  for (const int degree : degrees) {
    std::vector<std::vector<Cdouble>> longer;
    longer.reserve(points.size() * static_cast<std::size_t>(degree));
    for (int k = 0; k < degree; ++k) {
      const double angle = 2 * std::numbers::pi * k / degree;
      for (const std::vector<Cdouble>& point : points)
        longer.emplace_back(point).push_back({std::cos(angle), std::sin(angle)});
    }
    points = std::move(longer);
  }
  return {points.begin(), points.end()};
}

}  // namespace

Call hasty(Call call) {
  call.aim = Aim::plain_end;
  call.effort.endgame_share = hasty_endgame_share;
  call.effort.depths.infinity = hasty_infinity;
  call.effort.depths.norm = call.effort.depths.wished_norm = hasty_norm;
  return call;
}

Solution simple_roots_among(std::vector<PathResult> ends) {
  Solution solution{std::move(ends)};
  std::vector<std::uint32_t> paths;
  for (std::uint32_t p = 0; p < solution.paths.size(); ++p) {
    if (solution.paths[p].outcome == Outcome::regular) {
      paths.push_back(p);
    } else {
      solution.paths[p].outcome = Outcome::set_aside;
    }
  }
  if (paths.empty()) return solution;
  const std::vector<int> scales(solution.paths[paths[0]].point.size());
  for (const PathGroup& same : coinciding_endpoints(solution.paths, paths, scales, std::nullopt)) {
    for (const std::uint32_t p : std::span(same).subspan(1)) solution.paths[p].outcome = Outcome::set_aside;
  }
  for (const std::uint32_t p : paths) {
    const PathResult& end = solution.paths[p];
    if (end.outcome == Outcome::regular)
      solution.roots.push_back({.path = p, .reality = end.reality, .certified = end.certified});
  }
  sort_roots(solution.roots, solution.paths);
  return solution;
}

std::optional<Solution> carry_once(Continuation& continuation, Call call, const JudgedSystem& judged) {
  Solution solution{continuation.carry(std::move(call))};
  Findings findings;
  Judgement judgement =
      judge_paths(solution.paths, std::vector<std::uint8_t>(solution.paths.size(), 1), judged, {}, findings);
  if (!judgement.suspects.empty()) return std::nullopt;
  conclude_solution(solution, std::move(judgement), judged);
  return solution;
}

std::vector<PathResult> ends_by_total_degree(Continuation& continuation, const SlicedFamily& family,
                                             const Effort& effort) {
  const Variety& variety = family.variety();
  Random random(variety.seed, "total degree");
  const LinearSpace space = space_within(variety, family.slice(), random);
  const std::vector<int> all = degrees_of(variety);
  const auto degrees = std::span(all).subspan(variety.unmixed, space.directions.size());
  const std::vector<Point> starts = roots_of_unity(degrees);
  Effort rough = effort;
  rough.tolerance = rough.depths.zero = rough_tolerance;
  rough.proves = false;
  continuation.expect(starts.size());
  std::vector<PathResult> ends = continuation.carry(
      hasty(call_on({{{total_degree_family(variety, space, degrees, random), {}}}}, starts, rough)));

  std::vector<Point> found;
  for (PathResult& end : ends) {
    if (!end.point.empty()) end.point = space.at(end.point);
    if (end.outcome == Outcome::regular) found.push_back(end.point);
  }
  std::vector<PathResult> sharp = continuation.carry(call_on(family.in_place(), found, effort, Aim::certify));
  for (std::size_t k = 0; PathResult & end : ends) {
    if (end.outcome != Outcome::regular) continue;
    sharp[k].steps = end.steps;
    end = std::move(sharp[k++]);
  }
  return ends;
}

}  // namespace rootpath
