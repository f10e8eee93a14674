// Writes a solution as Bertini's files. docs/files.md gives their layouts.
#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "files/output_folder.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

// The files that a new run replaces or removes. Not among them are `start`, `start_parameters` and
// `random_values`, which later runs read. A new one goes last, and needs a layout in ownership.cpp.
inline constexpr std::array<std::string_view, 24> result_file_names{"main_data",
                                                                    "raw_data",
                                                                    "raw_solutions",
                                                                    "nonsingular_solutions",
                                                                    "singular_solutions",
                                                                    "finite_solutions",
                                                                    "real_finite_solutions",
                                                                    "real_solutions",
                                                                    "nonisolated_solutions",
                                                                    "failed_paths",
                                                                    "nonsolutions",
                                                                    "output",
                                                                    "midpath_data",
                                                                    "function",
                                                                    "Jv",
                                                                    "Jp",
                                                                    "newPoints",
                                                                    "newtonResidual",
                                                                    "successFlag",
                                                                    "CN",
                                                                    "witness_data",
                                                                    "witness_superset",
                                                                    "incidence_matrix",
                                                                    "witness_data_projection"};

// Those that a solution of this system may need, with the summary's.
[[nodiscard]] std::vector<std::string_view> solution_file_names(const System& system,
                                                                const FileSettings& settings);

// These only stage their files: the caller commits them.
void stage_solution_files(OutputFolder& folder, const System& system, const Solution& solution,
                          const HomotopyFacts& facts, const FileSettings& settings);

// A path's point in internal coordinates, on any patch.
using PathPoints = std::function<const Point&(std::uint64_t path)>;
void stage_start(OutputFolder& folder, const System& system, std::uint64_t paths, const PathPoints& points,
                 const FileSettings& settings);
void stage_midpath_data(OutputFolder& folder, const System& system, std::uint64_t paths,
                        const PathPoints& points, const FileSettings& settings);

void stage_random_values(OutputFolder& folder, std::span<const Rational> values);
void stage_start_parameters(OutputFolder& folder, std::span<const Rational> values);

}  // namespace rootpath
