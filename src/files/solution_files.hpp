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

namespace rootpath {

// The files that a new run replaces or removes. Not among them are `start`, `start_parameters` and
// `random_values`, which later runs read.
inline constexpr std::array<std::string_view, 20> result_file_names{"main_data",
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
                                                                    "CN"};

struct FileSettings {
  int precision_type = 2;         // The deck's MPType.
  int fixed_bits = 0;             // Unless zero, every point is printed at this precision, not at its own.
  bool nonsingular_only = false;  // UseRegeneration, UseDiagonal.
  bool list_infinite = false;     // SecurityLevel 1: a path to infinity is an endpoint, not a failure.
  bool raw_only = false;          // OutputLevel -1: nothing but `raw_data` and `failed_paths`.
  // SharpenOnly: no path fails. A point that could not be sharpened stays, with a status that says so.
  bool sharpening = false;
  std::vector<bool> chosen;                 // Under SharpenOnly, whether each path was to be sharpened.
  bool supplied_start = false;              // The user gave the start points.
  std::vector<std::uint64_t> path_numbers;  // What the files call each path; empty for 0, 1, 2, ...
  Wide same_root_tolerance = 0;
  std::string reproducing_deck;
  std::uint64_t seed = 1;
  int threads = 1;
  const std::atomic<bool>* stop = nullptr;

  // The precision, on Bertini's ladder, at which a point is printed.
  [[nodiscard]] int bits_of(const Point& point) const;
  [[nodiscard]] std::uint64_t number_of(std::size_t path) const {
    return path_numbers.empty() ? path : path_numbers[path];
  }
};

// The greatest error of any coordinate of the point.
[[nodiscard]] Wide error_bound(const Solution& solution, const PathResult& result);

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
