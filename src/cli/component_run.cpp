#include "cli/component_run.hpp"

#include <filesystem>

#include "cli/checkpointing.hpp"
#include "cli/component_menu.hpp"
#include "cli/heartbeat.hpp"
#include "cli/interrupt.hpp"
#include "cli/make_way.hpp"
#include "cli/progress.hpp"
#include "cli/saved_components.hpp"
#include "files/bertini/component_files.hpp"
#include "files/bertini/solution_files.hpp"
#include "files/bertini/witness_data.hpp"
#include "files/input_file.hpp"
#include "files/json/components_json.hpp"
#include "solver/components/extension.hpp"
#include "solver/components/isosingular.hpp"
#include "task/components.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::string_view nothing_done = "Nothing was chosen, and the files are as they were.\n";

Tally tally_of(const Decomposition& decomposition) {
  Tally tally;
  tally.paths = decomposition.paths;
  tally.unresolved = decomposition.doubts.total();
  for (const WitnessSet& set : decomposition.sets) {
    (set.dimension == 0 ? tally.finite : tally.nonisolated) += set.points.size();
    for (const WitnessPoint& point :
         std::span(set.points).first(set.dimension == 0 ? set.points.size() : 0)) {
      tally.real += point.real ? 1 : 0;
      tally.singular += point.singular() ? 1 : 0;
      tally.certified += point.certified ? 1 : 0;
    }
  }
  return tally;
}

class ComponentRun {
 public:
  ComponentRun(Job& job, const Request& request, const RunHooks& hooks, bool wants_json)
      : job_(job), request_(request), hooks_(hooks), wants_json_(wants_json), folder_(request.out) {
    folder_.spare(request.deck);
    folder_.spare(job.start_name);
    job.configuration.files.reproducing_deck = reproducing_deck(job);
  }

  ComponentReport run() && {
    constexpr std::array modes{&ComponentRun::decompose_system, &ComponentRun::sample,
                               &ComponentRun::test_members,     &ComponentRun::print_set,
                               &ComponentRun::project,          &ComponentRun::test_smoothness,
                               &ComponentRun::extend_components};
    (this->*modes.at(static_cast<std::size_t>(job_.track_type - 1)))();
    if (checkpoint_) checkpoint_->remove();
    if (report_.summary.empty()) report_.summary = nothing_done;
    report_.tally.resolved = report_.doubts.empty();
    return std::move(report_);
  }

 private:
  [[nodiscard]] const System& system() const { return job_.problem.system; }
  [[nodiscard]] const Options& options() const { return job_.configuration.options; }
  [[nodiscard]] const FileSettings& files() const { return job_.configuration.files; }

  // After the last question. Until then there is nothing to save, and a signal may simply end the process.
  Continuation& start_service() {
    Services services = hooks_.observers.services;
    services.journal = checkpoint_.get();
    if (services.stop == &interrupt_flag()) guard_.emplace();
    if (hooks_.show_progress) {
      services.progress = std::ref(display_);
      heartbeat_.emplace("preparing the equations");
    }
    service_ = service_for_components(job_, std::move(services));
    return *service_;
  }

  void make_way_for_decomposition() {
    make_way_for_summary(folder_, request_);
    for (const std::string_view name : {"main_data", "witness_data", "witness_superset", "output"})
      folder_.require_free(name);
    if (!job_.problem.random_values.empty()) folder_.require_free("random_values");
    if (has_drawn_parameters()) folder_.require_free("start_parameters");
    if (hooks_.keep_checkpoint && !hooks_.resume) folder_.require_free(checkpoint_file_name);
    checkpoint_ = checkpoint_for(job_, request_, hooks_);
  }

  [[nodiscard]] bool has_drawn_parameters() const {
    return job_.task == Task::solve && !job_.problem.final_parameters.empty();
  }

  void write_decomposition(const Decomposition& found) {
    report_.summary += summarise(job_, found);
    report_.doubts = doubts_about(found);
    report_.tally = tally_of(found);
    if (wants_json_) report_.json = components_json(system(), found, files());
    if (job_.track_type != track_isosingular)
      folder_.stage("witness_superset").write(witness_superset_text(found, files()));
    if (!scope_of(job_).superset_only) {
      folder_.stage("main_data").write(main_data_text(system(), found, files()));
      folder_.stage("witness_data").write(witness_data_text(found, files()));
    }
    folder_.stage("output").write(report_.summary);
    if (!job_.problem.random_values.empty()) stage_random_values(folder_, job_.problem.random_values);
    if (has_drawn_parameters()) stage_start_parameters(folder_, job_.problem.final_parameters);
    folder_.commit(result_file_names);
  }

  void decompose_system() {
    make_way_for_decomposition();
    write_decomposition(find_components(start_service(), job_));
  }

