// The program: finds the command, reads its options, runs it, and turns errors into a status.
#pragma once

#include <string>
#include <vector>

#include "cli/command_line.hpp"
#include "cli/run.hpp"

namespace rootpath {

struct Invocation {
  CommandLine line;
  bool as_bertini = false;  // The program was started under that name.
  Remote remote;            // Empty outside an MPI job.
};

struct Command {
  std::string_view name;  // Empty for the plain run.
  std::string_view operands;
  std::size_t least_operands;
  std::size_t most_operands;
  std::string_view purpose;
  std::vector<OptionSpec> (*options)();
  int (*run)(const Invocation& invocation);  // Returns the exit status.
  std::optional<int> error_status = {};      // If set, it replaces the status of every error.
};

// Each is defined in the file of its name.
extern const Command solve_command;
extern const Command critical_command;  // Beside the plain run.
extern const Command count_command;
extern const Command certify_command;
extern const Command sweep_command;
extern const Command batch_command;
extern const Command compare_command;
extern const Command plot_command;
// In component_commands.cpp.
extern const Command components_command;
extern const Command sample_command;
extern const Command member_command;
extern const Command witness_command;

// Runs a job of TrackType 1 to 7, and reports on it. Returns the exit status.
[[nodiscard]] int run_components(const Invocation& invocation, const Request& request, Job& job);

// Whether --paths names a path. Without that option, it names all.
[[nodiscard]] std::function<bool(std::uint64_t path)> read_path_list(const CommandLine& line);

// `words` begins with the program's name. Returns the exit status.
[[nodiscard]] int run_program(std::vector<std::string> words, bool is_parallel = false, Remote remote = {});

}  // namespace rootpath
