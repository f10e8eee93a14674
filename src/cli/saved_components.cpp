#include "cli/saved_components.hpp"

#include "files/bertini/component_files.hpp"
#include "files/bertini/witness_data.hpp"
#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

Job job_in(const std::string& folder, const Choices& choices) {
  if (!holds_components(folder)) {
    throw InputError(
        Fault::missing_file,
        concat("the folder '", folder, "' has no witness_data; run 'solve components DECK' there first"));
  }
  const Request request{.deck = join_path(folder, "main_data"),
                        .input_folder = folder,
                        .out = folder,
                        .choices = choices,
                        .track_type = track_witness_set,
                        .warn = [](std::string_view) {}};
  return load_job(request,
                  deck_in_main_data(InputFile(request.deck, "the results").read_all(), request.deck));
}

Decomposition decomposition_in(const std::string& folder, const System& system) {
  const std::string path = join_path(folder, "witness_data");
  return read_witness_data(InputFile(path, "the witness sets").read_all(), path, system);
}

}  // namespace

bool holds_components(const std::string& folder) { return file_exists(join_path(folder, "witness_data")); }

SavedComponents::SavedComponents(const std::string& folder, const Choices& choices, Services services)
    : job(job_in(folder, choices)),
      decomposition(decomposition_in(folder, job.problem.system)),
      service(service_for_components(job, std::move(services))),
      known(*service, job.problem, job.configuration.options, decomposition) {}

}  // namespace rootpath
