#include "task/summary.hpp"

#include "platform/platform.hpp"
#include "task/grade_words.hpp"
#include "task/outcome_words.hpp"
#include "task/shown_roots.hpp"
#include "task/tally.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::size_t label_width = 20;
// More would bury the summary. `failed_paths` has every one.
constexpr std::size_t most_point_warnings = 20;

std::string proof_note(const Job& job, const Solution& solution, const Tally& tally) {
  if (!job.configuration.options.certify) return "not asked for";
  return concat(tally.certified, " of ", tally.finite,
                solution.complete ? "; complete: there is no other isolated root" : "");
}

std::string_view evidence_for(const Solution& solution) {
  if (!solution.evidence.empty() && !solution.has_doubts()) return solution.evidence;
  switch (solution.grade) {
    case Grade::proved:
      return "the certified roots are as many as a root bound";
    case Grade::counted:
      return solution.exact_count ? "an exact count modulo a prime confirms that no root is missing"
                                  : "an independent count confirms that no root is missing";
    case Grade::followed:
      return "that no root is missing rests on the followed paths alone";
    case Grade::estimated:
    case Grade::none:
      break;
  }
  return "roots may be missing";
}

void put_counts(std::string& out, const Job& job, const Solution& solution, const Tally& tally) {
  const auto row = [&](std::string_view label, std::uint64_t count, std::string_view note = {}) {
    out += summary_row(label, note.empty() ? concat(count) : concat(count, " (", note, ')'));
  };
  const auto row_if_any = [&](std::string_view label, std::uint64_t count, std::string_view note) {
    if (count != 0) row(label, count, note);
  };
  row("Paths", tally.paths, solution.retracked == 0 ? "" : concat(solution.retracked, " tracked again"));
  row("Finite roots", tally.finite,
      tally.with_multiplicity == tally.finite ? "" : concat(tally.with_multiplicity, " with multiplicity"));
  row("  real", tally.real, tally.real_not_proved == 0 ? "" : concat(tally.real_not_proved, " not proved"));
  row("  singular", tally.singular,
      tally.singular != 0 && job.configuration.files.nonsingular_only
          ? "left out of the files, as the deck asks"
          : "");
  row_if_any("  undecided", tally.undecided, "singular, and not known to be isolated");
  out += summary_row("  certified", proof_note(job, solution, tally));
  row_if_any("Beyond threshold", tally.beyond_threshold, "roots that reach EndpointFiniteThreshold");
  row("At infinity", tally.infinite,
      tally.infinite == 0 || solution.least_infinite_norm == 0 || solution.grade >= Grade::counted
          ? ""
          : concat("each followed to a norm of ", Significant{solution.least_infinite_norm, 2}, " or more"));
  row_if_any("Non-isolated", tally.nonisolated,
             "paths that end on a curve or surface; see nonisolated_solutions, or run 'solve components'");
  row_if_any("Not roots", tally.not_roots,
             job.lifting && !job.lifting->radicals.empty()
                 ? "endpoints on another branch of a radical, or that surplus equations exclude"
                 : "endpoints that the surplus equations exclude");
  row_if_any("Set aside", tally.set_aside,
             solution.has_curves ? "paths to infinity, or to curves or surfaces that 'solve components' finds"
                                 : "paths for which the count leaves no root");
  row("Unresolved", tally.unresolved);
}

std::string_view degeneracy_note(Degeneracy degeneracy) {
  switch (degeneracy) {
    case Degeneracy::singular_everywhere:
      return "The Jacobian is singular everywhere, so there is no isolated root; 'solve components' finds "
             "any others.\n";
    case Degeneracy::inconsistent:
      return "The equations contradict one another, so there is no root.\n";
    case Degeneracy::none:
      break;
  }
  return {};
}

}  // namespace

std::string summary_row(std::string_view label, std::string_view value) {
  return concat(padded(concat(label, ": "), label_width), value, '\n');
}

std::string time_row(double seconds) { return summary_row("Time", concat(Seconds{seconds}, " s")); }

std::string summarise(const Job& job, const System& system, const HomotopyFacts& facts,
                      const Solution& solution) {
  const Tally tally = tally_of(solution);
  std::string out = shown_roots(job, system, solution);
  out += degeneracy_note(solution.degeneracy);
  if (job.format != DeckFormat::bertini) {
    std::string order;
    for (const NamedSymbol& variable : system.variables)
      append(order, order.empty() ? "" : ", ", variable.name);
    out += summary_row("Variable order", order);
  }
  if (!facts.description.empty()) out += summary_row("Start system", facts.description);
  put_counts(out, job, solution, tally);
  out += doubts_about(solution);
  out += summary_row("Grade", concat(name_of(solution.grade), " (", evidence_for(solution), ')'));
  out += summary_row("Highest precision", concat(std::max(tally.most_bits, double_bits), " bits"));
  out += summary_row("Seed", concat(job.configuration.options.seed));
  return out;
}

