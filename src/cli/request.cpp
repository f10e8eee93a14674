#include "cli/request.hpp"

#include "files/bertini/start_points.hpp"
#include "files/input_file.hpp"
#include "parser/limits.hpp"
#include "parser/points.hpp"
#include "task/restate.hpp"
#include "task/track_type.hpp"

namespace rootpath {
namespace {

std::string first_of(std::string_view folder, std::string_view other_folder, std::string_view name) {
  const std::string path = join_path(folder, name);
  const std::string other = join_path(other_folder, name);
  return file_exists(path) || !file_exists(other) ? path : other;
}

class Companions {
 public:
  Companions(const Request& request, Job& job)
      : request_(request), job_(job), system_(stated_system(job, job.problem.system)) {}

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
    const bool has_first_roots = request_.start && job_.configuration.options.start == StartKind::monodromy;
    if (job_.task != Task::solve || job_.track_type < 0 || has_first_roots) read_points();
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

  void read_for_components() {
    const bool starts_afresh = job_.track_type == track_decomposition || job_.track_type == track_extension;
    if (job_.task == Task::solve && starts_afresh) {
      job_.problem.final_parameters = draw_parameters(system_, job_.configuration.options.seed);
    } else {
      read_earlier_values();
    }
    if (job_.track_type == track_isosingular) read_points();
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
  [[nodiscard]] std::string find(std::string_view name) const { return companion(request_, name); }
  [[nodiscard]] std::string find_result(std::string_view name) const {
    return earlier_result(request_, name);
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

std::string deck_bytes(const Request& request) {
  return InputFile(request.deck, "the deck").read_all(limits::deck_bytes);
}

Job job_of(const Request& request, std::string_view bytes) {
  const std::string name = shown_name(request.deck);
  Reading reading = request.choices.reading;
  reading.positive_dimensional = request.track_type.has_value();
  Job job = job_from_deck(parse_deck(bytes, name, request.parameters, reading), bytes, name, request.choices,
                          request.warn);
  if (request.track_type) set_track_type(job, *request.track_type);
  return job;
}

}  // namespace

std::string companion(const Request& request, std::string_view name) {
  return first_of(request.input_folder, request.out, name);
}

// A plain run looks first where it will write. A batch's results are never its input.
std::string earlier_result(const Request& request, std::string_view name) {
  return request.input_folder == "." ? first_of(request.out, ".", name) : companion(request, name);
}

Job load_deck(const Request& request) { return job_of(request, deck_bytes(request)); }

Job load_job(const Request& request) { return load_job(request, deck_bytes(request)); }

Job load_job(const Request& request, std::string_view deck) {
  Job job = job_of(request, deck);
  Companions companions(request, job);
  if (job.sharpen_only) {
    job.problem.mode = Mode::sharpen;
    companions.read_raw_data();
    companions.read_earlier_values();
  } else if (job.track_type > 0) {
    companions.read_for_components();
  } else {
    companions.read_for_tracking();
    lift_start_points(job);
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
  drop_lifting(job);
  return job;
}

}  // namespace rootpath
