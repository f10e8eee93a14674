// The plain run: `solve DECK`; and `solve critical DECK`, which is that on Lagrange's conditions.
#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/stamp.hpp"
#include "cli/sweep/family_method.hpp"
#include "files/checkpoint/checkpoint.hpp"
#include "files/csv/root_list.hpp"
#include "files/csv/trace.hpp"
#include "files/input_file.hpp"
#include "files/json/json.hpp"
#include "numeric/error.hpp"
#include "task/restate.hpp"
#include "task/solving_options.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

struct PathRange {
  std::uint64_t first;
  std::uint64_t last;
};

std::vector<OptionSpec> options() {
  return with_solving_options(with_selecting_options({
      {"out", "DIR", "folder for the files (default: the current one)"},
      all_files_option(),
      {"resume", "", "go on from the checkpoint that an unfinished run left in that folder"},
      {"save-family", "FILE",
       "solve the family of the deck's named numbers first, and save its generic roots"},
      {"family", "FILE", "start from the generic roots that were saved there"},
      {"quiet", "", "show neither progress nor the summary"},
      {"json", "", "print the whole result as JSON, in place of the summary"},
      {"stats", "", "print steps, lane use, time at each precision and peak memory"},
      {"trace", "FILE", "write each step as a row of CSV"},
      {"paths", "LIST", "the paths to trace, such as 0,3-5 (default: all)"},
      {"csv", "FILE", "write a line for each root, for a spreadsheet; '-' prints it in place of the summary"},
  }));
}

Request read_request(const CommandLine& line) {
  Request request;
  if (!line.operands().empty()) request.deck = line.operands()[0];
  if (line.operands().size() > 1) request.start = line.operands()[1];
  request.out = line.text("out").value_or(request.out);
  request.choices = read_choices(line);
  request.menu_aside = line.has("json") || line.has("quiet") || line.text("csv") == "-";
  return request;
}

void report(const CommandLine& line, const Job& job, const RunResult& result, double seconds) {
  const bool json = line.has("json");
  if (json && result.solver) {
    write_json(stated_system(job, result.solver->problem().system), result.solution, result.solver->facts(),
               job.configuration.files, print, {}, job.selection);
  }
  const std::optional<std::string> csv = line.text("csv");
  if (csv && result.solver) {
    const System& system = stated_system(job, result.solver->problem().system);
    *csv == "-" ? write_root_list(job, system, result.solution, print)
                : save_root_list(*csv, job, system, result.solution);
  }
  if (!json && csv != "-" && !line.has("quiet")) {
    print(result.summary + time_row(seconds));
  } else {
    if (!result.solution.resolved())
      print_aside("solve: some paths are unresolved:\n" + doubts_about(result.solution));
    if (!json && line.text("seed") == "random")
      print_aside(summary_row("Seed", concat(job.configuration.options.seed)));
  }
  if (line.has("stats") && result.solver) {
    (json || csv == "-" ? print_aside : print)(statistics(*result.solver, result.solution, seconds));
  }
}

void warn_of_empty_trace(const std::function<bool(std::uint64_t)>& traced, std::uint64_t paths) {
  for (std::uint64_t path = 0; path < paths; ++path) {
    if (traced(path)) return;
  }
  tell(concat("solve: warning: --paths names none of the ", counted(paths, "path"),
              ", which are numbered from 0"));
}

// Whether the folder holds all that this run would give.
bool shows_finished_run(const CommandLine& line, const Request& request, const Job& job) {
  if (!line.has("resume") || line.has("json") || line.has("csv") || line.has("trace") || line.has("stats") ||
      job.sharpen_only || file_exists(join_path(request.out, checkpoint_file_name)))
    return false;
  const std::optional<std::string> summary = resolved_summary(request.out, job.fingerprint);
  if (summary && !line.has("quiet")) print(*summary + "This run was already finished.\n");
  return summary.has_value();
}

void check_outputs(const CommandLine& line, const Request& request, const Job& job) {
  for (const std::string_view option : {"json", "csv", "real", "positive", "where"}) {
    if (!line.has(option) || job.track_type >= 0) continue;
    throw InputError(Fault::conflict,
                     concat("--", option, " is about roots, and TrackType ", job.track_type, " finds none"));
  }
  const std::optional<std::string> csv = line.text("csv");
  if (csv == "-" && line.has("json"))
    throw InputError(Fault::conflict, "--json and '--csv -' both print; give --csv the name of a file");
  if (!csv || *csv == "-") return;
  make_folder(request.out);  // The list is often wanted in there.
  require_room_for_root_list(*csv);
}

