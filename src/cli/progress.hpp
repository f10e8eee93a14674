// Shows on standard error how far a run has come: a bar on a terminal, an occasional line in a log.
#pragma once

#include <cstdint>
#include <string>

#include "continuation/call_queue.hpp"

namespace rootpath {

// Seconds since an arbitrary moment.
[[nodiscard]] double seconds_now();

[[nodiscard]] std::string progress_bar(double share);
[[nodiscard]] std::string duration_text(double seconds);
[[nodiscard]] std::string progress_line(const Progress& progress, double seconds_left, bool with_bar);

// For Services::progress. It clears its line when it goes.
class ProgressDisplay {
 public:
  ProgressDisplay();
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  void operator()(const Progress& progress);

 private:
  bool terminal_;
  bool has_shown_ = false;
  double next_report_;
  // The pace is that of the paths since this time, when so many were done.
  double since_;
  std::uint64_t done_before_ = 0;
};

}  // namespace rootpath