std::string doubts_about(const Solution& solution) {
  std::string out;
  for (const OutcomeWords& words : all_outcome_words()) {
    const std::uint64_t count = is_unresolved(words.outcome) ? solution.count(words.outcome) : 0;
    if (count != 0) append(out, "  ", counted(count, "path"), ": ", words.cause, "; ", words.remedy, '\n');
  }
  if (solution.missing_conjugates != 0) {
    append(out, "  ", counted(solution.missing_conjugates, "root"),
           ": the system is real, but the conjugate was not found; try another --seed\n");
  }
  if (solution.missing_roots != 0) {
    append(out, "  ", counted(solution.missing_roots, "root"),
           ": missing, by an exact count modulo a prime; a huge root may have been taken for infinity, or "
           "close roots for a multiple one",
           solution.count_is_upper_bound
               ? ", unless the irrational constants have a relation that the count does not know"
               : "",
           '\n');
  }
  if (solution.unreached_roots != 0) {
    append(out, "  ", counted(solution.unreached_roots, "root"),
           ": counted, but not reached by monodromy; the count may be too high, or the family may have other "
           "components; try --start auto\n");
  }
  if (solution.excess_roots != 0) {
    append(
        out, "  ", counted(solution.excess_roots, "root"),
        ": more than an exact count modulo a prime allows; a point may lie on a curve, or only nearly solve "
        "the equations\n");
  }
  if (solution.short_of_paths != 0) {
    append(out, "  ", counted(solution.short_of_paths, "singular root"),
           ": fewer paths arrived than the multiplicity; try another --seed\n");
  }
  if (!solution.has_doubts() && solution.grade == Grade::none && !solution.evidence.empty()) {
    append(out, "  Monodromy: ", solution.evidence, "; try another --seed\n");
  } else if (!solution.has_doubts() && solution.grade < solution.required) {
    append(out, "  The grade is '", name_of(solution.grade), "', and --require asks for '",
           name_of(solution.required), "': ",
           solution.required == Grade::proved ? "no root bound is as low as the number of certified roots"
                                              : "no count could confirm the roots",
           '\n');
  }
  return out;
}

void warn_of_start_points(const Job& job, const Solution& solution, const Warn& warn) {
  const bool tracked = !job.sharpen_only;
  std::size_t count = 0;
  for (std::size_t path = 0; path < std::min(job.start_lines.size(), solution.paths.size()); ++path) {
    const PathResult& result = solution.paths[path];
    const bool bad = result.outcome == Outcome::bad_start;
    if (!(bad || (tracked && result.start_repaired)) || ++count > most_point_warnings) continue;
    warn(concat(job.start_name, ':', job.start_lines[path],
                ": warning: ", tracked ? "start point " : "point ", job.configuration.files.number_of(path),
                " does not solve the ", tracked ? "start system" : "system",
                bad ? ", and Newton's method could not repair it" : "; Newton's method repaired it"));
  }
  if (count > most_point_warnings) {
    warn(concat(job.start_name, ": warning: nor do ", counted(count - most_point_warnings, "more point")));
  }
  const std::vector<bool>& chosen = job.configuration.files.chosen;
  std::size_t singular = 0;
  for (std::size_t path = 0; path < std::min(chosen.size(), solution.paths.size()); ++path) {
    if (chosen[path] && solution.paths[path].outcome == Outcome::singular) ++singular;
  }
  if (singular != 0) {
    warn(concat(job.start_name, ": warning: ", counted(singular, "singular point"),
                " cannot be sharpened from here; solve the deck again with SharpenDigits or --digits"));
  }
}

std::string statistics(const Solver& solver, const Solution& solution, double seconds) {
  std::uint64_t steps = 0;
  std::uint64_t rejected = 0;
  for (const PathResult& path : solution.paths) {
    steps += path.steps;
    rejected += path.rejected_steps;
  }
  constexpr int digits = 6;
  std::string out = concat(
      "stats.seconds ", Significant{seconds, digits}, "\nstats.instruction_set ", solver.instruction_set(),
      "\nstats.paths ", solution.paths.size(), "\nstats.retracked ", solution.retracked, "\nstats.steps ",
      steps, "\nstats.rejected_steps ", rejected, "\nstats.peak_memory_kb ", peak_memory_kb(), '\n');
  for (std::size_t i = 0; i < Workload::names.size(); ++i) {
    const Workload::Share& share = solver.workload().shares[i];
    const std::string prefix = concat("stats.", Workload::names[i]);
    const Wide lane_use = share.lane_slots == 0 ? 0 : static_cast<Wide>(share.lane_steps) / share.lane_slots;
    append(out, prefix, ".seconds ", Significant{share.seconds, digits}, '\n', prefix, ".steps ",
           share.lane_steps, '\n', prefix, ".lane_use ", Significant{lane_use}, '\n');
  }
  return out;
}

}  // namespace rootpath
