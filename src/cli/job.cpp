#include "cli/job.hpp"

#include "files/input_file.hpp"
#include "files/start_points.hpp"
#include "files/text.hpp"
#include "numeric/error.hpp"
#include "parser/limits.hpp"
#include "parser/points.hpp"

namespace rootpath {
namespace {

// TrackType 1 to 7.
constexpr std::array<std::string_view, 7> positive_dimensional_tasks{"numerical irreducible decomposition",
                                                                     "sampling a component",
                                                                     "membership testing",
                                                                     "printing a witness set",
                                                                     "projecting a component",
                                                                     "isosingular stabilisation",
                                                                     "regeneration extension"};

bool is_on(const Settings& settings, Key key) { return settings.integer(key).value_or(0) != 0; }

void choose_task(Job& job, const Settings& settings) {
  job.track_type = static_cast<int>(settings.integer(Key::track_type).value_or(0));
  if (job.track_type > 0) {
    throw InputError(Fault::other,
                     concat(job.deck_name, ':', settings.find(Key::track_type)->line, ": TrackType ",
                            job.track_type, " (", positive_dimensional_tasks.at(job.track_type - 1),
                            ") is positive-dimensional, which is not supported; "
                            "TrackType 0 finds the isolated roots"));
  }
  if (is_on(settings, Key::user_homotopy)) job.task = Task::follow_homotopy;
  if (settings.integer(Key::parameter_homotopy) == 2) job.task = Task::move_parameters;
  job.sharpen_only = job.track_type == 0 && is_on(settings, Key::sharpen_only);
}

class Companions {
 public:
  Companions(const Request& request, Job& job) : request_(request), job_(job), system_(job.problem.system) {}

  void read_for_tracking() {
    Problem& problem = job_.problem;
    if (job_.task == Task::solve) {
      problem.final_parameters = draw_parameters(system_, job_.configuration.options.seed);
    } else {
      problem.mode = job_.task == Task::move_parameters ? Mode::parameter_homotopy : Mode::supplied_homotopy;
    }
    if (job_.task == Task::move_parameters) {
      problem.start_parameters = parameters("start_parameters");
      problem.final_parameters = parameters("final_parameters");
    }
    if (job_.task != Task::solve || job_.track_type < 0) read_points();
    if (job_.task != Task::solve && job_.track_type < 0 && file_exists(find("start_time"))) {
      job_.start_times = values("start_time", "the times", problem.start_points.size());
    }
  }

  // The system must be the one that the earlier run solved, whatever its seed was.
  void read_earlier_values() {
    Problem& problem = job_.problem;
    if (!system_.randoms.empty() && file_exists(find_result("random_values"))) {
      const std::string path = find_result("random_values");
      problem.random_values = read_values(read(path, "the random values"), path, system_.randoms.size());
    }
    if (job_.task == Task::follow_homotopy || system_.parameters.empty()) return;
    problem.final_parameters = parameters(job_.task == Task::solve ? "start_parameters" : "final_parameters");
  }

  void read_points() {
    const std::string path = request_.start.value_or(find("start"));
    job_.start_name = shown_name(path);
    // Tracking corrects a rounded point; evaluation would not.
    const int least_bits = job_.track_type < 0 ? job_.configuration.options.tracker.fixed_bits : double_bits;
    StartPoints start =
        read_start_points(read(path, "the points"), job_.start_name, system_.variables.size(), least_bits);
    job_.problem.start_points = std::move(start.points);
    job_.start_lines = std::move(start.lines);
  }

  void read_raw_data() {
    job_.start_name = find_result("raw_data");
    job_.raw_data = read(job_.start_name, "the earlier results");
  }

