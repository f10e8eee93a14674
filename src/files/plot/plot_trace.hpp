// Pictures of a trace: what the tracker did along each path, and where the paths went.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tracker/step_record.hpp"

namespace rootpath {

struct Trace {
  std::vector<std::string> variable_names;
  // The accepted steps of each path, from the last round that tracked it.
  std::map<std::uint64_t, std::vector<StepRecord>> paths;
};

// Reads the CSV that --trace writes, keeping the wanted paths. Throws InputError.
[[nodiscard]] Trace read_trace(std::string_view bytes, std::string_view file_name,
                               const std::function<bool(std::uint64_t path)>& wanted);

// Precision, the rules' demands and the condition number against t, as SVG.
[[nodiscard]] std::string plot_precision(const Trace& trace);
// The paths in the complex plane of each of these variables, as SVG.
[[nodiscard]] std::string plot_paths(const Trace& trace, std::span<const std::size_t> variables);

}  // namespace rootpath
