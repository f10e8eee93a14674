#include "cli/progress.hpp"

#include <unistd.h>

#include <chrono>

#include "cli/console.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// In seconds. A run that is over before anyone wonders shows nothing.
constexpr double terminal_delay = 1;
constexpr double terminal_interval = 0.2;
constexpr double log_delay = 5;
constexpr double log_interval = 30;
// Leaves room for the words on a line of 80 columns.
constexpr std::uint64_t bar_width = 20;
constexpr std::string_view erase_line = "\r\x1b[K";

std::string duration_text(double seconds) {
  const long whole = std::lround(std::ceil(seconds));
  if (whole < 60) return concat(whole, " s");
  if (whole < 3600) return concat(whole / 60, " min ", whole % 60, " s");
  return concat(whole / 3600, " h ", whole % 3600 / 60, " min");
}

}  // namespace

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::string progress_line(const Progress& progress, double seconds_left, bool with_bar) {
  // A method that has stages makes calls as it goes, so their total says nothing of what is left.
  if (!progress.stage.empty())
    return concat(progress.stage, ": ", counted(progress.roots, "root"), " so far");
  std::string line;
  if (with_bar)
    append(line, '[', padded(std::string(bar_width * progress.done / progress.total, '#'), bar_width), "] ");
  return concat(line, progress.done, '/', progress.total,
                progress.attempt == 0 ? " paths, " : " paths again, ", counted(progress.roots, "root"), ", ",
                duration_text(seconds_left), " left");
}

ProgressDisplay::ProgressDisplay()
    : terminal_(::isatty(STDERR_FILENO) != 0),
      next_report_(seconds_now() + (terminal_ ? terminal_delay : log_delay)),
      since_(seconds_now()) {}

ProgressDisplay::~ProgressDisplay() {
  if (terminal_ && has_shown_) print_aside(erase_line);
}

void ProgressDisplay::operator()(const Progress& progress) {
  const double now = seconds_now();
  if (progress.done == 1) done_before_ = 0;
  if (now < next_report_) return;
  const double pace = (now - since_) / static_cast<double>(progress.done - done_before_);
  const std::string line =
      progress_line(progress, pace * static_cast<double>(progress.total - progress.done), terminal_);
  print_aside(terminal_ ? concat(erase_line, line) : line + '\n');
  has_shown_ = true;
  next_report_ = now + (terminal_ ? terminal_interval : log_interval);
  // Paths that a checkpoint gives back all come first, and say nothing about the pace.
  if (done_before_ != 0) return;
  done_before_ = progress.done;
  since_ = now;
}

}  // namespace rootpath