int run_request(const Invocation& invocation, const Request& request) {
  const double started = seconds_now();
  const CommandLine& line = invocation.line;
  const auto traced = read_path_list(line);
  if (line.has("paths") && !line.has("trace")) {
    throw InputError(Fault::conflict, "--paths chooses the paths of --trace, which is not given");
  }
  Job job = load_job(request);
  check_outputs(line, request, job);
  RunHooks hooks;
  hooks.method = family_method(line, job);
  if (job.track_type > 0) return run_components(invocation, request, job);
  if (request.start && job.start_name != shown_name(*request.start)) {
    tell(
        concat("solve: warning: '", *request.start,
               "' is not read, as the deck's mode takes no start points; 'solve batch' takes several decks"));
  }

  if (shows_finished_run(line, request, job)) return status_success;

  hooks.keep_checkpoint = true;
  hooks.resume = line.has("resume");
  hooks.show_progress =
      !line.has("quiet") && job.configuration.settings.integer(Key::print_path_progress) != 0;
  hooks.observers.services = {.stop = &interrupt_flag(), .remote = invocation.remote};
  std::optional<TraceWriter> trace;
  if (const std::optional<std::string> path = line.text("trace")) {
    make_folder(request.out);  // The trace is often wanted in there.
    trace.emplace(*path, job.problem.system.variables);
    hooks.observers.wants_steps = traced;
    hooks.observers.steps = [&](int attempt, std::span<const StepRecord> steps) {
      trace->add(attempt, steps);
    };
  }

  std::optional<InterruptGuard> guard;
  // Until tracking starts there is nothing to save, and a signal may simply end the process.
  hooks.before_tracking = [&](const Solver& solver) {
    guard.emplace();
    if (line.has("paths") && solver.path_count() != 0) warn_of_empty_trace(traced, solver.path_count());
    const bool stays_here = line.has("trace") || solver.options().keep_path_points;
    if (invocation.remote && stays_here)
      tell("solve: warning: with --trace or --all-files, rank 0 tracks every path itself");
  };
  const RunResult result = run_job(job, request, hooks);
  guard.reset();
  if (trace) trace->finish();
  if (result.solver && result.solution.resolved()) mark_resolved(request.out, job.fingerprint);
  report(line, job, result, seconds_now() - started);
  return result.solution.resolved() ? status_success : status_unresolved;
}

int run(const Invocation& invocation) { return run_request(invocation, read_request(invocation.line)); }

int run_critical(const Invocation& invocation) {
  Request request = read_request(invocation.line);
  request.choices.reading.critical = true;
  return run_request(invocation, request);
}

}  // namespace

std::function<bool(std::uint64_t path)> read_path_list(const CommandLine& line) {
  const std::optional<std::string> list = line.text("paths");
  if (!list) return [](std::uint64_t) { return true; };
  std::vector<PathRange> ranges;
  for (std::size_t begin = 0; begin <= list->size();) {
    const std::string item = list->substr(begin, list->find(',', begin) - begin);
    const std::size_t dash = item.find('-');
    const auto first = read_unsigned(item.substr(0, dash));
    const auto last = dash == std::string::npos ? first : read_unsigned(item.substr(dash + 1));
    if (!first || !last || *first > *last) line.refuse("paths", "path numbers and ranges, such as 0,3-5");
    ranges.push_back({*first, *last});
    begin += item.size() + 1;
  }
  return [ranges](std::uint64_t path) {
    return std::ranges::any_of(ranges,
                               [&](PathRange range) { return range.first <= path && path <= range.last; });
  };
}

const Command solve_command{
    "",
    "[DECK [START]]",
    0,
    2,
    "Finds the isolated roots of a system of polynomials. DECK defaults to 'input', and '-' is\n"
    "standard input. START, by default 'start', lists the points for the modes that take some.",
    options,
    run};

const Command critical_command{
    "critical",
    "[DECK]",
    0,
    1,
    "Lists the real critical points of an objective, by their values.\n"
    "The first expression of DECK is the objective, and any others are constraints, as in\n"
    "'minimize x + y subject to x^2 + y^2 = 1'.",
    options,
    run_critical};

}  // namespace rootpath
