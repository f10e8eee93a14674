#include "task/tally.hpp"

namespace rootpath {

Tally tally_of(const Solution& solution) {
  Tally tally;
  tally.paths = solution.paths.size();
  for (const Root& root : solution.roots) {
    ++(root.finite ? tally.finite : tally.beyond_threshold);
    if (!root.finite) continue;
    tally.real += root.reality != Reality::nonreal ? 1 : 0;
    tally.real_not_proved += root.reality == Reality::real_not_proved ? 1 : 0;
    tally.singular += root.singular ? 1 : 0;
    tally.certified += root.certified ? 1 : 0;
    tally.undecided += root.isolation_undecided ? 1 : 0;
    tally.with_multiplicity += root.multiplicity;
  }
  for (const PathResult& path : solution.paths) {
    tally.infinite += path.outcome == Outcome::infinite ? 1 : 0;
    tally.nonisolated += path.outcome == Outcome::nonisolated ? 1 : 0;
    tally.not_roots += path.outcome == Outcome::not_a_root ? 1 : 0;
    tally.set_aside += path.outcome == Outcome::set_aside ? 1 : 0;
    tally.unresolved += is_unresolved(path.outcome) ? 1 : 0;
    tally.most_bits = std::max<int>(tally.most_bits, path.most_bits);
  }
  tally.resolved = solution.resolved();
  return tally;
}

}  // namespace rootpath
