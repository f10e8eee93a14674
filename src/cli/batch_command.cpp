// `solve batch DECK_OR_FOLDER... --out DIR`. Small decks run side by side, each on one thread; large
// ones wait, and then run one after another on all the threads.
#include <limits>

#include "cli/batch_table.hpp"
#include "cli/commands.hpp"
#include "cli/component_run.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/watchdog.hpp"
#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "task/solving_options.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// With this many paths for each thread, one deck keeps every lane of every thread full.
constexpr std::uint64_t paths_that_fill_a_thread = 128;

struct Postponed {};

std::vector<OptionSpec> options() {
  return with_solving_options({
      {"out", "DIR", "folder for the result folders and summary.csv (required)"},
      {"timeout", "SECONDS", "give up on a deck after this long (default: never)"},
      all_files_option(),
      {"quiet", "", "show no table"},
  });
}

class Batch {
 public:
  Batch(const CommandLine& line, std::string out)
      : out_(std::move(out)),
        choices_(read_choices(line)),
        timeout_(line.positive_real("timeout")),
        threads_(choices_.threads > 0 ? choices_.threads : available_cores()) {
    for (BatchDeck& deck : find_decks(line.operands())) reports_.emplace_back().deck = std::move(deck);
  }

  const std::vector<DeckReport>& run() {
    if (reports_.size() > 1) {
      std::vector<std::jthread> helpers;
      for (std::size_t i = 1; i < std::min<std::size_t>(threads_, reports_.size()); ++i) {
        helpers.emplace_back([this] { run_small_decks(); });
      }
      run_small_decks();
    }
    Watchdog watchdog;
    for (DeckReport& report : reports_) {
      if (report.status == DeckStatus::interrupted) attempt(report, threads_, watchdog);
    }
    return reports_;
  }

 private:
  void run_small_decks() {
    Watchdog watchdog;
    for (std::size_t i = 0; (i = next_++) < reports_.size();) attempt(reports_[i], 1, watchdog);
  }

  // Leaves the status at `interrupted` where the deck is postponed.
  void attempt(DeckReport& report, int threads, Watchdog& watchdog) const {
    if (interrupt_flag()) return;
    const double started = seconds_now();
    watchdog.restart(timeout_);
    std::string messages;
    const auto fail = [&](DeckStatus status, const std::string& message) {
      report.status = status;
      report.message = message;
      report.stamp.seconds = seconds_now() - started;
      append(messages, "solve: ", report.deck.name, ": ", message, '\n');
    };
    try {
      solve(report, threads, watchdog, messages);
    } catch (const Postponed&) {
      return;
    } catch (const Interrupted&) {
      if (!interrupt_flag())
        fail(DeckStatus::timeout, concat("not finished after ", Significant{timeout_.value_or(0)}, " s"));
    } catch (const std::bad_alloc&) {
      fail(DeckStatus::error, "out of memory");
    } catch (const std::exception& error) {
      fail(DeckStatus::error, error.what());
    }
    print_aside(messages);
  }

  void solve(DeckReport& report, int threads, const Watchdog& watchdog, std::string& messages) const {
    const double started = seconds_now();
    Request request;
    request.deck = report.deck.path;
    request.input_folder = report.deck.folder;
    request.out = join_path(out_, report.deck.name);
    request.choices = choices_;
    request.choices.threads = threads;
    request.warn = [&](std::string_view message) { append(messages, message, '\n'); };
    request.use_menu = false;
    Job job = load_job(request);
    const std::uint64_t fingerprint = job.fingerprint;

    const std::optional<Stamp> earlier = read_stamp(request.out, fingerprint);
    if (!earlier) {
      RunHooks hooks;
      hooks.observers.services.stop = &watchdog.flag();
      hooks.before_tracking = [&](const Solver& solver) {
        if (threads < threads_ && solver.path_count() >= paths_that_fill_a_thread * threads_)
          throw Postponed{};
      };
      report.stamp.tally = job.track_type > 0 ? run_component_job(job, request, hooks).tally
                                              : tally_of(run_job(job, request, hooks).solution);
      report.stamp.seconds = seconds_now() - started;
      write_stamp(request.out, fingerprint, report.stamp);
    }
    report.stamp = earlier.value_or(report.stamp);
    report.skipped = earlier.has_value();
    report.status = report.stamp.tally.resolved ? DeckStatus::ok : DeckStatus::unresolved;
  }

  std::string out_;
  Choices choices_;
  std::optional<double> timeout_;
  int threads_;
  std::vector<DeckReport> reports_;
  std::atomic<std::size_t> next_ = 0;
};

int run(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  const std::optional<std::string> out = line.text("out");
  if (!out) throw InputError(Fault::other, "a batch needs --out DIR, the folder for its results");
  Batch batch(line, *out);
  OutputFolder folder(*out);
  folder.require_free(batch_summary_name);
  const InterruptGuard guard;
  const std::vector<DeckReport>& reports = batch.run();
  folder.stage(batch_summary_name).write(batch_csv(reports));
  folder.commit();
  if (!line.has("quiet")) print(batch_table(reports));
  if (interrupt_flag()) {
    tell("solve: interrupted; the same command goes on with the decks that are not finished");
    return interrupted_status();
  }
  const bool all_good =
      std::ranges::all_of(reports, [](const DeckReport& report) { return report.status == DeckStatus::ok; });
  return all_good ? status_success : status_unresolved;
}

}  // namespace

const Command batch_command{
    "batch",
    "DECK_OR_FOLDER...",
    1,
    std::numeric_limits<std::size_t>::max(),
    "Solves many decks, each into a folder of its own.\n"
    "A folder stands for its *.txt, *.input and */input. Run again, it skips what is finished.",
    options,
    run};

}  // namespace rootpath
