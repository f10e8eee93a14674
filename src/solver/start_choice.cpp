#include "solver/start_choice.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "solver/solver.hpp"
#include "start/product/bezout_bound.hpp"
#include "start/product/group_search.hpp"

namespace rootpath {
namespace {

// A path's cost in nanoseconds: a fixed part, and parts for each term and for the eliminations.
constexpr double path_overhead = 6000;
constexpr double cost_per_term = 30;
constexpr double cost_per_cube = 6;
// Against a path from a linear product to a root: one that diverges, and a polyhedral one, which is
// tracked twice. Compiling the second homotopy costs as much as some more paths.
constexpr double divergent_path_cost = 6;
constexpr double polyhedral_path_cost = 2.5;
constexpr double polyhedral_overhead_paths = 16;
// A search may take this share of the tracking that it might save, up to a limit in operations.
constexpr double group_search_share = 0.02;
constexpr double most_group_operations = 2e7;
constexpr double cell_search_share = 0.5;
constexpr double most_cell_operations = 3e10;
// About an hour, for a search that the user asks for.
constexpr double most_requested_cell_operations = 4e12;

std::vector<VariableGroup> merge_affine(const std::vector<VariableGroup>& groups) {
  std::vector<VariableGroup> merged;
  VariableGroup affine;
  for (const VariableGroup& group : groups) {
    if (group.projective) merged.push_back(group);
    if (!group.projective)
      affine.variables.insert(affine.variables.end(), group.variables.begin(), group.variables.end());
  }
  std::sort(affine.variables.begin(), affine.variables.end());
  if (!affine.variables.empty()) merged.insert(merged.begin(), std::move(affine));
  return merged;
}

bool is_affine(const std::vector<VariableGroup>& groups) {
  return std::ranges::none_of(groups, &VariableGroup::projective);
}

StartChoice in_groups(const SystemShape& shape, std::vector<VariableGroup> groups, const Options& options) {
  const ProductShape product = shape.product_shape(groups);
  StartChoice choice{std::move(groups), 1, true, {}, {}};
  if (choice.groups.size() == 1) {
    for (const ProductShape::Equation& equation : product.equations) choice.paths *= equation.degrees[0];
    return choice;
  }
  choice.product.emplace(product, options.seed, options.start != StartKind::groups, !options.plain_homotopy);
  choice.paths = choice.product->path_count();
  choice.count_is_exact = choice.product->count_is_exact();
  return choice;
}

StartChoice in_best_groups(const SystemShape& shape, double budget, const Options& options) {
  std::vector<VariableGroup> groups;
  for (const std::vector<int>& group :
       search_groups(shape.supports(), static_cast<std::uint64_t>(budget)).groups) {
    groups.push_back({false, {group.begin(), group.end()}});
  }
  return in_groups(shape, std::move(groups), options);
}

std::optional<MixedSubdivision> cells_within(const std::vector<Support>& supports, double budget,
                                             const Options& options, const std::atomic<bool>* stop) {
  CellSearchOptions search{.seed = options.seed,
                           .threads = options.threads > 0 ? options.threads : available_cores(),
                           .stop = stop};
  if (budget < static_cast<double>(search.budget)) search.budget = static_cast<std::uint64_t>(budget);
  return find_mixed_cells(supports, search);
}

StartChoice polyhedral_choice(std::vector<VariableGroup> groups, MixedSubdivision cells) {
  return {std::move(groups), cells.mixed_volume, true, {}, std::move(cells)};
}

double paths_of(const StartChoice& choice) { return choice.count_is_exact ? choice.paths.get_d() : HUGE_VAL; }

StartChoice choose_fastest(const SystemShape& shape, const std::vector<VariableGroup>& deck_groups,
                           const Options& options, const std::atomic<bool>* stop, double rival_paths) {
  const std::vector<VariableGroup> merged = merge_affine(deck_groups);
  StartChoice best = in_groups(shape, merged, options);
  const auto consider = [&](StartChoice other) {
    if (paths_of(other) < paths_of(best)) best = std::move(other);
  };
  if (deck_groups.size() > merged.size()) consider(in_groups(shape, deck_groups, options));
  if (!is_affine(deck_groups) || shape.supports().empty() || attains_total_degree(shape.supports()))
    return best;

  const auto cost_to_beat = [&] { return std::min(paths_of(best), rival_paths) * shape.path_cost(); };
  // The groups that a user gives are taken to be the best ones.
  if (deck_groups.size() == 1) {
    consider(
        in_best_groups(shape, std::min(cost_to_beat() * group_search_share, most_group_operations), options));
  }
  const double paths = paths_of(best);
  const double budget = std::min(cost_to_beat() * cell_search_share, most_cell_operations);
  const bool too_few = paths * divergent_path_cost <= polyhedral_overhead_paths;
  if (too_few || (deck_groups.size() > 1 && expected_cell_operations(shape.supports(), paths) > budget &&
                  budget < most_cell_operations))
    return best;
  std::optional<MixedSubdivision> cells = cells_within(shape.supports(), budget, options, stop);
  if (!cells) return best;
  best.mixed_volume = cells->mixed_volume;
  const auto volume = static_cast<double>(cells->mixed_volume);
  const double product_cost = volume + divergent_path_cost * (paths - volume);
  if (product_cost <= polyhedral_path_cost * volume + polyhedral_overhead_paths) return best;
  return polyhedral_choice(merged, std::move(*cells));
}

std::string why_no_cells(const SystemShape& shape, const std::vector<VariableGroup>& groups) {
  if (!is_affine(groups)) return "the deck has a projective group";
  return shape.supports().empty() ? "the equations are too large to expand"
                                  : "the search for mixed cells is too large";
}

}  // namespace

SystemShape::SystemShape(const Graph& graph, std::span<const SurveyedEquation> equations,
                         const Squaring& squaring, std::span<const NodeId> variables)
    : graph_(graph), equations_(equations), variables_(variables) {
  const bool expanded =
      std::ranges::all_of(equations, [](const SurveyedEquation& e) { return e.expansion.has_value(); });
  const Exponent origin(variables.size());
  std::vector<Expr> written;
  for (const std::size_t kept : squaring.kept) {
    const bool is_mixed = rows_.size() + squaring.unmixed < squaring.kept.size();
    std::vector<std::size_t>& row =
        rows_.emplace_back(is_mixed ? squaring.surplus : std::vector<std::size_t>{});
    row.push_back(kept);
    written.push_back(equations[kept].written);
    if (expanded) supports_.push_back(joined_support(row, {origin}));
  }
  const auto n = static_cast<double>(rows_.size());
  path_cost_ = path_overhead + cost_per_cube * n * n * n;
  for (const NodeId node : graph.reachable(written))
    path_cost_ += cost_per_term * static_cast<double>(graph.terms(node).size() + graph.factors(node).size());
}

Support SystemShape::joined_support(const std::vector<std::size_t>& row, Support support) const {
  for (const std::size_t i : row)
    support.insert(support.end(), equations_[i].terms.support.begin(), equations_[i].terms.support.end());
  std::sort(support.begin(), support.end());
  support.erase(std::unique(support.begin(), support.end()), support.end());
  return support;
}

std::vector<Support> SystemShape::torus_supports() const {
  std::vector<Support> supports;
  supports.reserve(rows_.size());
  for (const std::vector<std::size_t>& row : rows_) supports.push_back(joined_support(row, {}));
  return supports;
}

std::vector<Degrees> SystemShape::degrees_of(const Graph& graph, std::span<const SurveyedEquation> equations,
                                             std::span<const NodeId> variables,
                                             std::span<const VariableGroup> groups) {
  std::vector<Degrees> degrees;
  for (const SurveyedEquation& equation : equations) {
    if (!equation.expansion) {
      degrees.push_back(written_degrees(graph, std::array{equation.written}, variables, groups)[0]);
      continue;
    }
    Degrees& highest = degrees.emplace_back(groups.size());
    for (const Exponent& exponent : equation.terms.support) {
      for (std::size_t g = 0; g < groups.size(); ++g) {
        int degree = 0;
        for (const std::size_t j : groups[g].variables) degree += exponent[j];
        highest[g] = std::max(highest[g], degree);
      }
    }
  }
  return degrees;
}

ProductShape SystemShape::product_shape(std::span<const VariableGroup> groups) const {
  ProductShape shape;
  for (const VariableGroup& group : groups)
    shape.groups.push_back({{group.variables.begin(), group.variables.end()}, group.projective});
  const std::vector<Degrees> degrees = degrees_of(graph_, equations_, variables_, groups);
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    ProductShape::Equation& equation =
        shape.equations.emplace_back(ProductShape::Equation{Degrees(groups.size()), {}});
    for (const std::size_t i : rows_[r]) {
      for (std::size_t g = 0; g < groups.size(); ++g)
        equation.degrees[g] = std::max(equation.degrees[g], degrees[i][g]);
    }
    for (std::size_t j = 0; groups.size() > 1 && j < variables_.size(); ++j) {
      if (supports_.empty() ||
          std::ranges::any_of(supports_[r], [&](const Exponent& e) { return e[j] != 0; })) {
        equation.variables.push_back(static_cast<int>(j));
      }
    }
  }
  return shape;
}

