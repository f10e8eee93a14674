// `solve sweep DECK [TABLE] [RANGE...]`: the roots of one family for many values of its parameters.
#include <unistd.h>

#include <algorithm>
#include <sstream>

#include "cli/checkpointing.hpp"
#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/sweep/given_rows.hpp"
#include "cli/sweep/row_progress.hpp"
#include "cli/sweep/row_writer.hpp"
#include "files/family/family_file.hpp"
#include "numeric/error.hpp"
#include "solver/sweep/solved_family.hpp"
#include "task/restate.hpp"
#include "task/solving_options.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::vector<OptionSpec> options() {
  return with_solving_options({
      {"out", "DIR", "write DIR/sweep.csv or DIR/sweep.jsonl (default: standard output)"},
      {"json", "", "write JSON Lines, not CSV"},
      {"counts", "", "write one line a row, with the numbers of all, real and positive roots"},
      {"parameters", "LIST", "the parameters of typed equations, such as a,b, beside those with ranges"},
      {"save-family", "FILE", "save the family's generic roots; no rows need be given"},
      {"family", "FILE", "load them, in place of solving the family"},
      {"resume", "", "go on from the checkpoint that an unfinished sweep left in the folder of --out"},
      {"quiet", "", "show neither progress nor the summary on standard error"},
  });
}

