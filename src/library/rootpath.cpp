#include "rootpath/rootpath.hpp"

#include "numeric/error.hpp"
#include "parser/terms.hpp"
#include "task/job.hpp"
#include "task/number_styles.hpp"
#include "task/summary.hpp"

namespace rootpath {
namespace {

Choices choices_for(const SolveOptions& options) {
  if (options.digits && (*options.digits < 1 || *options.digits > digits_limit)) {
    throw InputError(Fault::other, concat("digits must be from 1 to ", digits_limit));
  }
  if (options.threads < 0) throw InputError(Fault::other, "threads must not be negative");
  Choices choices;
  choices.seed = options.seed;
  choices.digits = options.digits;
  choices.threads = options.threads;
  choices.certify = options.certify;
  return choices;
}

std::vector<std::complex<double>> doubles_of(const Point& point) {
  std::vector<std::complex<double>> coordinates;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cdouble z = narrow(point.at(j, point.bits()));
    coordinates.emplace_back(z.re, z.im);
  }
  return coordinates;
}

FoundRoot describe(const Root& root, const Solution& solution) {
  const PathResult& path = solution.paths[root.path];
  FoundRoot found{doubles_of(path.point),
                  {},
                  error_bound(solution, path),
                  root.multiplicity,
                  root.reality != Reality::nonreal,
                  root.singular,
                  root.certified,
                  root.isolation_undecided};
  const int bits = path.point.bits();
  for (const Cmp& z : path.point.all(bits)) {
    found.decimals.push_back({concat(LongNumber{z.re, bits}), concat(LongNumber{z.im, bits})});
  }
  return found;
}

SolveResult solve_deck(Deck deck, const SolveOptions& options) {
  SolveResult result;
  const Choices choices = choices_for(options);
  const std::string name = "<text>";
  Job job = job_from_deck(std::move(deck), "", name, choices,
                          [&](std::string_view warning) { result.warnings.emplace_back(warning); });
  if (job.task != Task::solve || job.track_type != 0 || job.sharpen_only ||
      !job.problem.system.parameters.empty()) {
    throw InputError(Fault::conflict, "the deck's mode needs files, so it is for the command `solve` alone");
  }
  Solver solver(std::move(job.problem), job.configuration.options);
  const Solution solution = solver.solve();
  const System& system = solver.problem().system;
  for (const NamedSymbol& variable : system.variables) result.variables.push_back(variable.name);
  for (const Root& root : solution.roots) {
    if (root.finite) result.roots.push_back(describe(root, solution));
  }
  for (const std::uint32_t path : solution.nonisolated)
    result.nonisolated.push_back(doubles_of(solution.paths[path].point));
  result.paths = solution.paths.size();
  result.resolved = solution.resolved();
  result.complete = solution.complete;
  result.grade = static_cast<ResultGrade>(solution.grade);
  result.summary = summarise(job, system, solver.facts(), solution);
  return result;
}

Deck deck_of(const PolynomialSystem& system) {
  return deck_of_terms(system.variables, system.equations.size(), [&](std::size_t i, const TermSink& take) {
    for (const auto& [value, exponents] : system.equations[i]) take({value.real(), value.imag()}, exponents);
  });
}

template <class Work>
SolveResult with_public_errors(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw SolveError(static_cast<int>(error.fault()), error.what());
  }
}

}  // namespace

SolveResult solve(std::string_view text, const SolveOptions& options) {
  return with_public_errors([&] { return solve_deck(parse_deck(text, "<text>"), options); });
}

SolveResult solve(const PolynomialSystem& system, const SolveOptions& options) {
  return with_public_errors([&] { return solve_deck(deck_of(system), options); });
}

}  // namespace rootpath
