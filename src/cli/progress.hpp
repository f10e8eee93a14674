// Shows on standard error how far a run has come: a bar on a terminal, an occasional line in a log.
#pragma once

#include <cstdint>
#include <string>

#include "solver/solver.hpp"

namespace rootpath {

// Seconds since an arbitrary moment.
[[nodiscard]] double seconds_now();

struct ProgressState {
  int round = 0;
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  std::uint64_t roots = 0;
  double seconds_left = 0;
};
[[nodiscard]] std::string progress_line(const ProgressState& state, bool with_bar);

[[nodiscard]] Executor with_progress(Executor inner);

}  // namespace rootpath