// For a deck without declarations.
std::vector<std::string> named_parameters(const CommandLine& line) {
  std::vector<std::string> names;
  std::istringstream list(line.text("parameters").value_or(""));
  for (std::string name; std::getline(list, name, ',');) names.push_back(name);
  for (const std::string& name : names_with_ranges(std::span(line.operands()).subspan(1))) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

Request read_request(const CommandLine& line) {
  if (line.has("resume") && !line.has("out"))
    throw InputError(Fault::conflict, "--resume needs --out, as that folder holds the checkpoint");
  Request request;
  request.deck = line.operands()[0];
  request.out = line.text("out").value_or(request.out);
  request.choices = read_choices(line);
  request.parameters = Parameters::always;
  request.choices.reading.parameters = named_parameters(line);
  return request;
}

Job load_family_deck(const Request& request) {
  Job job = load_deck(request);
  if (job.task == Task::follow_homotopy || job.problem.system.parameters.empty()) {
    throw InputError(Fault::conflict, concat(job.deck_name,
                                             ": a sweep needs free parameters; give them ranges, list them "
                                             "with --parameters, or declare them, as in "
                                             "'parameter a, b;', in a deck without UserHomotopy"));
  }
  job.configuration.options.keep_path_points = false;
  return job;
}

std::string describe_generic(const GenericRoots& generic) {
  return concat(generic.true_roots + generic.singular,
                generic.singular == 0 ? "" : concat(" (", generic.singular, " singular)"),
                generic.in_doubt                    ? ", in doubt"
                : generic.grade == Grade::estimated ? ", estimated by monodromy"
                                                    : "");
}

class SweepRun {
 public:
  explicit SweepRun(const Invocation& invocation)
      : line_(invocation.line),
        remote_(invocation.remote),
        request_(read_request(line_)),
        job_(load_family_deck(request_)),
        format_{line_.has("json"), line_.has("counts")} {
    const std::span<const std::string> operands = std::span(line_.operands()).subspan(1);
    if (!operands.empty() || !line_.has("save-family"))
      rows_.emplace(operands, job_.problem.system.parameters);
    if (const auto path = line_.text("save-family")) require_family_path(*path);
    if (const auto path = line_.text("family")) {
      const std::string bytes = family_file_bytes(*path);
      job_.fingerprint = extend_fingerprint(job_.fingerprint, bytes);
      saved_ = read_family_file(bytes, shown_name(*path), job_.problem);
    }
    if (rows_ && line_.has("out")) open_folder();
  }

  int run() {
    // Without a folder there is nothing to save or to clear away, and a signal may simply end the process.
    std::optional<InterruptGuard> guard;
    if (folder_) guard.emplace();
    std::optional<Heartbeat> heartbeat;
    if (!line_.has("quiet")) heartbeat.emplace("solving the family");
    SolvedFamily family = solve_family();
    if (const auto path = line_.text("save-family")) save_family(*path, job_.problem, family.generic());
    const SweepTally tally = rows_ ? sweep(family) : SweepTally{};
    heartbeat.reset();
    if (folder_) folder_->commit();
    if (checkpoint_) checkpoint_->remove();
    report(family.generic(), tally);
    const bool in_doubt = rows_ ? tally.bad + tally.unresolved != 0 : family.generic().in_doubt;
    return in_doubt ? status_unresolved : status_success;
  }

 private:
  void open_folder() {
    const std::string_view name = format_.json ? "sweep.jsonl" : "sweep.csv";
    OutputFolder& folder = folder_.emplace(request_.out);
    folder.spare(request_.deck);
    folder.spare(rows_->table_path());
    sink_ = [&file = folder.stage(name)](std::string_view text) { file.write(text); };
    RunHooks hooks;
    hooks.keep_checkpoint = true;
    hooks.resume = line_.has("resume");
    if (!hooks.resume) folder.require_free(checkpoint_file_name);
    for (const std::string& parameter : request_.choices.reading.parameters)
      job_.fingerprint = extend_fingerprint(job_.fingerprint, parameter);
    job_.fingerprint = extend_fingerprint(job_.fingerprint, concat(name, format_.counts ? " of counts" : ""));
    checkpoint_ = checkpoint_for(job_, request_, hooks);
  }

  SolvedFamily solve_family() {
    Services services{.stop = &interrupt_flag(), .journal = checkpoint_.get(), .remote = remote_};
    if (!line_.has("quiet")) {
      display_.emplace();
      services.progress = [this](const Progress& progress) {
        if (display_) (*display_)(progress);
      };
    }
    const Options& options = job_.configuration.options;
    SolvedFamily family = saved_ ? SolvedFamily(job_.problem, options, std::move(*saved_), services)
                                 : SolvedFamily(job_.problem, options, services);
    display_.reset();
    return family;
  }

  SweepTally sweep(SolvedFamily& family) {
    RowWriter writer({format_, stated_system(job_, job_.problem.system), job_.configuration.files}, sink_,
                     checkpoint_.get());
    RowRestater restater(job_);
    const RowSource source = [&] { return rows_->next(); };
    if (line_.has("resume") && checkpoint_) writer.resume(source);
    // Rows that stream to a terminal are their own progress.
    std::optional<RowProgress> progress;
    if (!line_.has("quiet") && (folder_ || ::isatty(STDOUT_FILENO) == 0))
      progress.emplace(writer.tally().rows);
    const auto take = [&](const SweepRow& row, Solution&& solution) {
      if (!row.fault.empty()) {
        if (progress) progress->erase();
        // A row that could not be read has no values, and its fault names its line.
        tell(row.values.empty() ? row.fault : concat("solve: row ", writer.tally().rows, ": ", row.fault));
      }
      if (row.fault.empty()) restater.restate(row.values, solution);
      writer.write(row, solution);
      Heartbeat::yield("solving a row");
      if (progress) progress->count(writer.tally().rows, rows_->share_of(writer.tally().rows));
    };
    try {
      family.sweep(source, take);
    } catch (const Interrupted&) {
      if (checkpoint_) checkpoint_->flush();
      throw;
    }
    writer.flush();
    return writer.tally();
  }

  void report(const GenericRoots& generic, const SweepTally& tally) const {
    if (generic.in_doubt && (!rows_ || tally.unresolved != 0))
      tell("solve: at generic parameters some paths are unresolved, so the family may lack roots");
    if (line_.has("quiet")) return;
    std::string summary = summary_row("Generic roots", describe_generic(generic));
    if (rows_) {
      append(summary, summary_row("Rows", concat(tally.rows)),
             summary_row("  unresolved", concat(tally.unresolved)), summary_row("  bad", concat(tally.bad)),
             summary_row("Roots", concat(tally.roots)));
    }
    print_aside(summary + summary_row("Seed", concat(job_.configuration.options.seed)) +
                time_row(seconds_now() - started_));
  }

  double started_ = seconds_now();
  const CommandLine& line_;
  Remote remote_;
  Request request_;
  Job job_;
  SweepFormat format_;
  std::optional<GivenRows> rows_;  // Nothing where the family is only saved.
  std::optional<GenericRoots> saved_;
  std::optional<OutputFolder> folder_;
  std::unique_ptr<Checkpoint> checkpoint_;
  TextSink sink_ = print;
  std::optional<ProgressDisplay> display_;  // For the generic solve alone.
};

int run(const Invocation& invocation) { return SweepRun(invocation).run(); }

}  // namespace

const Command sweep_command{
    "sweep",
    "DECK [TABLE] [RANGE...]",
    1,
    SIZE_MAX,
    "Solves a family for many values of its parameters.\n"
    "TABLE is a CSV file whose header names parameters; '-' is standard input. A RANGE is such as\n"
    "a=0:1:11 (11 values from 0 to 1), k=1e-3:1e3:61:log, or c=1,2,5. Several make a grid.",
    options,
    run};

}  // namespace rootpath
