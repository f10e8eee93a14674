#include "cli/sweep/family_method.hpp"

#include "files/family/family_file.hpp"
#include "files/input_file.hpp"
#include "solver/setup.hpp"
#include "solver/sweep/fingerprint.hpp"
#include "solver/sweep/solved_family.hpp"
#include "task/open_constants.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

void require_plain_solve(const CommandLine& line, const Job& job) {
  if (job.task != Task::solve || job.track_type != 0 || job.sharpen_only) {
    throw InputError(
        Fault::conflict,
        concat(job.deck_name,
               ": --family and --save-family are for a deck that is solved from scratch; "
               "leave out its keys that choose another mode, and give parameters values with --set"));
  }
  for (const std::string_view option : {"trace", "all-files"}) {
    if (!line.has(option)) continue;
    throw InputError(Fault::conflict, concat("--", option, " does not go with --family or --save-family"));
  }
}

// Where fractions or radicals were given unknowns, open constants may have taken others.
bool has_member(const Problem& family, const Problem& member) {
  Problem specialised = family;
  System& system = specialised.system;
  system.equations =
      with_values(system.graph, system.equations, nodes_of(system.parameters), family.final_parameters);
  system.parameters.clear();
  return fingerprint_of(specialised) == fingerprint_of(member);
}

// The job's problem with these named numbers as its parameters, or with all if none are named.
Problem family_around(const Job& job, const std::vector<std::string>& names) {
  if (!job.problem.system.parameters.empty()) return job.problem;
  if (std::optional<NamedData> data = open_constants(job.statements, names)) {
    Problem family{.system = std::move(data->system),
                   .final_parameters = std::move(data->values),
                   .symmetries = job.problem.symmetries};
    if (has_member(family, job.problem)) return family;
  }
  throw InputError(Fault::conflict,
                   names.empty()
                       ? concat(job.deck_name,
                                ": the system has no named numbers that could be a family's "
                                "parameters; name its data, as in 'a = 2.5;' or with --set")
                       : concat(job.deck_name,
                                ": the saved roots belong to another family, or not each of its "
                                "parameters, which begin with '",
                                names[0], "', is a plain number here; give them values with --set"));
}

}  // namespace

OwnMethod family_method(const CommandLine& line, Job& job) {
  const std::optional<std::string> load_path = line.text("family");
  const std::optional<std::string> save_path = line.text("save-family");
  if (!load_path && !save_path) return {};
  require_plain_solve(line, job);
  if (save_path) require_family_path(*save_path);
  const std::string bytes = load_path ? family_file_bytes(*load_path) : "";
  job.fingerprint = extend_fingerprint(extend_fingerprint(job.fingerprint, bytes), save_path.value_or(""));
  Problem family = family_around(job, parameters_in_family_file(bytes));
  std::optional<GenericRoots> saved;
  if (load_path) saved = read_family_file(bytes, shown_name(*load_path), family);

  return [family = std::move(family), saved = std::move(saved), save_path](const Options& options,
                                                                           const Services& services) {
    SolvedFamily solved =
        saved ? SolvedFamily(family, options, *saved, services) : SolvedFamily(family, options, services);
    if (save_path) save_family(*save_path, family, solved.generic());
    return MethodResult{
        solved.solve(family.final_parameters),
        concat("a family in ", counted(family.final_parameters.size(), "parameter"), ", with ",
               counted(solved.generic().true_roots + solved.generic().singular, "generic root"))};
  };
}

}  // namespace rootpath