  // A file that the run reads, and leaves alone.
  std::string read(const std::string& path, std::string_view role) {
    folder_.spare(path);
    return InputFile(path, role).read_all();
  }

  void read_decomposition() {
    const std::string path = earlier_result(request_, "witness_data");
    earlier_ = read_witness_data(read(path, "the witness sets"), path, system());
    folder_.require_free("main_data");
  }

  KnownComponents& known() {
    if (!known_) known_.emplace(start_service(), job_.problem, options(), earlier_);
    return *known_;
  }

  // With the staged files. Bertini writes `main_data` again in each of these modes.
  void commit_answers() {
    earlier_.rank = blank_decomposition(known().variety()).rank;
    folder_.stage("main_data").write(main_data_text(system(), earlier_, files()));
    folder_.commit();
  }

  // The user's name for a file may lead to another folder.
  void write_named(const std::string& name, std::string_view text) {
    const std::filesystem::path path = std::filesystem::path(folder_.path()) / name;
    std::optional<OutputFolder> other;
    if (!same_file(path.parent_path(), folder_.path()))
      other.emplace(path.parent_path()).spare(request_.deck);
    OutputFolder& folder = other ? *other : folder_;
    if (std::ranges::count(result_file_names, path.filename().string()) != 0)
      throw InputError(Fault::conflict,
                       concat("'", name, "' is the name of another result; choose a new one"));
    folder.stage(path.filename().string()).write(text);
    folder.commit();
  }

  void doubt(const std::string& lines) {
    report_.doubts += lines;
    report_.summary += lines;
  }

  void sample() {
    read_decomposition();
    const ComponentMenu menu(request_);
    const std::optional<ComponentName> name = menu.component(earlier_, "sample", false);
    if (!name) return;
    const auto count =
        static_cast<std::size_t>(menu.integer("Number of points (-1 to quit)", 0, sample_limit).value_or(0));
    if (count == 0) return;
    const bool to_screen = menu.integer("0 to write them to a file, or 1 to show them", 0, 1) == 1;
    const std::string file = to_screen ? "" : menu.word("Name of the file").value_or("sample_points");
    const std::vector<Point> points = known().sample(*name, count);
    if (to_screen) {
      report_.summary = bracketed_points_text(points, files());
    } else {
      write_named(file, point_list_text(points, files()));
      report_.summary =
          concat("Wrote ", counted(points.size(), "point"), " of ", words_for(*name), " to '", file, "'.\n");
    }
    commit_answers();
    if (wants_json_) report_.json = points_json(system(), points, files());
    doubt(doubts_about_samples(points.size(), count));
  }

  void test_members() {
    read_decomposition();
    const std::string path = request_.start.value_or(companion(request_, "member_points"));
    const std::vector<Point> given =
        read_points_to_test(job_, read(path, "the points to test"), shown_name(path));
    folder_.require_free("incidence_matrix");
    const std::vector<Incidence> incidences = known().incidences(given, files().same_root_tolerance);
    folder_.stage("incidence_matrix").write(incidence_matrix_text(earlier_, incidences));
    commit_answers();
    report_.summary = summarise(incidences);
    if (wants_json_) report_.json = incidences_json(incidences);
    doubt(doubts_about(incidences));
  }

  void print_set() {
    read_decomposition();
    const ComponentMenu menu(request_);
    const std::optional<ComponentName> name = menu.component(earlier_, "print", true);
    if (!name) return;
    const std::string points_file = menu.word("Name of the file for the points").value_or("witness_points");
    const std::string slice_file = menu.word("Name of the file for the slice").value_or("linear_system");
    if (points_file == slice_file)
      throw InputError(Fault::conflict, "the points and the slice need files of their own");
    const WitnessSet& set = *known().decomposition().set_of(name->dimension);
    const std::vector<Point> points = points_of(
        set, name->number == ComponentMenu::every_component ? std::nullopt : std::optional(name->number));
    write_named(points_file, point_list_text(points, files()));
    write_named(slice_file, linear_system_text(system(), set));
    commit_answers();
    report_.summary = concat("Wrote ", counted(points.size(), "witness point"), " to '", points_file,
                             "', and their slice to '", slice_file, "'.\n");
    if (wants_json_) report_.json = points_json(system(), points, files());
  }

  void project() {
    read_decomposition();
    if (earlier_.projective)
      throw InputError(Fault::conflict, "only an affine set can be projected; declare a variable_group");
    const std::string path = companion(request_, "projection");
    const std::vector<bool> kept =
        read_projection(read(path, "the projection"), path, system().variables.size());
    folder_.require_free("witness_data_projection");
    const std::optional<ComponentName> name = ComponentMenu(request_).component(earlier_, "project", false);
    if (!name) return;
    const Projection projection = known().project(*name, kept);
    Decomposition image = blank_decomposition(known().variety());
    if (!projection.set.points.empty()) image.sets.push_back(projection.set);
    folder_.stage("witness_data_projection").write(witness_data_text(image, files()));
    commit_answers();
    report_.summary = summarise(projection);
    if (wants_json_) report_.json = projection_json(projection);
    if (!projection.sure)
      doubt("  the degrees are in doubt, as paths were lost or met; try another --seed\n");
  }

