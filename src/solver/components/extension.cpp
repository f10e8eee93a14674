#include "solver/components/extension.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "solver/components/decompose.hpp"
#include "solver/components/movable.hpp"

namespace rootpath {
namespace {

// Of the points in a file, relative to 1 or to their size.
constexpr Wide given_accuracy = 1e-9L;

// The product of the parts' points, on the product of their slices.
struct Product {
  Slice slice;
  std::vector<PathResult> points;
};

Product product_of(const Variety& variety, std::span<const KnownPart> parts) {
  const std::size_t unknowns = variety.unknowns.size();
  Random random(variety.seed, "free variables");
  const LinearForm free_values = random_form(random, unknowns - 1);
  std::vector<std::vector<Cmp>> points{to_user(variety, Point(free_values)).all(double_bits)};
  std::vector<ExactForm> forms;
  std::vector<bool> taken(unknowns);
  for (const KnownPart& part : parts) {
    for (const ExactForm& own : part.set.slice) {
      ExactForm& form = forms.emplace_back(unknowns + 1);
      form[0] = own[0];
      for (std::size_t j = 0; j < part.variables.size(); ++j) form[part.variables[j] + 1] = own[j + 1];
    }
    std::vector<std::vector<Cmp>> longer;
    for (std::vector<Cmp>& point : points) {
      for (const WitnessPoint& own : part.set.points) {
        for (std::size_t j = 0; j < part.variables.size(); ++j)
          point[part.variables[j]] = own.point.at(j, own.point.bits());
        longer.push_back(point);
      }
    }
    points = std::move(longer);
    for (const std::size_t j : part.variables) taken[j] = true;
  }
  Product product{scaled_slice(variety, forms)};
  for (std::size_t j = 0; j < unknowns; ++j) {
    if (taken[j]) continue;
    LinearForm& row = product.slice.emplace_back(unknowns + 1);
    row[0] = -free_values[j];
    row[j + 1].re = 1;
  }
  for (std::vector<Cmp>& coordinates : points) {
    PathResult& end =
        product.points.emplace_back(PathResult{from_user(variety, Point(std::move(coordinates)))});
    end.error = given_accuracy * std::max(Wide{1}, largest_coordinate(end.point));
  }
  return product;
}

[[noreturn]] void refuse() {
  throw InputError(Fault::conflict,
                   "the known components are not reduced components of some of this deck's equations; "
                   "the deck must hold the equations of the earlier runs, and then further ones");
}

}  // namespace

Decomposition extend(Continuation& continuation, const Problem& problem, const Options& options,
                     std::span<const KnownPart> parts, const ComponentScope& scope) {
  const Variety whole = make_variety(problem, options);
  const Effort effort = effort_for(whole.height, continuation.settings());
  const Product product = product_of(whole, parts);

  // The earlier equations are those that vanish on the product.
  Variety earlier = whole;
  earlier.equations.clear();
  earlier.unmixed = 0;
  std::vector<Expr> further;
  Variety single = earlier;
  for (const Expr& equation : whole.equations) {
    single.equations = {equation};
    const bool vanishes = std::ranges::all_of(
        product.points, [&](const PathResult& end) { return may_vanish(single, end.point, end.error); });
    (vanishes ? earlier.equations : further).push_back(equation);
  }
  const std::size_t codimension = whole.unknowns.size() - product.slice.size();
  if (earlier.equations.size() < codimension) refuse();
  const std::vector<PathResult> known =
      confirm_points(continuation, SlicedFamily(earlier, product.slice, true), product.points, effort);
  if (std::ranges::count(known, Outcome::regular, &PathResult::outcome) < std::ssize(known)) refuse();

  Decomposition result = blank_decomposition(whole);
  const Route to_flag =
      route_between(earlier, product.slice, last_rows(random_flag(whole), product.slice.size()));
  const std::vector<PathResult> start =
      carry_apart(continuation, std::array{to_flag}, points_of(known), effort)[0];
  result.doubts.lost_paths = known.size() - start.size();

  Variety tower = whole;
  tower.equations = mixed_equations(tower.graph, earlier, codimension);
  tower.unmixed = codimension;
  // The linear ones came first, and now go last.
  const auto linear = std::span(whole.equations).first(whole.unmixed);
  std::stable_partition(further.begin(), further.end(),
                        [&](Expr equation) { return std::ranges::count(linear, equation) == 0; });
  tower.equations.insert(tower.equations.end(), further.begin(), further.end());
  Cascade cascade(continuation, tower, effort, points_of(start));
  add_reduced_components(result, continuation, cascade, scope);
  // The proofs are about the mixed equations, which leave out any surplus of the earlier ones.
  for (WitnessSet& set : result.sets) {
    for (WitnessPoint& point : set.points)
      point.certified = point.certified && earlier.equations.size() == codimension;
  }
  return result;
}

}  // namespace rootpath
