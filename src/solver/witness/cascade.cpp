#include "solver/witness/cascade.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/error.hpp"
#include "slp/enclosure.hpp"
#include "solver/judged_call.hpp"
#include "solver/witness/haste.hpp"

namespace rootpath {
namespace {

// The two halves of a deformation are compared at this many points.
constexpr std::size_t weighing_points = 6;

// It is small, so that Newton's method works on the affine patch. Any other coordinate may be zero at the
// root.
std::vector<Point> some_point(const Variety& variety) {
  Random random(variety.seed, "first point");
  std::vector<Cdouble> point(variety.unknowns.size());
  for (Cdouble& z : point) z = random_coefficient(random, 0.25);
  return {Point(std::move(point))};
}

// The power of two that brings the product of the factors to the size of the equation, near these points.
// The first factor vanishes at them, and counts as much as any other.
long weight_of_product(const Graph& graph, const Variety& variety, Expr equation, const Slice& factors,
                       std::span<const Point> points) {
  const std::size_t stride = 1 + (points.size() - 1) / weighing_points;
  Wide total = 0;
  Wide count = 0;
  for (std::size_t k = 0; k < points.size(); k += stride) {
    const Point& point = points[k];
    const Ball value = enclose(graph, std::array{equation}, variety.unknowns, balls_around(point, 0),
                               point.bits() + double_bits)[0];
    if (value.contains_zero()) continue;
    total += std::log2(modulus(value.centre) / std::max(Wide{1}, largest_coordinate(point)));
    for (const LinearForm& factor : std::span(factors).subspan(1)) {
      Cwide sum = widen(factor[0]);
      for (std::size_t j = 0; j < point.size(); ++j) sum += widen(factor[j + 1]) * point.approximate(j);
      total -= std::log2(modulus(sum));
    }
    ++count;
  }
  return count == 0 ? 0 : std::lround(total / count);
}

// Most ends are only passed through, so a zero or an infinity there is taken just beyond a limit's depth.
Effort passing_through(Effort effort) {
  effort.depths.zero = std::max(effort.depths.zero, effort.depths.limit / 2);
  return effort;
}

Solution carry_at(Pace pace, Continuation& continuation, Call call, const JudgedSystem& judged) {
  if (pace == Pace::hasty) return simple_roots_among(continuation.carry(hasty(std::move(call))));
  if (pace == Pace::brisk) {
    if (std::optional<Solution> solution = carry_once(continuation, call, judged))
      return std::move(*solution);
  }
  return carry_and_judge(continuation, std::move(call), judged, {});
}

}  // namespace

Cascade::Cascade(Continuation& continuation, const Variety& variety, const Effort& effort)
    : Cascade(continuation, variety, effort, some_point(variety)) {}

// On linear equations Newton's method needs no good start.
Cascade::Cascade(Continuation& continuation, const Variety& variety, const Effort& effort,
                 std::span<const Point> start)
    : continuation_(continuation),
      variety_(variety),
      effort_(effort),
      random_(variety.seed, "regeneration"),
      level_{variety.unmixed, last_rows(random_flag(variety), variety.unknowns.size() - variety.unmixed)} {
  const Route in_place = family().in_place();
  Solution& solution = level_.solution;
  solution.paths = continuation_.carry(call_on(in_place, start, effort_, Aim::sharpen));
  for (std::uint32_t path = 0; path < solution.paths.size(); ++path) {
    const PathResult& end = solution.paths[path];
    if (end.outcome == Outcome::regular) {
      solution.roots.push_back({.path = path, .reality = end.reality, .certified = end.certified});
    } else if (!is_unresolved(end.outcome)) {
      ++solution.missing_roots;
    }
  }
  sort_roots([&] { return family().in_place(); });
}

const SlicedFamily& Cascade::family() {
  if (!family_) family_.emplace(variety_, level_.slice);
  return *family_;
}

Call Cascade::intersection(const Slice& factors, const std::shared_ptr<const Family>& deformation) {
  const std::uint64_t paths = factors.size() * level_.nonsolutions.size();
  if (paths > path_limit) {
    throw InputError(Fault::bad_size, "regeneration needs " + std::to_string(paths) +
                                          " paths for one equation, over the limit of " +
                                          std::to_string(path_limit));
  }
  Call call = call_on({{{deformation, {}}}}, level_.nonsolutions, passing_through(effort_));
  if (factors.size() == 1) return call;
  call.route.legs.insert(call.route.legs.begin(), family().in_place().legs[0]);
  auto moves = std::make_shared<std::vector<PathConstants>>();
  for (const LinearForm& factor : factors) moves->push_back(family().to_first_row(factor).legs[0].constants);
  call.start = [moves, start = call.start,
                count = static_cast<std::uint32_t>(call.paths.size())](std::uint32_t path) {
    return PathStart{start(path % count).point, (*moves)[path / count]};
  };
  call.paths.resize(paths);
  std::iota(call.paths.begin(), call.paths.end(), 0);
  return call;
}

std::uint64_t Cascade::next_paths() const {
  if (level_.nonsolutions.empty() || level_.slice.size() <= (variety_.projective ? 1 : 0)) return 0;
  return level_.nonsolutions.size() * static_cast<std::uint64_t>(degrees_of(variety_)[level_.codimension]);
}

Slice Cascade::slice_at(std::size_t codimension) const {
  return last_rows(level_.slice, level_.slice.size() + level_.codimension - codimension);
}

void Cascade::descend(std::size_t codimension, Solution solution, Pace pace) {
  level_ = {codimension, slice_at(codimension), std::move(solution)};
  level_.pace = pace;
  family_.reset();
  sort_roots([&] { return family().in_place(); });
}

void Cascade::leap_to(std::size_t codimension) {
  level_ = {codimension, slice_at(codimension)};
  family_.reset();
  continuation_.announce("codimension " + std::to_string(codimension), 0);
  level_.pace = Pace::hasty;
  level_.solution =
      simple_roots_among(ends_by_total_degree(continuation_, family(), passing_through(effort_)));
  sort_roots([&] { return family().in_place(); });
}

bool Cascade::descend(Pace pace) {
  if (next_paths() == 0) return false;
  const std::size_t next = level_.codimension;
  const int degree = degrees_of(variety_)[next];
  Slice factors{level_.slice[0]};
  while (std::ssize(factors) < degree) factors.push_back(random_form(random_, variety_.unknowns.size()));
  Slice slice = slice_at(next + 1);

  System system = space_of(variety_);
  Graph& graph = system.graph;
  // They have the same zeros as the mixed ones, and the local dimension test is quicker on short
  // coefficients.
  std::vector<Expr> plainest = cutting_equations(graph, variety_, slice.size());
  std::vector<Expr> target = mixed_equations(graph, variety_, next + 1);
  for (const LinearForm& row : slice) {
    target.push_back(expression_of(graph, row, variety_.unknowns));
    plainest.push_back(target.back());
  }
  const ProgramInputs inputs{{}, graph.symbol(), {}};
  const long weight = weight_of_product(graph, variety_, target[next], factors, level_.nonsolutions);
  std::vector<Expr> product{graph.number(exactly(random_coefficient(random_, 1)) * power_of_two(weight)),
                            plain(inputs.time)};
  for (const LinearForm& factor : factors) product.push_back(expression_of(graph, factor, variety_.unknowns));
  std::vector<Expr> moving = target;
  moving[next] = graph.add(graph.multiply(graph.subtract(graph.integer(1), plain(inputs.time)), target[next]),
                           graph.product(product));
  const std::shared_ptr<Family> deformation =
      make_family(std::move(system), std::move(moving), inputs, variety_.seed);
  deformation->height = variety_.height;
  deformation->homotopy.bounds_hold = true;

  Call call = intersection(factors, deformation);
  continuation_.announce("codimension " + std::to_string(next + 1), 0);
  continuation_.expect(call.paths.size());
  const JudgedSystem judged{.graph = deformation->graph.get(),
                            .equations = std::move(plainest),
                            .variables = variety_.unknowns,
                            .scales = std::vector<int>(variety_.unknowns.size())};
  level_ = {next + 1, std::move(slice), carry_at(pace, continuation_, std::move(call), judged)};
  level_.pace = pace;
  family_.reset();
  sort_roots([&] { return Route{{{deformation, {}}}}; });
  return true;
}

// That an equation does not vanish can be proved. That it does is believed once the root is sharp.
void Cascade::sort_roots(const std::function<Route()>& at_end) {
  const std::size_t first = level_.codimension;
  const bool has_surplus = first < variety_.equations.size();
  std::vector<PathResult> candidates;
  for (const Root& root : level_.solution.roots) {
    PathResult end = level_.solution.paths[root.path];
    end.point = leading_coordinates(end.point, variety_.unknowns.size());
    const bool vanishes = may_vanish(variety_, end.point, end.error, first);
    end.certified = root.certified && !has_surplus;
    if (root.singular && vanishes) {
      level_.on_variety.push_back({std::move(end), root.multiplicity, true, root.isolation_undecided});
    } else if (root.singular) {
      ++level_.singular_nonsolutions;
    } else if (vanishes) {
      candidates.push_back(std::move(end));
    } else {
      level_.nonsolutions.push_back(std::move(end.point));
    }
  }
  Effort deep = effort_;
  deep.tolerance = std::min(deep.tolerance, deep.depths.zero);
  deep.proves = false;
  std::vector<PathResult> sharp;
  if (has_surplus && !candidates.empty())
    sharp = continuation_.carry(call_on(at_end(), points_of(candidates), deep, Aim::sharpen));
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    if (has_surplus && sharp[k].outcome != Outcome::regular) {
      ++level_.solution.missing_roots;
    } else if (!has_surplus || may_vanish(variety_, sharp[k].point, sharp[k].error, first)) {
      level_.on_variety.push_back({std::move(candidates[k])});
    } else {
      level_.nonsolutions.push_back(std::move(sharp[k].point));
    }
  }
}

}  // namespace rootpath
