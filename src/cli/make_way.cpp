#include "cli/make_way.hpp"

#include "files/bertini/solution_files.hpp"
#include "files/ownership.hpp"
#include "task/text.hpp"

namespace rootpath {

void make_way_for_summary(const OutputFolder& folder, const Request& request) {
  const std::string log = set_aside_log(folder.path());
  if (log.empty()) return;
  request.warn(
      concat("solve: warning: 'output' may be Bertini's log or a file of yours; it is now '", log, '\''));
}

void make_way(OutputFolder& folder, const Job& job, const Request& request) {
  folder.spare(request.deck);
  // Sharpening is meant to replace what it reads.
  if (!job.sharpen_only) folder.spare(job.start_name);
  const Problem& problem = job.problem;
  if (!problem.random_values.empty()) folder.require_free("random_values");
  // Evaluation opens its files first of all.
  if (job.track_type < 0) return;

  const FileSettings& files = job.configuration.files;
  if (!files.raw_only) make_way_for_summary(folder, request);
  for (const std::string_view name : solution_file_names(problem.system, files)) folder.require_free(name);
  if (job.sharpen_only) return;
  if (job.task == Task::solve && !problem.final_parameters.empty()) folder.require_free("start_parameters");
  if (!job.configuration.options.keep_path_points) return;
  if (problem.mode == Mode::solve) folder.require_free("start");
  if (!files.raw_only) folder.require_free("midpath_data");
}

}  // namespace rootpath
