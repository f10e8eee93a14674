// `solve components`, and the questions about its folder, which write no file: `solve sample`, `solve member`
// and `solve witness`.
#include "cli/commands.hpp"
#include "cli/component_run.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/saved_components.hpp"
#include "files/bertini/component_files.hpp"
#include "files/input_file.hpp"
#include "files/json/components_json.hpp"
#include "numeric/error.hpp"
#include "task/solving_options.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::vector<OptionSpec> with_shared_options(std::vector<OptionSpec> own, bool tracks = true) {
  own.push_back({"json", "", "print JSON"});
  for (const OptionSpec& option : with_solving_options({})) {
    if (tracks && (option.name == "seed" || option.name == "threads" || option.name == "digits"))
      own.push_back(option);
  }
  return own;
}

OptionSpec dimension_option() {
  return {"dimension", "D", "the dimension of the component (default: the highest)"};
}

SavedComponents open_folder(const Invocation& invocation, std::size_t operand) {
  const std::vector<std::string>& operands = invocation.line.operands();
  return SavedComponents(operand < operands.size() ? operands[operand] : ".", read_choices(invocation.line),
                         {.remote = invocation.remote});
}

ComponentName chosen_component(const CommandLine& line, const Decomposition& decomposition) {
  const std::string table = component_table(decomposition);
  if (table.empty()) throw InputError(Fault::degenerate, "the decomposition has no component");
  const ComponentName name{line.integer("dimension", 0, INT32_MAX).value_or(decomposition.sets[0].dimension),
                           static_cast<int>(line.integer("component", 0, INT32_MAX).value_or(0))};
  const WitnessSet* const set = decomposition.set_of(name.dimension);
  if (set != nullptr && name.number < std::ssize(components_of(*set))) return name;
  throw InputError(Fault::other, concat("there is no ", words_for(name), "; these are the components:\n",
                                        table.substr(0, table.size() - 1)));
}

void print_points(const CommandLine& line, const Job& job, std::span<const Point> points) {
  const FileSettings& files = job.configuration.files;
  print(line.has("json") ? points_json(job.problem.system, points, files) : point_list_text(points, files));
}

int status_after(const std::string& doubts) {
  if (!doubts.empty()) print_aside("solve: the answer is in doubt:\n" + doubts);
  return doubts.empty() ? status_success : status_unresolved;
}

std::vector<OptionSpec> components_options() {
  return with_shared_options(
      {{"out", "DIR", "folder for the files (default: the current one)"},
       set_option(),
       {"resume", "", "go on from the checkpoint that an unfinished run left in that folder"},
       {"quiet", "", "show neither progress nor the summary"}});
}

int components(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  Request request{.choices = read_choices(line), .track_type = track_decomposition};
  if (!line.operands().empty()) request.deck = line.operands()[0];
  request.out = line.text("out").value_or(request.out);
  Job job = load_job(request);
  return run_components(invocation, request, job);
}

std::vector<OptionSpec> sample_options() {
  return with_shared_options({dimension_option(),
                              {"component", "K", "its number in that dimension (default: 0)"},
                              {"count", "N", "the number of points (default: 1)"}});
}

int sample(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  const std::size_t count = line.integer("count", 1, sample_limit).value_or(1);
  SavedComponents saved = open_folder(invocation, 0);
  const std::vector<Point> points = saved.known.sample(chosen_component(line, saved.decomposition), count);
  print_points(line, saved.job, points);
  return status_after(doubts_about_samples(points.size(), count));
}

std::vector<OptionSpec> member_options() {
  return with_shared_options(
      {{"tolerance", "T", "the relative error that a point may have (default: 1e-10)"}});
}

int member(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  const std::optional<double> tolerance = line.positive_real("tolerance");
  if (tolerance > membership_tolerance_limit)
    line.refuse("tolerance", concat("at most ", Significant{membership_tolerance_limit}));
  SavedComponents saved = open_folder(invocation, 1);
  const std::string& path = line.operands()[0];
  const std::vector<Point> given =
      read_points_to_test(saved.job, InputFile(path, "the points to test").read_all(), shown_name(path));
  const std::vector<Incidence> incidences = saved.known.incidences(
      given, tolerance ? *tolerance : saved.job.configuration.files.same_root_tolerance);
  print(line.has("json") ? incidences_json(incidences) : summarise(incidences));
  return status_after(doubts_about(incidences));
}

std::vector<OptionSpec> witness_options() {
  return with_shared_options({dimension_option(),
                              {"component", "K", "its number in that dimension (default: all)"},
                              {"slice", "", "print the slice, as a deck, in place of the points"}},
                             false);
}

int witness(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  if (line.has("slice") && line.has("json"))
    throw InputError(Fault::conflict, "--slice prints a deck; the JSON of 'solve components' has the slices");
  const SavedComponents saved = open_folder(invocation, 0);
  const ComponentName name = chosen_component(line, saved.decomposition);
  const WitnessSet& set = *saved.decomposition.set_of(name.dimension);
  if (line.has("slice")) {
    print(linear_system_text(saved.job.problem.system, set));
  } else {
    print_points(line, saved.job,
                 points_of(set, line.has("component") ? std::optional(name.number) : std::nullopt));
  }
  return status_success;
}

}  // namespace

int run_components(const Invocation& invocation, const Request& request, Job& job) {
  const double started = seconds_now();
  const CommandLine& line = invocation.line;
  for (const std::string_view option :
       {"trace", "stats", "all-files", "start", "require", "csv", "real", "positive", "where"}) {
    if (line.has(option)) {
      throw InputError(Fault::conflict, concat("--", option, " is for isolated roots, and TrackType ",
                                               job.track_type, " is about components"));
    }
  }
  RunHooks hooks;
  hooks.keep_checkpoint = true;
  hooks.resume = line.has("resume");
  hooks.show_progress =
      !line.has("quiet") && job.configuration.settings.integer(Key::print_path_progress) != 0;
  hooks.observers.services = {.stop = &interrupt_flag(), .remote = invocation.remote};
  const ComponentReport report = run_component_job(job, request, hooks, line.has("json"));
  if (line.has("json") || line.has("quiet")) {
    print(report.json);
    if (!line.has("json") && line.text("seed") == "random")
      print_aside(summary_row("Seed", concat(job.configuration.options.seed)));
    return status_after(report.doubts);
  }
  print(report.summary + time_row(seconds_now() - started));
  return report.doubts.empty() ? status_success : status_unresolved;
}

const Command components_command{
    "components",
    "[DECK]",
    0,
    1,
    "Finds the curves, surfaces and points that make up the solutions.\n"
    "Each irreducible component gets its dimension, degree, multiplicity and witness points.",
    components_options,
    components};

const Command sample_command{"sample",
                             "[FOLDER]",
                             0,
                             1,
                             "Prints general points of a component.\n"
                             "FOLDER, by default the current one, has the results of 'solve components'.",
                             sample_options,
                             sample};

const Command member_command{"member",
                             "POINTS [FOLDER]",
                             1,
                             2,
                             "Says which components each point lies on.\n"
                             "FOLDER, by default the current one, has the results of 'solve components'.",
                             member_options,
                             member};

const Command witness_command{"witness",
                              "[FOLDER]",
                              0,
                              1,
                              "Prints the witness points of a component, or their slice.\n"
                              "FOLDER, by default the current one, has the results of 'solve components'.",
                              witness_options,
                              witness};

}  // namespace rootpath
