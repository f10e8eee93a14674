// Shows on standard error how many rows of a sweep are done, and about how long the rest will take.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/heartbeat.hpp"

namespace rootpath {

// `share` is of all the rows, where their number is known.
[[nodiscard]] std::string row_progress_line(std::uint64_t rows, std::optional<double> share,
                                            double seconds_per_row, bool with_bar);

class RowProgress {
 public:
  // These rows were done by an earlier run.
  explicit RowProgress(std::uint64_t rows_before);
  RowProgress(const RowProgress&) = delete;
  RowProgress& operator=(const RowProgress&) = delete;
  ~RowProgress() { erase(); }

  void count(std::uint64_t rows, std::optional<double> share);
  // Makes way for a message.
  void erase();

 private:
  bool terminal_;
  Heartbeat::Pace pace_;
  std::uint64_t rows_before_;
  double since_;
  double next_report_;
  bool is_shown_ = false;
};

}  // namespace rootpath
