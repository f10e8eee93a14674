// The files of TrackType -4 to -1: values, Jacobians or one Newton step at each given point.
#pragma once

#include <span>
#include <string>

#include "files/output_folder.hpp"
#include "solver/options.hpp"

namespace rootpath {

struct EvaluationSettings {
  int track_type = 0;
  int fixed_bits = 0;               // Zero for double.
  std::span<const Rational> times;  // The t of each point; empty where they are all zero.
};

// Evaluates at the problem's start points, and returns the names of the files. Throws InputError.
std::string stage_evaluation_files(OutputFolder& folder, const Problem& problem,
                                   const EvaluationSettings& settings);

}  // namespace rootpath
