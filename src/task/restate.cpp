#include "task/restate.hpp"

#include <algorithm>
#include <numbers>

#include "homotopy/survey.hpp"
#include "roots/order.hpp"
#include "slp/enclosure.hpp"
#include "task/number_styles.hpp"
#include "task/sharper_roots.hpp"

namespace rootpath {
namespace {

constexpr int guard_bits = 64;
// Covers the few roundings of a logarithm or a rotation, in units of the last place.
constexpr Wide roundings = 8;

// On its cut, a radical counts as principal on the side of the positive angles.
enum class Branch : std::uint8_t { principal, principal_on_cut, other_on_cut, other };

// The principal n-th root has its argument in (-pi/n, pi/n].
Branch branch_of(const Cmp& radical, Wide error, std::uint32_t index) {
  const int bits = radical.re.bits();
  const Wide size = modulus(radical);
  if (size <= error) return Branch::principal_on_cut;
  const Wide doubt = 2 * error / size + std::ldexp(roundings, -bits);
  const Mp argument = apply(Function::log, radical).im;
  const Wide margin = (pi(bits) / Mp(index) - argument.map(mpfr_abs)).to_wide();
  if (std::abs(margin) > doubt) return margin > 0 ? Branch::principal : Branch::other;
  return Mp() < argument ? Branch::principal_on_cut : Branch::other_on_cut;
}

template <class ErrorOf>
Branch branch_of(const Lifting& lifting, const Point& point, ErrorOf error) {
  Branch worst = Branch::principal;
  for (const auto [j, index] : lifting.radicals)
    worst = std::max(worst, branch_of(point.at(j, point.bits() + guard_bits), error(j), index));
  return worst;
}

void keep_principal_roots(const Lifting& lifting, const Problem& solved, const Options& options,
                          Solution& solution) {
  std::vector<Branch> branches(solution.paths.size());
  std::vector<std::uint32_t> on_cut;
  for (const Root& root : solution.roots) {
    const PathResult& result = solution.paths[root.path];
    const Branch branch =
        branch_of(lifting, result.point, [&](std::size_t j) { return error_of(solution, result, j); });
    branches[root.path] = branch;
    if (branch != Branch::principal && branch != Branch::other) on_cut.push_back(root.path);
  }
  if (!on_cut.empty()) {
    const Wide tolerance =
        tolerance_for_digits(deepest_digits(solved.system.graph, solved.system.equations, solved));
    const auto sharper = sharper_roots(solved.system, solved, options, solution, on_cut, tolerance);
    for (std::size_t i = 0; i < on_cut.size(); ++i) {
      const std::optional<PathResult>& result = sharper[i];
      if (result)
        branches[on_cut[i]] = branch_of(lifting, result->point, [&](std::size_t) { return result->error; });
    }
  }
  for (Root& root : solution.roots) {
    const Branch branch = branches[root.path];
    if (branch == Branch::principal) continue;
    // No number of digits proves that a point is on the cut, nor on which side of it.
    if (branch != Branch::other) {
      root.certified = solution.paths[root.path].certified = solution.complete = false;
      solution.grade = std::min(solution.grade, Grade::counted);
    }
    if (branch == Branch::principal_on_cut) continue;
    solution.paths[root.path].outcome = Outcome::not_a_root;
    for (const std::uint32_t path : root.other_paths) solution.paths[path].outcome = Outcome::not_a_root;
    if (solution.exact_count)
      *solution.exact_count -= std::min<std::uint64_t>(*solution.exact_count, root.multiplicity);
  }
  std::erase_if(solution.roots,
                [&](const Root& root) { return branches[root.path] > Branch::principal_on_cut; });
}

// While precision can still rise, the solver gives each coordinate that is not zero the tolerance relative to
// itself. This is the error that follows for the user's unknowns and their phasors.
Wide error_by_own_digits(const Lifting& lifting, const Options& options, const Solution& solution,
                         const PathResult& result) {
  if (options.tracker.strategy != PrecisionStrategy::adaptive ||
      result.most_bits >= options.tracker.most_bits)
    return HUGE_VALL;
  const std::size_t count = lifting.angle.size() + std::ranges::count(lifting.angle, true);
  Wide size = 0;
  for (std::size_t j = 0; j < count; ++j) {
    const Wide own = std::ldexp(modulus(result.point.approximate(j)), -solution.variable_scales[j]);
    if (own == 0) return HUGE_VALL;
    size = std::max(size, own);
  }
  return size * (options.endgame.final_tolerance + std::ldexp(roundings, -result.point.bits()));
}

// The solver's tolerance is relative to a point that includes the new unknowns, which are huge near a pole.
void refine_beside_poles(const Lifting& lifting, const Problem& solved, const Options& options,
                         Solution& solution) {
  std::vector<std::uint32_t> paths;
  Wide tolerance = options.endgame.final_tolerance;
  for (const Root& root : solution.roots) {
    const PathResult& result = solution.paths[root.path];
    Wide size = 0;
    Wide error = 0;
    for (std::size_t j = 0; j < lifting.angle.size(); ++j) {
      size = std::max(size, lifting.angle[j] ? 1 : modulus(result.point.approximate(j)));
      error = std::max(error, error_of(solution, result, j));
    }
    const Wide wanted = options.endgame.final_tolerance * (size > 0 ? size : 1);
    if (root.singular || error <= wanted) continue;
    Wide norm = 0;
    for (std::size_t j = 0; j < result.point.size(); ++j)
      norm = std::max(norm, modulus(result.point.approximate(j)));
    paths.push_back(root.path);
    tolerance = std::min(tolerance, wanted / norm);
  }
  if (paths.empty()) return;
  // One error serves all coordinates, each at its own scale.
  const auto [least, most] = std::ranges::minmax(solution.variable_scales);
  const auto sharper =
      sharper_roots(solved.system, solved, options, solution, paths, std::ldexp(tolerance, least - most));
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const std::optional<PathResult>& sharp = sharper[i];
    PathResult& result = solution.paths[paths[i]];
    if (sharp && std::ldexp(sharp->error, -least) < result.error) {
      result.point = sharp->point;
      result.error = std::ldexp(sharp->error, -least);
    } else {
      // Rounding may have put the point on the pole itself, where Newton's method cannot start.
      result.error = std::min(result.error, error_by_own_digits(lifting, options, solution, result));
    }
  }
}

// -i log z. MPFR would take longer over the angles of a root than its path did.
Cmp angle_of(const Cmp& z, bool is_double) {
  if (!is_double) {
    const Cmp logarithm = apply(Function::log, z);
    return {logarithm.im, -logarithm.re};
  }
  const Cdouble near = narrow(z);
  return {std::atan2(near.im, near.re), -std::log(modulus(near))};
}

// `solution` still has the scales of the polynomial system.
void restate_point(const Lifting& lifting, const Solution& solution, PathResult& result) {
  const Point& point = result.point;
  if (point.empty()) return;
  const int bits = point.bits();
  const std::size_t count = lifting.angle.size();
  std::vector<Cmp> coordinates;
  coordinates.reserve(count);
  Wide error = std::ranges::count(lifting.angle, false) > 0 ? result.error : 0;
  for (std::size_t j = 0, inverse = count; j < count; ++j) {
    if (!lifting.angle[j]) {
      coordinates.push_back(point.at(j, bits));
      continue;
    }
    // The phasor or its inverse, whichever is known to more digits.
    const auto relative_error = [&](std::size_t k) {
      return error_of(solution, result, k) / modulus(point.approximate(k));
    };
    const std::size_t other = inverse++;
    const std::size_t k = relative_error(j) <= 2 * relative_error(other) ? j : other;
    Cmp angle = angle_of(point.at(k, bits), point.is_double());
    if (k != j) angle = -angle;
    const Wide share = relative_error(k);
    const Wide own =
        (share < 1 ? share / (1 - share) : HUGE_VALL) + std::ldexp(roundings * (1 + modulus(angle)), -bits);
    if (angle.re < Mp(-3) && (angle.re + pi(bits)).to_wide() <= own) angle.re = pi(bits);
    if (angle.re.is_zero()) angle.re = Mp::zero(bits);  // Without a sign.
    error = std::max(error, 2 * own);
    coordinates.push_back(angle);
  }
  result.point = compact_point(std::move(coordinates));
  result.error = error;
}

// The solver sets to zero what it cannot tell from zero, but it has not seen the angles.
bool may_be_real(const Lifting& lifting, const Options& options, const Solution& solution, const Root& root) {
  const PathResult& result = solution.paths[root.path];
  for (std::size_t j = 0; j < result.point.size(); ++j) {
    const Wide allowed = lifting.angle[j] || root.singular ? error_of(solution, result, j) : 0;
    if (std::abs(result.point.approximate(j).im) > std::max(allowed, options.imaginary_threshold.value_or(0)))
      return false;
  }
  return true;
}

// In a real system the conjugate of a root is a root. Where all are known and no other is near, it is
// therefore the root itself. Nearness is seen along one direction, with the angles on their circles.
void prove_lone_roots_real(const Lifting& lifting, Solution& solution) {
  std::vector<std::pair<Wide, Root*>> places;
  Wide most_error = 0;
  for (Root& root : solution.roots) {
    const PathResult& result = solution.paths[root.path];
    Wide place = 0;
    Wide size = 0;
    for (std::size_t j = 0; j < result.point.size(); ++j) {
      const Wide x = std::ldexp(result.point.approximate(j).re, -solution.variable_scales[j]);
      const double twist = std::numbers::phi * static_cast<double>((j + 1) * (j + 1));
      place +=
          lifting.angle[j] ? std::sin(static_cast<double>(x) + std::fmod(twist, 1)) : x * std::sin(twist);
      size = std::max(size, std::abs(x));
    }
    places.emplace_back(place, &root);
    most_error = std::max(most_error, result.error + std::ldexp(roundings * (1 + size), -double_bits));
  }
  std::ranges::sort(places);
  const Wide reach = 2 * most_error * static_cast<Wide>(lifting.angle.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const bool alone = (i == 0 || places[i].first - places[i - 1].first > reach) &&
                       (i + 1 == places.size() || places[i + 1].first - places[i].first > reach);
    if (alone && places[i].second->reality == Reality::real_not_proved)
      places[i].second->reality = Reality::real;
  }
}

bool is_real(const System& system, const Problem& values) {
  const auto real = [](const Rational& z) { return sgn(z.im) == 0; };
  return has_real_coefficients(system.graph, system.equations) &&
         std::ranges::all_of(values.random_values, real) &&
         std::ranges::all_of(values.final_parameters, real);
}

// An angle with a large imaginary part has a tiny phasor, and loses digits on the way back.
bool lacks_digits(const Lifting& lifting, const Solution& solution, const PathResult& result,
                  Wide tolerance) {
  Wide size = 0;
  for (std::size_t j = 0; j < result.point.size(); ++j)
    size = std::max({size, modulus(result.point.approximate(j)), lifting.angle[j] ? Wide{1} : 0});
  return size > 0 && error_bound(solution, result) > tolerance * size;
}

// Newton's method on the user's own equations settles what the way back has left open.
void look_again(const Lifting& lifting, const Problem& solved, const Options& options, bool at_reality,
                Solution& solution) {
  const Wide tolerance = options.endgame.final_tolerance;
  std::vector<Root*> roots;
  std::vector<std::uint32_t> paths;
  for (Root& root : solution.roots) {
    const bool is_open = at_reality && root.reality == Reality::real_not_proved;
    if (root.singular || !(is_open || lacks_digits(lifting, solution, solution.paths[root.path], tolerance)))
      continue;
    roots.push_back(&root);
    paths.push_back(root.path);
  }
  if (roots.empty()) return;
  const auto sharper = sharper_roots(lifting.stated, solved, options, solution, paths, tolerance);
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const std::optional<PathResult>& sharp = sharper[i];
    if (!sharp) continue;
    PathResult& result = solution.paths[paths[i]];
    const bool is_open = roots[i]->reality == Reality::real_not_proved && !options.imaginary_threshold;
    if (is_open) roots[i]->reality = sharp->reality;
    if (sharp->error >= error_bound(solution, result) && !(is_open && sharp->reality == Reality::nonreal))
      continue;
    result.point = sharp->point;
    result.error = std::ldexp(sharp->error, -std::ranges::min(solution.variable_scales));
  }
}

