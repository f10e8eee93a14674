// `solve plot SOURCE`: pictures of a trace or of a result folder.
#include <algorithm>
#include <filesystem>
#include <numeric>

#include "cli/commands.hpp"
#include "files/input_file.hpp"
#include "files/ownership.hpp"
#include "files/plot/plot_roots.hpp"
#include "files/plot/plot_trace.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// More than fit on a screen are drawn only on request.
constexpr std::size_t default_variable_count = 6;

std::vector<OptionSpec> options() {
  return {{"out", "DIR", "folder for the pictures (default: the current one)"},
          {"variables", "LIST",
           concat("the variables to draw, such as x,y (default: the first ", default_variable_count, ')')},
          {"paths", "LIST", "the paths of a trace to draw, such as 0,3-5 (default: all)"}};
}

std::vector<std::size_t> chosen_variables(const CommandLine& line, const std::vector<std::string>& names) {
  const std::optional<std::string> list = line.text("variables");
  std::vector<std::size_t> chosen(list ? 0 : std::min(names.size(), default_variable_count));
  std::iota(chosen.begin(), chosen.end(), 0);
  for (std::size_t begin = 0; list && begin <= list->size();) {
    const std::string name = list->substr(begin, list->find(',', begin) - begin);
    chosen.push_back(static_cast<std::size_t>(std::ranges::find(names, name) - names.begin()));
    if (chosen.back() == names.size())
      line.refuse("variables", "names of the variables, with commas between them");
    begin += name.size() + 1;
  }
  return chosen;
}

void save(const CommandLine& line, std::string_view name, std::string_view picture) {
  const std::string folder = line.text("out").value_or(".");
  make_folder(folder);
  const std::string path = join_path(folder, name);
  require_replaceable(path, name);
  OutputFile file(path);
  file.write(picture);
  file.close();
  print(path + '\n');
}

int run(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  const std::string source = line.operands().empty() ? "." : line.operands()[0];
  std::error_code ignored;
  if (std::filesystem::is_directory(source, ignored)) {
    if (line.has("paths"))
      throw InputError(Fault::conflict, "--paths chooses paths of a trace, not of a folder");
    const MarkedRoots roots = read_marked_roots(source);
    save(line, "roots.svg", plot_roots(roots, chosen_variables(line, roots.variable_names)));
    return status_success;
  }
  const Trace trace =
      read_trace(InputFile(source, "the trace").read_all(), shown_name(source), read_path_list(line));
  if (trace.paths.empty()) {
    throw InputError(Fault::bad_size, concat("the trace '", shown_name(source), "' has no accepted step",
                                             line.has("paths") ? " of those paths" : ""));
  }
  const std::vector<std::size_t> variables = chosen_variables(line, trace.variable_names);
  save(line, "precision.svg", plot_precision(trace));
  save(line, "paths.svg", plot_paths(trace, variables));
  return status_success;
}

}  // namespace

const Command plot_command{
    "plot",
    "[TRACE | FOLDER]",
    0,
    1,
    "Draws a trace or a result folder as SVG.\n"
    "From a file of --trace it makes precision.svg and paths.svg, and from a folder, by default the\n"
    "current one, roots.svg.",
    options,
    run};

}  // namespace rootpath