StartChoice choose_start(const SystemShape& shape, const std::vector<VariableGroup>& deck_groups,
                         const Options& options, const std::atomic<bool>* stop, double rival_paths) {
  if (options.start == StartKind::automatic)
    return choose_fastest(shape, deck_groups, options, stop, rival_paths);
  if (options.start == StartKind::groups) return in_groups(shape, deck_groups, options);
  if (options.start == StartKind::total_degree) return in_groups(shape, merge_affine(deck_groups), options);
  std::optional<MixedSubdivision> cells;
  if (is_affine(deck_groups) && !shape.supports().empty())
    cells = cells_within(shape.supports(), most_requested_cell_operations, options, stop);
  if (!cells) {
    throw InputError(Fault::conflict, "there is no polyhedral start system, because " +
                                          why_no_cells(shape, deck_groups) + "; use --start auto");
  }
  return polyhedral_choice(merge_affine(deck_groups), std::move(*cells));
}

std::optional<std::uint64_t> least_root_bound(const SystemShape& shape, const StartChoice& choice,
                                              const Options& options, const std::atomic<bool>* stop) {
  if (options.required < Grade::proved || choice.mixed_volume || choice.cells || !is_affine(choice.groups) ||
      shape.supports().empty())
    return choice.mixed_volume;
  const std::optional<MixedSubdivision> cells =
      cells_within(shape.supports(), most_cell_operations, options, stop);
  return cells ? std::optional(cells->mixed_volume) : std::nullopt;
}

