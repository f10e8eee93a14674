// `solve certify DECK POINTS`: proves that the points of any solver stand for distinct regular roots.
#include "cli/commands.hpp"
#include "continuation/given_point.hpp"
#include "files/json/json.hpp"
#include "task/grade_words.hpp"
#include "task/outcome_words.hpp"
#include "task/solving_options.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::vector<OptionSpec> options() {
  std::vector<OptionSpec> all = with_solving_options({
      {"quiet", "", "print nothing; the exit status is the verdict"},
      {"json", "", "print the whole result as JSON"},
  });
  std::erase_if(
      all, [](const OptionSpec& option) { return option.name == "no-certify" || option.name == "start"; });
  return all;
}

// For each point from which Newton's method found a root.
std::vector<std::optional<Offset>> offsets_of(const Problem& problem, const Solution& solution) {
  std::vector<std::optional<Offset>> offsets(solution.paths.size());
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const PathResult& result = solution.paths[i];
    if (result.certified)
      offsets[i] = offset_between(problem.start_points[i], result.point, problem.system.groups);
  }
  return offsets;
}

std::string report(const Job& job, const System& system, const Solution& solution,
                   std::span<const std::optional<Offset>> offsets) {
  std::vector<bool> proved(solution.paths.size());
  std::uint64_t certified = 0;
  std::uint64_t real = 0;
  std::uint64_t nonreal = 0;
  for (const Root& root : solution.roots) {
    if (!root.certified) continue;
    proved[root.path] = true;
    ++certified;
    real += root.reality == Reality::real ? 1 : 0;
    nonreal += root.reality == Reality::nonreal ? 1 : 0;
  }
  std::string out;
  Wide farthest = 0;
  for (std::size_t i = 0; i < proved.size(); ++i) {
    const Offset offset = offsets[i].value_or(Offset{});
    if (proved[i]) {
      farthest = std::max(farthest, offset.distance + error_bound(solution, solution.paths[i]));
      continue;
    }
    append(out, job.start_name, ':', job.start_lines[i], ": point ", i,
           " is not certified: ", refusal_of(solution.paths[i]));
    if (!offset.is_close) {
      append(out, "; its ", system.variables[offset.worst].name, " is ",
             Significant{offset.worst_distance, 2}, " from that of the root it leads to");
    }
    out += '\n';
  }
  if (solution.degeneracy != Degeneracy::none) out += "The system has no regular root.\n";
  out += summary_row("Points", concat(job.start_lines.size()));
  out += summary_row("Certified", counted(certified, "distinct regular root"));
  out += summary_row("  real", concat(real));
  out += summary_row("  not real", concat(nonreal));
  if (real + nonreal != certified)
    out += summary_row("  real, not proved", concat(certified - real - nonreal));
  // Rounded up.
  if (certified != 0) out += summary_row("  off by at most", concat(Significant{farthest * 1.06L, 2}));
  out += summary_row("Refused", concat(job.start_lines.size() - certified));
  if (solution.required == Grade::none) return out;
  return out + summary_row("Grade", name_of(solution.grade));
}

int run(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  Request request;
  request.deck = line.operands()[0];
  request.start = line.operands()[1];
  request.choices = read_choices(line);
  Job job = load_certification(request);
  Solver solver(std::move(job.problem), job.configuration.options);
  const Solution solution = solver.solve();
  const std::vector<std::optional<Offset>> offsets = offsets_of(solver.problem(), solution);
  if (line.has("json")) {
    std::vector<std::optional<Wide>> distances;
    distances.reserve(offsets.size());
    for (const std::optional<Offset>& offset : offsets)
      distances.push_back(offset ? std::optional(offset->distance) : std::nullopt);
    write_json(solver.problem().system, solution, solver.facts(), job.configuration.files, print, distances);
  } else if (!line.has("quiet")) {
    print(report(job, solver.problem().system, solution, offsets));
  }
  const auto certified = static_cast<std::size_t>(std::ranges::count(solution.roots, true, &Root::certified));
  return certified == job.start_lines.size() && solution.grade >= solution.required ? status_success
                                                                                    : status_unresolved;
}

}  // namespace

const Command certify_command{
    "certify",
    "DECK POINTS",
    2,
    2,
    "Proves that given points stand for distinct regular roots.\n"
    "POINTS is a list such as finite_solutions, from any solver. No file is written.",
    options,
    run};

}  // namespace rootpath
