#include "solver/witness/level_start.hpp"

#include "homotopy/survey.hpp"
#include "numeric/error.hpp"
#include "solver/judged_call.hpp"
#include "solver/stand_in.hpp"
#include "solver/witness/haste.hpp"

namespace rootpath {
namespace {

// For each equation, its multiples of the slack unknowns where the mixed equations vanish. Rounding them
// moves the roots off the variety a little, and those on it not at all.
std::vector<std::vector<Cdouble>> slack_multipliers(const Variety& variety, std::size_t codimension) {
  const std::vector<std::vector<Cdouble>> mixing = mixing_multipliers(variety, codimension);
  const std::size_t slacks = variety.equations.size() - codimension;
  std::vector<std::vector<Cdouble>> rows(variety.equations.size(), std::vector<Cdouble>(slacks));
  for (std::size_t k = 0; k < slacks; ++k) {
    rows[codimension + k][k] = {1, 0};
    for (std::size_t i = codimension; i-- > 0;) {
      for (std::size_t j = 0; j < mixing[i].size(); ++j) rows[i][k] -= mixing[i][j] * rows[i + 1 + j][k];
    }
  }
  return rows;
}

System slack_system(const Variety& variety, std::size_t codimension) {
  System system = space_of(variety);
  Graph& graph = system.graph;
  std::vector<NodeId> slacks;
  while (codimension + slacks.size() < variety.equations.size())
    slacks.push_back(system.variables.emplace_back(NamedSymbol{{}, graph.symbol()}).node);
  system.groups = {affine_group(system.variables.size())};
  for (const std::vector<Cdouble>& row : slack_multipliers(variety, codimension)) {
    LinearForm form{{}};
    form.insert(form.end(), row.begin(), row.end());
    system.equations.push_back(
        graph.subtract(variety.equations[system.equations.size()], expression_of(graph, form, slacks)));
  }
  for (const LinearForm& row : last_rows(random_flag(variety), variety.unknowns.size() - codimension))
    system.equations.push_back(expression_of(graph, row, variety.unknowns));
  return system;
}

}  // namespace

std::optional<LevelStart> LevelStart::find(Continuation& continuation, const Cascade& above,
                                           std::size_t codimension, std::uint64_t most_paths) {
  const Variety& variety = above.variety();
  try {
    Setup setup = set_up_solve({slack_system(variety, codimension)}, {.seed = variety.seed, .scale = false},
                               continuation.stop(), static_cast<double>(most_paths));
    if (setup.path_count == 0 || setup.path_count > most_paths) return std::nullopt;
    return LevelStart(continuation, above, codimension, std::move(setup));
  } catch (const InputError&) {
    return std::nullopt;  // Every start system is too large.
  }
}

// The depths go by the variety's own coefficients: the random ones are long, but close to nothing special.
LevelStart::LevelStart(Continuation& continuation, const Cascade& above, std::size_t codimension, Setup setup)
    : continuation_(continuation),
      above_(above),
      codimension_(codimension),
      setup_(std::move(setup)),
      effort_(above.effort()) {
  effort_.height.chain_digits = above.variety().chain_digits;
  effort_.sets_aside = true;
  setup_.target.first_depths_suffice = first_depths_suffice(effort_.height);
}

Cascade LevelStart::reach(Pace pace) const {
  continuation_.announce("codimension " + std::to_string(codimension_), 0);
  continuation_.expect(setup_.path_count);
  Call call = call_on_start_system(setup_, effort_);
  if (pace == Pace::hasty) return level_of(simple_roots_among(continuation_.carry(hasty(call))), pace);
  return level_of(carry_and_judge(continuation_, std::move(call), setup_.target, {}), Pace::thorough);
}

Cascade LevelStart::finish(const Level& hasty_level) const {
  return level_of(finish_and_judge(continuation_, call_on_start_system(setup_, effort_), setup_.target,
                                   hasty_level.solution.paths),
                  Pace::thorough);
}

Cascade LevelStart::level_of(Solution solution, Pace pace) const {
  Cascade level = above_;
  level.descend(codimension_, std::move(solution), pace);
  return level;
}

}  // namespace rootpath
