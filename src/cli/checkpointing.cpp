#include "cli/checkpointing.hpp"

#include "files/input_file.hpp"
#include "task/text.hpp"

namespace rootpath {

std::unique_ptr<Checkpoint> checkpoint_for(const Job& job, const Request& request, const RunHooks& hooks) {
  // The points to sharpen are chosen in a dialogue, which a later run need not repeat.
  if (!hooks.keep_checkpoint || job.sharpen_only) return nullptr;
  // The points of --all-files are not part of a path's result.
  if (job.configuration.options.keep_path_points) {
    if (hooks.resume)
      request.warn("solve: warning: a run with --all-files has no checkpoint, so it starts afresh");
    return nullptr;
  }
  const std::string path = join_path(request.out, checkpoint_file_name);
  if (file_exists(path) && !hooks.resume) {
    request.warn(concat("solve: warning: starting afresh; --resume would go on from '", path, '\''));
  }
  // The fingerprint covers the seed and the options too. They come first so that a refusal can name them.
  RunIdentity identity{{"seed", concat(job.configuration.options.seed)},
                       {"options", request.choices.signature()},
                       {"deck or input files", concat(job.fingerprint)}};
  auto checkpoint = std::make_unique<Checkpoint>(path, std::move(identity));
  if (hooks.resume) checkpoint->resume();
  return checkpoint;
}

}  // namespace rootpath
