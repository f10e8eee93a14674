#include "cli/saved_components.hpp"

#include <algorithm>

#include "files/bertini/component_files.hpp"
#include "files/bertini/start_points.hpp"
#include "files/bertini/witness_data.hpp"
#include "files/input_file.hpp"
#include "files/plot/plot_components.hpp"
#include "numeric/error.hpp"
#include "task/restate.hpp"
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

std::vector<Point> read_points_to_test(const Job& job, std::string_view bytes, std::string_view file_name) {
  const auto read_for = [&](const System& system) {
    return read_start_points(bytes, file_name, system.variables.size()).points;
  };
  try {
    return read_for(job.problem.system);
  } catch (const InputError&) {
    if (!job.lifting) throw;
    return lifted_points(job, read_for(job.lifting->stated));
  }
}

SavedComponents::SavedComponents(const std::string& folder, const Choices& choices, Services services)
    : job(job_in(folder, choices)),
      decomposition(decomposition_in(folder, job.problem.system)),
      service(service_for_components(job, std::move(services))),
      known(*service, job.problem, job.configuration.options, decomposition) {}

bool compare_decompositions(const std::string& first, const std::string& second, Wide tolerance,
                            std::string_view prefix) {
  if (!holds_components(first) || !holds_components(second))
    throw InputError(Fault::conflict, "only one of the two has components; run 'solve components' for both");
  SavedComponents ours(first);
  const Decomposition theirs = decomposition_in(second, job_in(second, {}).problem.system);
  if (theirs.variables != ours.decomposition.variables || theirs.projective != ours.decomposition.projective)
    throw InputError(Fault::bad_size, "the two decompositions are in different spaces");
  const ComponentComparison comparison = compare_components(ours.known, theirs, tolerance);
  if (!comparison.sure)
    throw InputError(Fault::other,
                     "the comparison is in doubt, as paths were lost or witness points are unclassified; "
                     "decompose with another --seed");
  print(summarise(comparison, prefix));
  return comparison.same();
}

std::string draw_decomposition(
    const std::string& folder,
    const std::function<std::vector<std::size_t>(const std::vector<std::string>& names)>& choose) {
  SavedComponents saved(folder);
  if (saved.decomposition.projective)
    throw InputError(Fault::conflict, "only an affine set can be drawn; declare a variable_group");
  if (saved.job.lifting && std::ranges::count(saved.job.lifting->angle, true) > 0) {
    throw InputError(
        Fault::conflict,
        "curves in angles cannot be drawn; give each sine and cosine an unknown and an equation");
  }
  std::vector<std::string> names;
  for (const NamedSymbol& variable : saved.job.problem.system.variables) names.push_back(variable.name);
  const std::vector<std::size_t> chosen = choose(names);
  if (chosen.size() < 2 || chosen[0] == chosen[1])
    throw InputError(Fault::bad_size, "curves are drawn in two variables, as with --variables x,y");
  return plot_components(real_picture(saved.known, {chosen[0], chosen[1]}), names[chosen[0]],
                         names[chosen[1]]);
}

}  // namespace rootpath
