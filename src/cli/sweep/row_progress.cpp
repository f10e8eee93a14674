#include "cli/sweep/row_progress.hpp"

#include <unistd.h>

#include <utility>

#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "task/text.hpp"

namespace rootpath {

std::string row_progress_line(std::uint64_t rows, std::optional<double> share, double seconds_per_row,
                              bool with_bar) {
  if (!share) return concat(counted(rows, "row"), " so far");
  return concat(with_bar ? progress_bar(*share) : "", counted(rows, "row"), " (",
                static_cast<int>(100 * *share), "%), ",
                duration_text(seconds_per_row * static_cast<double>(rows) * (1 / *share - 1)), " left");
}

RowProgress::RowProgress(std::uint64_t rows_before)
    : terminal_(::isatty(STDERR_FILENO) != 0),
      pace_(terminal_ ? Heartbeat::on_terminal : Heartbeat::in_log),
      rows_before_(rows_before),
      since_(seconds_now()),
      next_report_(since_ + pace_.delay) {}

void RowProgress::count(std::uint64_t rows, std::optional<double> share) {
  const double now = seconds_now();
  if (now < next_report_) return;
  const std::string line =
      row_progress_line(rows, share, (now - since_) / static_cast<double>(rows - rows_before_), terminal_);
  print_aside(terminal_ ? concat(Heartbeat::erase_line, line) : line + '\n');
  is_shown_ = terminal_;
  next_report_ = now + pace_.interval;
}

void RowProgress::erase() {
  if (std::exchange(is_shown_, false)) print_aside(Heartbeat::erase_line);
}

}  // namespace rootpath