// Each moves by less than the half of its error that `restate_point` holds in reserve.
void drop_imaginary_noise(const Lifting& lifting, bool real, PathResult& result) {
  std::vector<Cmp> coordinates = result.point.all(result.point.bits());
  for (std::size_t j = 0; j < coordinates.size(); ++j) {
    Mp& part = coordinates[j].im;
    if (lifting.angle[j] &&
        std::abs(part.to_wide()) <= (real ? result.error : std::ldexp(roundings, -part.bits())))
      part = Mp::zero(part.bits());
  }
  result.point = compact_point(std::move(coordinates));
}

}  // namespace

void restate(const Job& job, const Problem& solved, Solution& solution) {
  if (!job.lifting) return;
  const Lifting& lifting = *job.lifting;
  const Options& options = job.configuration.options;
  const std::size_t count = lifting.angle.size();
  const bool has_angles = std::ranges::count(lifting.angle, true) > 0;
  solution.variable_scales.resize(solved.system.variables.size());
  if (!lifting.radicals.empty()) keep_principal_roots(lifting, solved, options, solution);
  refine_beside_poles(lifting, solved, options, solution);
  for (PathResult& result : solution.paths) restate_point(lifting, solution, result);
  solution.variable_scales.resize(count);
  for (std::size_t j = 0; j < count; ++j) {
    if (lifting.angle[j]) solution.variable_scales[j] = 0;
  }
  for (Root& root : solution.roots) {
    if (has_angles || root.reality == Reality::nonreal)
      root.reality =
          may_be_real(lifting, options, solution, root) ? Reality::real_not_proved : Reality::nonreal;
  }
  if (has_angles && solution.complete && lifting.radicals.empty() && is_real(lifting.stated, solved))
    prove_lone_roots_real(lifting, solution);
  look_again(lifting, solved, options, has_angles, solution);
  for (const Root& root : solution.roots) {
    const auto finish = [&](std::uint32_t path) {
      solution.paths[path].reality = root.reality;
      if (has_angles) drop_imaginary_noise(lifting, root.reality != Reality::nonreal, solution.paths[path]);
    };
    finish(root.path);
    std::ranges::for_each(root.other_paths, finish);
  }
  sort_roots(solution.roots, solution.paths);
}

