// `solve plot SOURCE`: pictures of a trace, a sweep or a result folder.
#include <algorithm>
#include <filesystem>
#include <numeric>

#include "cli/commands.hpp"
#include "cli/saved_components.hpp"
#include "files/bertini/saved_roots.hpp"
#include "files/input_file.hpp"
#include "files/ownership.hpp"
#include "files/plot/plot_real.hpp"
#include "files/plot/plot_roots.hpp"
#include "files/plot/plot_sweep.hpp"
#include "files/plot/plot_trace.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// More than fit on a screen are drawn only on request.
constexpr std::size_t default_variable_count = 6;

std::vector<OptionSpec> options() {
  return {
      {"out", "DIR", "folder for the pictures (default: the current one)"},
      {"variables", "LIST",
       concat("the variables to draw, such as x,y (default: the first ", default_variable_count, ')')},
      {"paths", "LIST", "the paths of a trace to draw, such as 0,3-5 (default: all)"},
      {"parameters", "LIST", "the one or two parameters of a sweep to draw over (default: those that vary)"}};
}

// The positions of the names that the option lists. The option is called after their kind.
std::vector<std::size_t> listed(const CommandLine& line, std::string_view option,
                                const std::vector<std::string>& names) {
  const std::string list = line.text(option).value_or("");
  std::vector<std::size_t> chosen;
  for (std::size_t begin = 0; begin <= list.size();) {
    const std::string name = list.substr(begin, list.find(',', begin) - begin);
    chosen.push_back(static_cast<std::size_t>(std::ranges::find(names, name) - names.begin()));
    if (chosen.back() == names.size())
      line.refuse(option, concat("names of the ", option, ", with commas between them"));
    begin += name.size() + 1;
  }
  return chosen;
}

std::vector<std::size_t> chosen_variables(const CommandLine& line, const std::vector<std::string>& names) {
  if (line.has("variables")) return listed(line, "variables", names);
  std::vector<std::size_t> chosen(std::min(names.size(), default_variable_count));
  std::iota(chosen.begin(), chosen.end(), 0);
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

void draw_roots(const CommandLine& line, const std::string& folder) {
  const MarkedRoots roots = read_marked_roots(folder);
  const std::vector<std::size_t> variables = chosen_variables(line, roots.variable_names);
  save(line, "roots.svg", plot_roots(roots, variables));
  if (variables.size() < 2 || variables[0] == variables[1]) return;
  const std::optional<System> system =
      roots.variable_names.size() == 2 ? read_saved_system(folder) : std::nullopt;
  // Typed equations may name y first, but nobody expects it across.
  const bool swaps =
      !line.has("variables") && roots.variable_names[0] == "y" && roots.variable_names[1] == "x";
  save(line, "real.svg", plot_real(roots, system, variables[swaps ? 1 : 0], variables[swaps ? 0 : 1]));
}

// `start` has been read from the file already.
void draw_sweep(const CommandLine& line, const std::string& path, InputFile& file, std::string_view start) {
  if (line.has("paths"))
    throw InputError(Fault::conflict, "--paths chooses paths of a trace, not of a sweep");
  const auto read = [&](std::span<char> buffer) {
    const std::size_t count = start.copy(buffer.data(), buffer.size());
    start.remove_prefix(count);
    return count > 0 ? count : file.read(buffer);
  };
  const SweptRows table = read_swept_rows(read, shown_name(path));
  const std::vector<std::size_t> over =
      line.has("parameters") ? listed(line, "parameters", table.parameter_names) : varying_parameters(table);
  if (over.size() == 1)
    return save(line, "branches.svg",
                plot_branches(table, over[0], chosen_variables(line, table.variable_names)));
  if (over.size() == 2) return save(line, "map.svg", plot_map(table, over[0], over[1]));
  throw InputError(Fault::bad_size, concat("a sweep is drawn over one parameter or two, not ", over.size(),
                                           "; name them with --parameters"));
}

// Enough of it to tell a sweep from a trace, even from a pipe.
std::string start_of(InputFile& file) {
  std::string start;
  for (char letter = 0; start.size() < sweep_table_opening.size() && file.read({&letter, 1}) == 1;)
    start += letter;
  return start;
}

int run(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  std::string source = line.operands().empty() ? "." : line.operands()[0];
  const std::string sweep = join_path(source, "sweep.csv");
  if (file_exists(sweep) && (line.has("parameters") || !file_exists(join_path(source, "raw_data"))))
    source = sweep;
  std::error_code ignored;
  if (std::filesystem::is_directory(source, ignored)) {
    if (line.has("paths"))
      throw InputError(Fault::conflict, "--paths chooses paths of a trace, not of a folder");
    if (holds_components(source)) {
      save(line, "components.svg",
           draw_decomposition(source, [&](const auto& names) { return chosen_variables(line, names); }));
      return status_success;
    }
    draw_roots(line, source);
    return status_success;
  }
  InputFile file(source, "the trace or sweep");
  const std::string start = start_of(file);
  if (start == sweep_table_opening) {
    draw_sweep(line, source, file, start);
    return status_success;
  }
  const Trace trace = read_trace(start + file.read_all(), shown_name(source), read_path_list(line));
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
    "[TRACE | SWEEP | FOLDER]",
    0,
    1,
    "Draws a trace, a sweep or a result folder as SVG.\n"
    "From a file of --trace it makes precision.svg and paths.svg; from a sweep's CSV, branches.svg or\n"
    "map.svg; and from a folder, by default the current one, roots.svg and real.svg, or components.svg.",
    options,
    run};

}  // namespace rootpath
