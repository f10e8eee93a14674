// `solve sweep DECK PARAMETERS`: the roots of one family for each row of a CSV file.
#include <deque>

#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "files/csv/sweep_table.hpp"
#include "files/input_file.hpp"
#include "files/json/json.hpp"
#include "numeric/error.hpp"
#include "parser/csv.hpp"
#include "solver/sweep.hpp"
#include "task/solving_options.hpp"
#include "task/summary.hpp"
#include "task/tally.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// Rows are passed on when this much text waits, or this many seconds after the last were.
constexpr std::size_t flush_bytes = 64 << 10;
constexpr double flush_interval = 0.1;

std::vector<OptionSpec> options() {
  return with_solving_options({
      {"out", "DIR", "write DIR/sweep.csv or DIR/sweep.jsonl (default: standard output)"},
      {"json", "", "write JSON Lines, not CSV"},
      {"quiet", "", "show no summary on standard error"},
  });
}

// Stands between the file of parameters and the solver, which never sees a bad row, and puts such
// rows back in their places in the result.
class RowStream {
 public:
  RowStream(ParameterRows& rows, const SweepTable& table, TextSink sink)
      : rows_(rows), table_(table), sink_(std::move(sink)) {
    table_.put_head(text_);
  }

  std::optional<std::vector<Rational>> next() {
    while (std::optional<ParameterRow> row = rows_.next()) {
      waiting_.push_back({{row_count_++, row->line}, row->error});
      if (row->error.empty()) return std::move(row->values);
      ++bad_count_;
      tell(row->error);
      put_bad_rows();
    }
    return {};
  }

  void take(const Solution& solution) {
    table_.put_row(text_, waiting_.front().place, solution);
    waiting_.pop_front();
    root_count_ += solution.roots.size();
    unresolved_count_ += solution.resolved() ? 0 : 1;
    put_bad_rows();
  }

  void flush() {
    sink_(text_);
    text_.clear();
    last_flush_ = seconds_now();
  }

  [[nodiscard]] bool all_resolved() const { return bad_count_ + unresolved_count_ == 0; }
  [[nodiscard]] std::string summary() const {
    return summary_row("Rows", concat(row_count_)) + summary_row("  unresolved", concat(unresolved_count_)) +
           summary_row("  bad", concat(bad_count_)) + summary_row("Roots", concat(root_count_));
  }

 private:
  struct Waiting {
    RowPlace place;
    std::string error;
  };

  void put_bad_rows() {
    for (; !waiting_.empty() && !waiting_.front().error.empty(); waiting_.pop_front()) {
      table_.put_bad_row(text_, waiting_.front().place, waiting_.front().error);
    }
    if (text_.size() >= flush_bytes || seconds_now() >= last_flush_ + flush_interval) flush();
  }

  ParameterRows& rows_;
  const SweepTable& table_;
  TextSink sink_;
  std::deque<Waiting> waiting_;
  std::string text_;
  double last_flush_ = 0;
  std::uint64_t row_count_ = 0;
  std::uint64_t bad_count_ = 0;
  std::uint64_t unresolved_count_ = 0;
  std::uint64_t root_count_ = 0;
};

std::vector<std::string> parameter_names(const Job& job) {
  if (job.task == Task::follow_homotopy || job.problem.system.parameters.empty()) {
    throw InputError(Fault::conflict, concat(job.deck_name,
                                             ": a sweep needs free parameters; declare them, as in "
                                             "'parameter a, b;', in a deck without UserHomotopy"));
  }
  std::vector<std::string> names;
  for (const NamedSymbol& parameter : job.problem.system.parameters) names.push_back(parameter.name);
  return names;
}

int run(const Invocation& invocation) {
  const double started = seconds_now();
  const CommandLine& line = invocation.line;
  Request request;
  request.deck = line.operands()[0];
  request.choices = read_choices(line);
  request.parameters = Parameters::always;
  Job job = load_deck(request);
  const std::string& rows_path = line.operands()[1];
  InputFile input(rows_path, "the parameter values");
  ParameterRows rows([&](std::span<char> buffer) { return input.read(buffer); }, shown_name(rows_path),
                     parameter_names(job));
  for (const std::string& warning : rows.warnings()) tell(warning);

  const bool json = line.has("json");
  std::optional<OutputFolder> folder;
  TextSink sink = print;
  if (const std::optional<std::string> out = line.text("out")) {
    const std::string_view name = json ? "sweep.jsonl" : "sweep.csv";
    if (same_file(rows_path, join_path(*out, name))) {
      throw InputError(Fault::conflict,
                       concat("the result would replace '", rows_path, "'; choose another --out"));
    }
    sink = [&file = folder.emplace(*out).stage(name)](std::string_view text) { file.write(text); };
  }
  const SweepTable table(json ? SweepFormat::json_lines : SweepFormat::csv, job.problem.system.variables,
                         job.configuration.files);
  RowStream stream(rows, table, sink);
  const Solution generic = sweep(
      std::move(job.problem), job.configuration.options, [&] { return stream.next(); },
      [&](std::uint64_t, const Solution& solution) { stream.take(solution); }, {.remote = invocation.remote});
  stream.flush();
  if (folder) folder->commit();

  const Tally tally = tally_of(generic);
  if (!tally.resolved)
    print_aside("solve: at generic parameters some paths are unresolved, so any row may lack roots:\n" +
                doubts_about(generic));
  if (tally.singular != 0) {
    tell(concat("warning: only simple roots are followed, and at generic parameters the family has ",
                counted(tally.singular, "singular root")));
  }
  if (!line.has("quiet")) {
    print_aside(summary_row("Generic roots", concat(tally.finite)) + stream.summary() +
                summary_row("Seed", concat(job.configuration.options.seed)) +
                time_row(seconds_now() - started));
  }
  return tally.resolved && stream.all_resolved() ? status_success : status_unresolved;
}

}  // namespace

const Command sweep_command{"sweep",
                            "DECK PARAMETERS",
                            2,
                            2,
                            "Solves a family for each row of a CSV file.\n"
                            "The header of PARAMETERS names the deck's parameters; '-' is standard input.",
                            options,
                            run};

}  // namespace rootpath