std::vector<RootBound> root_bounds(const SystemShape& shape, const System& system, const Options& options) {
  const auto text = [](const StartChoice& choice) {
    return (choice.count_is_exact ? "" : "at least ") + choice.paths.get_str();
  };
  Options as_given = options;
  as_given.start = StartKind::groups;
  std::vector<RootBound> bounds{
      {"total degree", text(in_groups(shape, merge_affine(system.groups), as_given))},
      {"the deck's groups", text(in_groups(shape, system.groups, as_given))}};
  if (!is_affine(system.groups) || shape.supports().empty()) {
    bounds.push_back({"mixed volume", "not computed: " + why_no_cells(shape, system.groups)});
    return bounds;
  }
  const StartChoice searched = in_best_groups(shape, most_group_operations, {.seed = options.seed});
  bounds.push_back({"groups " + describe_groups(system, searched.groups), text(searched)});
  // Where the larger volume is known, so is the cost of a search for the other.
  const bool attained = attains_total_degree(shape.supports());
  const bool hopeless =
      attained &&
      expected_cell_operations(shape.supports(), total_degree(shape.supports())) > most_cell_operations;
  const auto volume = [&](const std::vector<Support>& supports) {
    const std::optional<MixedSubdivision> cells =
        hopeless ? std::nullopt : cells_within(supports, most_cell_operations, options, nullptr);
    return cells ? std::to_string(cells->mixed_volume)
                 : "not computed: " + why_no_cells(shape, system.groups);
  };
  bounds.push_back({"mixed volume (roots with no zero coordinate)", volume(shape.torus_supports())});
  bounds.push_back(
      {"mixed volume with the origin (all roots)", attained ? bounds[0].count : volume(shape.supports())});
  return bounds;
}

std::string describe_groups(const System& system, std::span<const VariableGroup> groups) {
  std::string text;
  for (const VariableGroup& group : groups) {
    text += text.empty() ? "{" : " {";
    for (const std::size_t j : group.variables)
      text += system.variables[j].name + (j == group.variables.back() ? "}" : ", ");
  }
  return text;
}

}  // namespace rootpath
