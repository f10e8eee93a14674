#include "solver/blocks.hpp"

#include <algorithm>
#include <deque>

#include "homotopy/survey.hpp"
#include "solver/stand_in.hpp"
#include "solver/sweep/lone_solver.hpp"
#include "solver/sweep/move.hpp"
#include "start/polyhedral/equation_blocks.hpp"

namespace rootpath {
namespace {

// Each block is compiled by itself, which takes as long as all the paths of a smaller system.
constexpr std::size_t least_unknowns = 12;
// Enough to fill the lanes of many threads.
constexpr std::size_t paths_under_way = 4096;

// The unknowns of later blocks are still zero.
using PartialRoot = std::vector<Cdouble>;

// The origin, and a unit vector for each unknown that the equation has.
Support occurrences_in(const System& system, Expr equation) {
  const std::vector<NodeId> nodes = system.graph.reachable(std::array{equation});
  Support support(1, Exponent(system.variables.size()));
  for (std::size_t j = 0; j < system.variables.size(); ++j) {
    if (std::ranges::binary_search(nodes, system.variables[j].node))
      support.emplace_back(support[0].size())[j] = 1;
  }
  return support;
}

std::size_t axis_of(const Exponent& unit) {
  return static_cast<std::size_t>(std::ranges::find(unit, 1) - unit.begin());
}

template <class Item>
std::vector<Item> chosen(const std::vector<Item>& all, std::span<const std::size_t> places) {
  std::vector<Item> items;
  items.reserve(places.size());
  for (const std::size_t place : places) items.push_back(all[place]);
  return items;
}

bool is_linear(const System& system, const Block& block) {
  const std::array groups{affine_group(block.unknowns.size())};
  return std::ranges::all_of(written_degrees(system.graph, chosen(system.equations, block.equations),
                                             nodes_of(chosen(system.variables, block.unknowns)), groups),
                             [](const Degrees& degrees) { return degrees[0] <= 1; });
}

Problem family_of(const System& whole, const Block& block) {
  return {.system = {.graph = whole.graph,
                     .variables = chosen(whole.variables, block.unknowns),
                     .groups = {affine_group(block.unknowns.size())},
                     .equation_names = chosen(whole.equation_names, block.equations),
                     .equations = chosen(whole.equations, block.equations),
                     .parameters = chosen(whole.variables, block.given)}};
}

PartialRoot extended(PartialRoot root, const Block& block, const Point& own) {
  for (std::size_t k = 0; k < block.unknowns.size(); ++k)
    root[block.unknowns[k]] = narrow(own.approximate(k));
  return root;
}

// Each root so far, with each of the block's roots over it. None if any are lacking.
std::vector<PartialRoot> extend(Continuation& continuation, std::span<const PartialRoot> roots,
                                const Block& block, const std::shared_ptr<const Base>& base) {
  std::vector<PartialRoot> longer;
  longer.reserve(roots.size() * base->starts.size());
  continuation.expect(longer.capacity());
  std::deque<Move> moves;
  for (std::size_t done = 0; done < roots.size(); ++done) {
    if (block.given.empty()) {
      for (const Point& own : base->roots.points) longer.push_back(extended(roots[done], block, own));
      continue;
    }
    while (done + moves.size() < roots.size() && moves.size() * base->starts.size() < paths_under_way) {
      const ParameterValues values = exact_values(chosen(roots[done + moves.size()], block.given));
      if (!fits_lanes(values)) return {};
      moves.emplace_back(continuation, base, values);
    }
    const std::optional<Solution> ends = moves.front().finish();
    if (!ends) return {};
    moves.pop_front();
    for (const PathResult& end : ends->paths) {
      if (!std::isfinite(static_cast<double>(end.error))) return {};
      longer.push_back(extended(roots[done], block, end.point));
    }
  }
  return longer;
}

}  // namespace

std::vector<Block> split_into_blocks(const Problem& problem) {
  const System& system = problem.system;
  const std::size_t n = system.variables.size();
  if (n < least_unknowns || system.equations.size() != n || system.groups.empty() ||
      std::ranges::any_of(system.groups, &VariableGroup::projective)) {
    return {};
  }
  std::vector<Support> supports;
  supports.reserve(n);
  for (const Expr& equation : system.equations) supports.push_back(occurrences_in(system, equation));
  const EquationBlocks order = equation_blocks(supports).value_or(EquationBlocks{});
  std::vector<Block> blocks;
  for (const std::vector<int>& equations : order.blocks) {
    Block& block = blocks.emplace_back(Block{{equations.begin(), equations.end()}});
    std::vector<bool> is_used(n);
    for (const std::size_t i : block.equations) {
      block.unknowns.push_back(axis_of(supports[i][static_cast<std::size_t>(order.edges[i][1])]));
      for (const Exponent& unit : std::span(supports[i]).subspan(1)) is_used[axis_of(unit)] = true;
    }
    std::ranges::sort(block.unknowns);
    for (std::size_t j = 0; j < n; ++j) {
      if (is_used[j] && !std::ranges::binary_search(block.unknowns, j)) block.given.push_back(j);
    }
  }
  // The paths of a lone nonlinear block are the whole system's, and linear equations cost it little.
  const auto nonlinear =
      std::ranges::count_if(blocks, [&](const Block& one) { return !is_linear(system, one); });
  return nonlinear > 1 ? blocks : std::vector<Block>{};
}

std::optional<MethodResult> solve_by_blocks(const MethodInput& input, std::span<const Block> blocks) {
  Continuation& continuation = input.continuation;
  const System whole = with_all_values(input.problem);
  std::vector<std::shared_ptr<const Base>> bases;
  Grade grade = Grade::counted;
  double count = 1;
  double total_degree = 1;
  for (const Block& block : blocks) {
    continuation.announce("solving the blocks", 0);
    const Members members(family_of(whole, block), input.options.seed);
    GenericRoots generic = solve_generic(members, input.options, continuation, {.stop = continuation.stop()});
    if (!generic.lead_to_all() || generic.has_curves) return std::nullopt;
    grade = std::min(grade, generic.grade);
    count *= static_cast<double>(generic.points.size());
    total_degree *= members.root_bound();
    bases.push_back(std::make_shared<Base>(std::move(generic), members.square()));
  }
  if (count == total_degree && input.options.certify) grade = Grade::proved;
  if (grade < input.options.required || count > path_limit) return std::nullopt;
  require_memory_for(static_cast<std::uint64_t>(count), whole.variables.size());

  continuation.announce("solving the blocks", 0);
  std::vector<PartialRoot> roots(1, PartialRoot(whole.variables.size()));
  for (std::size_t k = 0; k < blocks.size(); ++k) roots = extend(continuation, roots, blocks[k], bases[k]);
  if (roots.empty()) return std::nullopt;
  const std::vector<Point> points(std::make_move_iterator(roots.begin()),
                                  std::make_move_iterator(roots.end()));
  Solution solution = refined(input, certification_for(input), points);
  const auto is_simple = [&](const Root& root) {
    return !root.singular && (root.certified || !input.options.certify);
  };
  if (solution.has_doubts() || std::ranges::count_if(solution.roots, is_simple) != std::ssize(points))
    return std::nullopt;
  solution.grade = grade;
  solution.complete = grade == Grade::proved;
  return MethodResult{std::move(solution), std::to_string(blocks.size()) + " blocks, one after another"};
}

}  // namespace rootpath
