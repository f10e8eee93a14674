#include "cli/progress.hpp"

#include <unistd.h>

#include <chrono>

#include "cli/console.hpp"
#include "cli/heartbeat.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// Leaves room for the words on a line of 80 columns.
constexpr std::uint64_t bar_width = 20;

}  // namespace

std::string progress_bar(double share) {
  return concat('[', padded(std::string(static_cast<std::size_t>(bar_width * share), '#'), bar_width), "] ");
}

std::string duration_text(double seconds) {
  const long whole = std::lround(std::ceil(seconds));
  if (whole < 60) return concat(whole, " s");
  if (whole < 3600) return concat(whole / 60, " min ", whole % 60, " s");
  return concat(whole / 3600, " h ", whole % 3600 / 60, " min");
}

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::string progress_line(const Progress& progress, double seconds_left, bool with_bar) {
  // A method that has stages makes calls as it goes, so their total is only a part of what is left.
  if (!progress.stage.empty()) {
    return progress.roots > 0 ? concat(progress.stage, ": ", counted(progress.roots, "root"), " so far")
                              : concat(progress.stage, ": ", progress.done, '/', progress.total,
                                       " paths, at least ", duration_text(seconds_left), " left");
  }
  const double share = static_cast<double>(progress.done) / static_cast<double>(progress.total);
  return concat(with_bar ? progress_bar(share) : "", progress.done, '/', progress.total,
                progress.attempt == 0 ? " paths, " : " paths again, ", counted(progress.roots, "root"), ", ",
                duration_text(seconds_left), " left");
}

ProgressDisplay::ProgressDisplay()
    : terminal_(::isatty(STDERR_FILENO) != 0),
      next_report_(seconds_now() + (terminal_ ? Heartbeat::on_terminal : Heartbeat::in_log).delay),
      since_(seconds_now()) {}

ProgressDisplay::~ProgressDisplay() {
  if (terminal_ && has_shown_) print_aside(Heartbeat::erase_line);
}

void ProgressDisplay::operator()(const Progress& progress) {
  const double now = seconds_now();
  Heartbeat::yield(progress.done == progress.total ? "counting roots or tracking slow paths"
                                                   : "tracking slow paths");
  // What came before the first path says nothing about the pace.
  if (progress.done == 1) {
    done_before_ = 0;
    since_ = now;
    if (progress.stage.empty()) next_report_ = std::max(next_report_, now + Heartbeat::on_terminal.interval);
  }
  if (now < next_report_) return;
  const double pace = (now - since_) / static_cast<double>(progress.done - done_before_);
  const std::string line =
      progress_line(progress, pace * static_cast<double>(progress.total - progress.done), terminal_);
  print_aside(terminal_ ? concat(Heartbeat::erase_line, line) : line + '\n');
  has_shown_ = true;
  next_report_ = now + (terminal_ ? Heartbeat::on_terminal : Heartbeat::in_log).interval;
  // Paths that a checkpoint gives back all come first, and say nothing about the pace.
  if (done_before_ != 0) return;
  done_before_ = progress.done;
  since_ = now;
}

}  // namespace rootpath
