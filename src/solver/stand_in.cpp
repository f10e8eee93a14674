#include "solver/stand_in.hpp"

#include <algorithm>
#include <numeric>

#include "roots/coincidence.hpp"
#include "roots/order.hpp"
#include "slp/enclosure.hpp"
#include "solver/approximator.hpp"
#include "solver/judged_call.hpp"

namespace rootpath {
namespace {

// Nothing where a coordinate leaves the range of double.
std::optional<Point> guess_of(const Approximator& values, const Point& point) {
  std::vector<Approximator::Number> arguments;
  for (const Cdouble& z : point.doubles()) arguments.emplace_back(z.re, z.im);
  std::vector<Cdouble> coordinates;
  for (const Approximator::Number& z : values(arguments)) {
    if (!std::isnormal(std::norm(z))) return std::nullopt;
    coordinates.push_back({z.real(), z.imag()});
  }
  return Point(std::move(coordinates));
}

void divide_by_largest(std::vector<Ball>& balls, const VariableGroup& group) {
  const std::size_t largest =
      std::ranges::max(group.variables, {}, [&](std::size_t j) { return modulus(balls[j].centre); });
  const Ball factor = apply(Function::reciprocal, balls[largest]);
  for (const std::size_t j : group.variables) balls[j] = balls[j] * factor;
}

// With its error, and the verdict on reality that this allows. Returns the worst relative error of a
// coordinate.
Wide enclose_image(PathResult& path, std::span<const int> scales, const StandIn& stand_in,
                   std::span<const VariableGroup> groups) {
  const int bits = path.point.bits() + double_bits;
  std::vector<Ball> balls;
  for (std::size_t j = 0; j < path.point.size(); ++j)
    balls.push_back({path.point.at(j, bits), std::ldexp(path.error, scales.empty() ? 0 : scales[j])});
  balls = enclose(stand_in.system.graph, stand_in.values, nodes_of(stand_in.system.variables), balls, bits);
  for (const VariableGroup& group : groups) {
    if (group.projective) divide_by_largest(balls, group);
  }
  const bool is_end = path.outcome == Outcome::singular || path.outcome == Outcome::nonisolated;
  const bool is_real = is_end && std::ranges::all_of(balls, [](const Ball& ball) {
                         return std::abs(widen(ball.centre).im) <= ball.radius;
                       });
  std::vector<Cmp> coordinates;
  path.error = 0;
  Wide worst = 0;
  for (const Ball& ball : balls) {
    worst =
        ball.radius < modulus(ball.centre) ? std::max(worst, ball.radius / modulus(ball.centre)) : HUGE_VALL;
    Rational z = std::isfinite(modulus(ball.centre)) ? exactly(ball.centre) : Rational{0, 0};
    if (is_real) z.im = 0;
    coordinates.push_back(rounded(z, bits));
    // A part that is set to zero moves by its error again.
    if (std::isfinite(ball.radius)) path.error = std::max(path.error, 2 * ball.radius);
  }
  path.point = Point(std::move(coordinates));
  path.reality = is_real ? Reality::real_not_proved : Reality::nonreal;
  return worst;
}

void take_refined(Solution& solution, std::span<const std::uint32_t> paths, Solution sure) {
  std::erase_if(solution.roots,
                [&](const Root& root) { return std::ranges::binary_search(paths, root.path); });
  for (Root& root : solution.roots) root.reality = solution.paths[root.path].reality;
  for (Root& root : sure.roots) {
    root.path = paths[root.path];
    for (std::uint32_t& other : root.other_paths) other = paths[other];
    solution.roots.push_back(std::move(root));
  }
  for (std::size_t k = 0; k < paths.size(); ++k) {
    PathResult& path = solution.paths[paths[k]];
    PathResult& end = sure.paths[k];
    path.point = std::move(end.point);
    path.error = end.error;
    path.residual = end.residual;
    path.condition = end.condition;
    path.most_bits = std::max(path.most_bits, end.most_bits);
    // The root is simple. If it looks otherwise in the deck's equations, digits are lacking.
    const bool is_lost = end.outcome == Outcome::bad_start || end.outcome == Outcome::nonisolated;
    path.outcome = is_lost ? Outcome::precision_limit : end.outcome;
    path.reality = end.reality;
    path.certified = end.certified;
  }
}

bool has_overlapping_roots(const Solution& solution, std::span<const int> scales) {
  if (std::ranges::none_of(solution.roots, &Root::singular)) return false;
  std::vector<std::uint32_t> paths;
  paths.reserve(solution.roots.size());
  for (const Root& root : solution.roots) paths.push_back(root.path);
  return !coinciding_endpoints(solution.paths, paths, scales, std::nullopt).empty();
}

}  // namespace

System with_all_values(const Problem& problem) {
  System system = problem.system;
  system.equations = with_values(system.graph, with_random_values(system.graph, problem),
                                 nodes_of(system.parameters), problem.final_parameters);
  system.randoms.clear();
  system.parameters.clear();
  return system;
}

VariableGroup affine_group(std::size_t variables) {
  VariableGroup all{false, std::vector<std::size_t>(variables)};
  std::iota(all.variables.begin(), all.variables.end(), 0);
  return all;
}

Setup certification_for(const MethodInput& input) {
  Problem problem = input.problem;
  problem.mode = Mode::certify;
  return set_up_supplied(problem, input.options, input.continuation.stop());
}

// Only certifying tries again with more digits, which close roots need.
Solution refined(const MethodInput& input, const Setup& certification, std::span<const Point> points,
                 int attempt) {
  JudgedSystem target = certification.target;
  target.exact = nullptr;
  target.required = Grade::none;
  const Effort effort =
      effort_for(certification.route.last_family().height, input.continuation.settings(), attempt);
  const auto carry = [&](Aim aim) {
    return carry_and_judge(input.continuation, call_on(certification.route, points, effort, aim), target,
                           input.options);
  };
  input.continuation.announce("", 0);
  input.continuation.expect(points.size());
  Solution solution = carry(Aim::sharpen);
  if (solution.has_doubts() || solution.count(Outcome::regular) < points.size())
    solution = carry(Aim::certify);
  return solution;
}

bool carry_back(const MethodInput& input, const Setup& certification, const StandIn& stand_in,
                Solution& solution) {
  const Approximator values(stand_in.system.graph, stand_in.values, nodes_of(stand_in.system.variables));
  std::vector<std::uint32_t> regular;
  std::vector<Point> points;
  bool has_digits = true;
  for (std::uint32_t p = 0; p < solution.paths.size(); ++p) {
    PathResult& path = solution.paths[p];
    const bool is_regular = path.outcome == Outcome::regular;
    std::optional<Point> guess =
        is_regular && path.point.is_double() ? guess_of(values, path.point) : std::nullopt;
    if (!guess && !path.point.empty()) {
      const Wide error = enclose_image(path, solution.variable_scales, stand_in, input.problem.system.groups);
      if (path.outcome == Outcome::singular && error > input.options.endgame.final_tolerance)
        has_digits = false;
    }
    if (!is_regular) continue;
    regular.push_back(p);
    points.push_back(std::move(guess).value_or(path.point));
  }
  take_refined(solution, regular, points.empty() ? Solution{} : refined(input, certification, points));
  // Refining knows nothing of the multiple roots, and may drop the digits that part a simple one from them.
  if (!points.empty() && has_overlapping_roots(solution, certification.target.scales))
    take_refined(solution, regular, refined(input, certification, points, attempt_at_full_depth));
  sort_roots(solution.roots, solution.paths);
  solution.variable_scales = certification.target.scales;
  if (!std::ranges::all_of(solution.roots, &Root::certified))
    solution.grade = std::min(solution.grade, Grade::counted);
  if (solution.has_doubts() || solution.count(Outcome::regular) < regular.size())
    solution.grade = Grade::none;
  solution.complete = solution.grade == Grade::proved;
  return has_digits;
}

}  // namespace rootpath