  void test_smoothness() {
    const bool complete = job_.configuration.settings.integer(Key::construct_witness_set).value_or(0) != 0;
    folder_.require_free("isosingular_summary");
    if (complete) {
      folder_.require_free("witness_points");
      make_way_for_decomposition();
    }
    const Stabilisation result = stabilise(start_service(), job_.problem, options(), complete);
    folder_.stage("isosingular_summary")
        .write(concat(result.dimension, result.is_smooth ? " 1\n\n" : " 0\n\n"));
    report_.summary = concat("The points are ", result.is_smooth ? "" : "not ",
                             "smooth points of a reduced component of dimension ", result.dimension,
                             result.is_smooth ? ".\n" : "; deflate the system, and ask again.\n");
    if (wants_json_) report_.json = stabilisation_json(result.dimension, result.is_smooth);
    if (!result.components) return folder_.commit();
    folder_.stage("witness_points").write(point_list_text(points_of(result.components->sets[0]), files()));
    write_decomposition(*result.components);
  }

  // The places among this deck's variables of an earlier deck's, which no other part may have.
  std::vector<std::size_t> places_of(const Job& earlier, std::vector<bool>& taken) const {
    std::vector<std::size_t> places;
    for (const NamedSymbol& variable : earlier.problem.system.variables) {
      const auto place =
          static_cast<std::size_t>(std::ranges::find(system().variables, variable.name, &NamedSymbol::name) -
                                   system().variables.begin());
      if (place == taken.size() || taken[place]) {
        throw InputError(Fault::conflict,
                         concat("the variable ", variable.name, " of '", earlier.deck_name, "' ",
                                place == taken.size() ? "is not one of this deck's"
                                                      : "belongs to another known component too"));
      }
      taken[place] = true;
      places.push_back(place);
    }
    return places;
  }

  std::optional<KnownPart> ask_for_part(const ComponentMenu& menu, std::vector<bool>& taken) {
    const std::optional<std::string> deck = menu.word("Name of the earlier deck");
    const std::optional<std::string> data = deck ? menu.word("Name of its witness_data") : std::nullopt;
    if (!deck || !data) return {};
    folder_.spare(*deck);
    const Job earlier = load_deck({.deck = *deck, .track_type = track_decomposition, .warn = request_.warn});
    const std::string bytes = InputFile(*data, "the witness sets").read_all();
    const Decomposition decomposition = read_witness_data(bytes, *data, earlier.problem.system);
    const std::optional<ComponentName> name = menu.component(decomposition, "extend", true);
    if (!name) return {};
    KnownPart part{places_of(earlier, taken), *decomposition.set_of(name->dimension)};
    std::erase_if(part.set.points, [&](const WitnessPoint& point) {
      return point.singular() ||
             (name->number != ComponentMenu::every_component && point.component != name->number);
    });
    if (part.set.points.empty()) throw InputError(Fault::conflict, "only reduced components can be extended");
    job_.fingerprint =
        extend_fingerprint(job_.fingerprint, concat(earlier.statements, bytes, words_for(*name)));
    return part;
  }

  void extend_components() {
    if (!system().randoms.empty())
      throw InputError(Fault::conflict,
                       "TrackType 7 takes no random constants, as earlier runs drew other values");
    const ComponentMenu menu(request_);
    const auto count =
        menu.integer("Number of known components (-1 to quit)", 0, std::ssize(system().variables));
    if (!count) return;
    std::vector<bool> taken(system().variables.size());
    std::vector<KnownPart> parts;
    while (std::ssize(parts) < *count) {
      std::optional<KnownPart> part = ask_for_part(menu, taken);
      if (!part) return;
      parts.push_back(std::move(*part));
    }
    if (parts.empty()) return decompose_system();
    make_way_for_decomposition();
    write_decomposition(extend(start_service(), job_.problem, options(), parts, scope_of(job_)));
  }

  Job& job_;
  const Request& request_;
  const RunHooks& hooks_;
  bool wants_json_;
  OutputFolder folder_;
  std::unique_ptr<Checkpoint> checkpoint_;
  std::optional<InterruptGuard> guard_;
  ProgressDisplay display_;
  std::optional<Heartbeat> heartbeat_;
  std::unique_ptr<Continuation> service_;
  Decomposition earlier_;
  std::optional<KnownComponents> known_;
  ComponentReport report_;
};

}  // namespace

ComponentReport run_component_job(Job& job, const Request& request, const RunHooks& hooks, bool wants_json) {
  return ComponentRun(job, request, hooks, wants_json).run();
}

}  // namespace rootpath
