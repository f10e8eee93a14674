#include "cli/run.hpp"

#include "cli/checkpointing.hpp"
#include "cli/heartbeat.hpp"
#include "cli/make_way.hpp"
#include "cli/progress.hpp"
#include "cli/sharpen.hpp"
#include "files/bertini/evaluation.hpp"
#include "files/bertini/solution_files.hpp"
#include "task/restate.hpp"
#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

void stage_drawn_values(OutputFolder& folder, const Job& job, const Problem& problem) {
  if (!problem.random_values.empty()) stage_random_values(folder, problem.random_values);
  if (job.task == Task::solve && problem.mode == Mode::solve && !problem.final_parameters.empty()) {
    stage_start_parameters(folder, problem.final_parameters);
  }
}

RunResult evaluate(const Job& job, OutputFolder& folder) {
  const EvaluationSettings settings{job.track_type, job.configuration.files.fixed_bits, job.start_times};
  const std::string written = stage_evaluation_files(folder, job.problem, settings);
  stage_drawn_values(folder, job, job.problem);
  folder.commit(result_file_names);
  return {
      {}, {}, summary_row("Points", concat(job.problem.start_points.size())) + summary_row("Files", written)};
}

RunResult solve(Job& job, const RunHooks& hooks, Checkpoint* checkpoint) {
  FileSettings& files = job.configuration.files;
  files.reproducing_deck = reproducing_deck(job);
  files.stop = hooks.observers.services.stop;
  Options& options = job.configuration.options;
  options.plain_homotopy =
      options.plain_homotopy || (checkpoint != nullptr && checkpoint->has_first_format());
  ProgressDisplay display;
  Observers observers = hooks.observers;
  observers.services.journal = checkpoint;
  std::optional<Heartbeat> heartbeat;
  if (hooks.show_progress) {
    observers.services.progress = std::ref(display);
    heartbeat.emplace("searching for the start system with the fewest paths");
  }
  RunResult result;
  result.solver =
      std::make_unique<Solver>(std::move(job.problem), options, std::move(observers), hooks.method);
  if (hooks.before_tracking) hooks.before_tracking(*result.solver);
  Heartbeat::yield("tracking the first paths");
  result.solution = result.solver->solve();
  return result;
}

void stage_path_points(OutputFolder& folder, const Solver& solver, const Solution& solution,
                       const FileSettings& files) {
  const Problem& problem = solver.problem();
  const std::uint64_t paths = solution.paths.size();
  if (problem.mode == Mode::solve) {
    stage_start(
        folder, problem.system, paths,
        [&](std::uint64_t path) -> const Point& { return solver.start_point(path); }, files);
  }
  if (files.raw_only) return;
  stage_midpath_data(
      folder, problem.system, paths,
      [&](std::uint64_t path) -> const Point& { return solver.boundary_point(path); }, files);
}

void write_results(const Job& job, OutputFolder& folder, RunResult& result) {
  const Solver& solver = *result.solver;
  const System& system = stated_system(job, solver.problem().system);
  const FileSettings& files = job.configuration.files;
  result.summary = summarise(job, system, solver.facts(), result.solution);
  stage_solution_files(folder, system, result.solution, solver.facts(), files);
  if (!files.raw_only) folder.stage("output").write(result.summary);
  std::vector<std::string_view> stale(result_file_names.begin(), result_file_names.end());
  if (job.sharpen_only) {
    std::erase(stale, "midpath_data");
  } else {
    stage_drawn_values(folder, job, solver.problem());
    if (solver.options().keep_path_points) stage_path_points(folder, solver, result.solution, files);
  }
  folder.commit(stale);
}

}  // namespace

RunResult run_job(Job& job, const Request& request, const RunHooks& hooks) {
  OutputFolder folder(request.out);
  make_way(folder, job, request);
  if (hooks.keep_checkpoint && !hooks.resume) folder.require_free(checkpoint_file_name);
  if (job.track_type < 0) return evaluate(job, folder);
  std::optional<Sharpening> sharpening;
  if (job.sharpen_only && !sharpening.emplace(job, request).wanted()) {
    return {{}, {}, "Nothing was sharpened, and the files are as they were.\n"};
  }
  const std::unique_ptr<Checkpoint> checkpoint = checkpoint_for(job, request, hooks);
  RunResult result = solve(job, hooks, checkpoint.get());
  restate(job, result.solver->problem(), result.solution);
  if (sharpening) sharpening->carry_over(result.solution);
  apply_filter(job, result.solver->problem(), result.solution);
  warn_of_start_points(job, result.solution, request.warn);
  write_results(job, folder, result);
  if (checkpoint) checkpoint->remove();
  return result;
}

}  // namespace rootpath