 private:
  static std::string first_of(std::string_view folder, std::string_view other_folder, std::string_view name) {
    const std::string path = join_path(folder, name);
    const std::string other = join_path(other_folder, name);
    return file_exists(path) || !file_exists(other) ? path : other;
  }
  [[nodiscard]] std::string find(std::string_view name) const {
    return first_of(request_.input_folder, request_.out, name);
  }
  // A plain run looks first where it will write. A batch's results are never its input.
  [[nodiscard]] std::string find_result(std::string_view name) const {
    return request_.input_folder == "." ? first_of(request_.out, ".", name) : find(name);
  }

  std::string read(const std::string& path, std::string_view role) {
    std::string bytes = InputFile(path, role).read_all();
    job_.fingerprint = extend_fingerprint(job_.fingerprint, bytes);
    return bytes;
  }

  std::vector<Rational> values(std::string_view name, std::string_view role, std::size_t count) {
    const std::string path = find(name);
    return read_values(read(path, role), path, count);
  }

  std::vector<Rational> parameters(std::string_view name) {
    return values(name, "the parameter values", system_.parameters.size());
  }

  const Request& request_;
  Job& job_;
  const System& system_;
};

std::string exact_text(const Rational& z) {
  return concat('(', z.re.get_str(), ")+(", z.im.get_str(), ")*I");
}

}  // namespace

Job load_deck(const Request& request) {
  return job_from_deck(InputFile(request.deck, "the deck").read_all(limits::deck_bytes), request);
}

Job job_from_deck(std::string_view bytes, const Request& request) {
  Job job;
  job.deck_name = shown_name(request.deck);
  Deck deck = parse_deck(bytes, job.deck_name, request.parameters);
  for (const std::string& warning : deck.warnings) request.warn(warning);
  choose_task(job, deck.settings);
  job.format = deck.format;
  job.statements = std::move(deck.statements);
  job.configuration = configure(deck.settings, request.choices, job.deck_name, request.warn);
  const std::uint64_t seed = job.configuration.options.seed;
  job.problem.system = std::move(deck.system);
  job.problem.random_values = draw_random_constants(job.problem.system, seed);
  job.fingerprint = extend_fingerprint(extend_fingerprint(seed, request.choices.signature()), bytes);
  return job;
}

Job load_job(const Request& request) {
  Job job = load_deck(request);
  Companions companions(request, job);
  if (job.sharpen_only) {
    job.problem.mode = Mode::sharpen;
    companions.read_raw_data();
    companions.read_earlier_values();
  } else {
    companions.read_for_tracking();
  }
  job.configuration.files.sharpening = job.sharpen_only;
  job.configuration.files.supplied_start = job.task != Task::solve;
  return job;
}

Job load_certification(const Request& request) {
  Job job = load_deck(request);
  job.track_type = 0;
  job.sharpen_only = false;
  job.problem.mode = Mode::certify;
  job.configuration.files.supplied_start = true;
  Companions companions(request, job);
  companions.read_points();
  companions.read_earlier_values();
  return job;
}

std::string reproducing_deck(const Job& job) {
  std::string deck = "CONFIG\n\n";
  for (const Setting& setting : job.configuration.settings.given()) {
    append(deck, info(setting.key).name, ": ", setting.text, ";\n");
  }
  deck += "\nEND;\n\nINPUT\n\n";
  const std::vector<RandomConstant>& randoms = job.problem.system.randoms;
  for (std::size_t i = 0; i < randoms.size(); ++i) {
    const std::string& name = randoms[i].symbol.name;
    append(deck, "constant ", name, ";\n", name, '=', exact_text(job.problem.random_values[i]), ";\n");
  }
  append(deck, job.statements, "\nEND;\n");
  return deck;
}

std::uint64_t extend_fingerprint(std::uint64_t fingerprint, std::string_view bytes) {
  constexpr std::uint64_t prime = 0x100000001b3U;
  fingerprint = (fingerprint * prime ^ bytes.size()) * prime;
  for (const char byte : bytes) fingerprint = (fingerprint ^ static_cast<unsigned char>(byte)) * prime;
  return fingerprint;
}

}  // namespace rootpath