void apply_filter(Job& job, const Problem& solved, const Solution& solution) {
  if (!job.filter) return;
  const Selection all = select_roots(*job.filter, stated_system(job, solved.system), solved,
                                     job.configuration.options, solution);
  Selection& listed = job.selection.emplace(Selection{.on_bound = all.on_bound});
  const auto numbers = listed_numbers(job, solution);
  for (std::size_t k = 0; k < all.roots.size(); ++k) {
    if (!numbers[all.roots[k]]) continue;
    listed.roots.push_back(all.roots[k]);
    if (!all.values.empty()) listed.values.push_back(all.values[k]);
  }
}

void drop_lifting(Job& job) {
  if (!job.lifting) return;
  job.problem.system = std::exchange(job.lifting, {})->stated;
  job.problem.system.groups.clear();
}

void lift_start_points(Job& job) {
  job.problem.start_points = lifted_points(job, std::move(job.problem.start_points));
}

std::vector<Point> lifted_points(const Job& job, std::vector<Point> points) {
  if (!job.lifting) return points;
  const Problem& problem = job.problem;
  const System& stated = job.lifting->stated;
  std::vector<NodeId> symbols = nodes_of(stated.variables);
  for (const RandomConstant& random : stated.randoms) symbols.push_back(random.symbol.node);
  for (const NamedSymbol& parameter : stated.parameters) symbols.push_back(parameter.node);
  std::vector<Rational> constants = problem.random_values;
  const std::vector<Rational>& parameters =
      problem.mode == Mode::parameter_homotopy ? problem.start_parameters : problem.final_parameters;
  constants.insert(constants.end(), parameters.begin(), parameters.end());
  for (Point& point : points) {
    const int bits = point.bits();
    std::vector<Ball> values;
    for (const Cmp& z : point.all(bits + guard_bits)) values.push_back({z, 0});
    for (const Rational& constant : constants) values.push_back(enclose(constant, bits + guard_bits));
    std::vector<Cmp> coordinates;
    // The root of zero is not a number here. Nor is a pole, which the solver then refuses.
    for (const Ball& ball : enclose(stated.graph, job.lifting->values, symbols, values, bits + guard_bits)) {
      const bool finite = ball.centre.re.is_finite() && ball.centre.im.is_finite();
      coordinates.push_back(finite ? rounded(ball.centre, bits) : rounded(Cdouble{}, bits));
    }
    point = compact_point(std::move(coordinates));
  }
  return points;
}

}  // namespace rootpath
