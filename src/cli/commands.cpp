#include "cli/commands.hpp"

#include <array>
#include <csignal>

#include "cli/completion.hpp"
#include "cli/interrupt.hpp"
#include "cli/out_of_memory.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"
#include "task/version.hpp"

namespace rootpath {
namespace {

// The plain run comes first.
constexpr std::array commands{
    &solve_command,      &critical_command, &count_command,   &certify_command,
    &sweep_command,      &batch_command,    &compare_command, &plot_command,
    &components_command, &sample_command,   &member_command,  &witness_command,
};

constexpr std::size_t usage_width = 40;

std::string usage_of(const Command& command) {
  return concat("solve ", command.name, command.name.empty() ? "" : " ", command.operands);
}

std::string help_for(const Command& command, std::span<const OptionSpec> options) {
  std::string help = concat("Usage: ", usage_of(command), " [OPTION...]\n", command.purpose, "\n\nOptions:\n",
                            describe(options));
  if (&command != &solve_command) return help;
  help += "\nOther commands, each with its own --help:\n";
  for (const Command* other : std::span(commands).subspan(1)) {
    append(help, padded("  " + usage_of(*other) + ' ', usage_width),
           other->purpose.substr(0, other->purpose.find('\n')), '\n');
  }
  return concat(help, "\nThe exit status is ", status_success, " when every path is accounted for, ",
                status_unresolved,
                " when the files were written but some path\nis unresolved, and 1 to 8 after an error.\n");
}

// Removes the command's name from the words.
const Command& take_command(std::vector<std::string>& words) {
  for (const Command* command : std::span(commands).subspan(1)) {
    if (words.empty() || words[0] != command->name) continue;
    words.erase(words.begin());
    return *command;
  }
  return solve_command;
}

std::vector<OptionSpec> options_of(const Command& command) {
  std::vector<OptionSpec> options = command.options();
  options.insert(options.end(), {{"help", "", "show this help"}, {"version", "", "show the version"}});
  return options;
}

int complete(std::vector<std::string> words) {
  const bool is_first = words.size() <= 1;
  const Command& command = is_first ? solve_command : take_command(words);
  print(completions(words, options_of(command), std::span(commands).subspan(is_first ? 1 : commands.size())));
  return status_success;
}

int dispatch(const Command& command, std::vector<std::string> words, bool as_bertini, bool is_parallel,
             Remote remote) {
  if (!words.empty() && (words[0] == "-help" || words[0] == "-version")) words[0].insert(0, 1, '-');
  if (!words.empty() && words[0] == "-h") words[0] = "--help";
  if (!words.empty() && words[0] == "--complete") return complete({words.begin() + 1, words.end()});
  // Scripts ask this of Bertini before they put mpirun in front of it.
  if (!words.empty() && words[0] == "--isparallel")
    return is_parallel ? status_success : static_cast<int>(Fault::other);

  const std::vector<OptionSpec> options = options_of(command);
  const Invocation invocation{CommandLine(options, words), as_bertini, std::move(remote)};
  if (invocation.line.has("help") || invocation.line.has("version")) {
    print(concat(version_banner(), as_bertini ? ", in place of Bertini v1.6\n" : "\n",
                 invocation.line.has("help") ? help_for(command, options) : ""));
    return status_success;
  }
  const std::size_t count = invocation.line.operands().size();
  if (count < command.least_operands || (count > command.most_operands && !as_bertini)) {
    throw InputError(Fault::other,
                     concat(count < command.least_operands ? "too few" : "too many",
                            " arguments; usage: ", usage_of(command), " [OPTION...]",
                            &command == &solve_command ? "; 'solve batch' takes several decks" : ""));
  }
  const int status = command.run(invocation);
  return as_bertini && status == status_unresolved ? status_success : status;
}

}  // namespace

int run_program(std::vector<std::string> words, bool is_parallel, Remote remote) {
  // A limit on the size of files is then an error from write(), like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  end_cleanly_without_memory();
  const bool as_bertini = !words.empty() && (words[0] == "bertini" || words[0].ends_with("/bertini"));
  if (!words.empty()) words.erase(words.begin());
  const Command& command = as_bertini ? solve_command : take_command(words);
  const auto status_of = [&](Fault fault) { return command.error_status.value_or(static_cast<int>(fault)); };
  try {
    return dispatch(command, std::move(words), as_bertini, is_parallel, std::move(remote));
  } catch (const InputError& error) {
    tell(concat("solve: ", error.what()));
    return status_of(error.fault());
  } catch (const Interrupted&) {
    const bool resumes =
        &command == &solve_command || &command == &components_command || &command == &sweep_command;
    tell(concat("solve: interrupted", resumes ? "; to go on, run the same command with --resume" : ""));
    return interrupted_status();
  } catch (const std::exception& error) {
    if (means_out_of_memory(error)) {
      print_aside(out_of_memory_message);
      return status_of(Fault::out_of_memory);
    }
    tell(concat("solve: ", error.what()));
    return status_of(Fault::other);
  }
}

}  // namespace rootpath
