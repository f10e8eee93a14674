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

class Progress {
 public:
  void begin(Round round, std::uint64_t total) {
    state_ = {round.number, 0, total, state_.roots};
    since_ = seconds_now();
    done_before_ = 0;
  }

  void count(const PathResult& result) {
    ++state_.done;
    if (state_.round == 0 && (result.outcome == Outcome::regular || result.outcome == Outcome::singular))
      ++state_.roots;
    const double now = seconds_now();
    if (now < next_report_) return;
    state_.seconds_left = (now - since_) / static_cast<double>(state_.done - done_before_) *
                          static_cast<double>(state_.total - state_.done);
    const std::string line = progress_line(state_, terminal_);
    print_aside(terminal_ ? concat(erase_line, line) : line + '\n');
    next_report_ = now + (terminal_ ? terminal_interval : log_interval);
    // Paths that a checkpoint gives back all come first, and say nothing about the pace.
    if (done_before_ == 0) {
      done_before_ = state_.done;
      since_ = now;
    }
  }

  void end() const {
    if (terminal_ && done_before_ != 0) print_aside(erase_line);
  }

 private:
  bool terminal_ = ::isatty(STDERR_FILENO) != 0;
  double next_report_ = seconds_now() + (terminal_ ? terminal_delay : log_delay);
  ProgressState state_;
  // The pace is that of the paths since this time, when so many were done.
  double since_ = 0;
  std::uint64_t done_before_ = 0;
};

}  // namespace

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::string progress_line(const ProgressState& state, bool with_bar) {
  std::string line;
  if (with_bar)
    append(line, '[', padded(std::string(bar_width * state.done / state.total, '#'), bar_width), "] ");
  append(line, state.done, '/', state.total, state.round == 0 ? " paths, " : " paths again, ",
         counted(state.roots, "root"), ", ", duration_text(state.seconds_left), " left");
  return line;
}

Executor with_progress(Executor inner) {
  return [inner = std::move(inner), progress = Progress()](Round round, std::span<const std::uint32_t> paths,
                                                           const PathSink& sink) mutable {
    progress.begin(round, paths.size());
    try {
      inner(round, paths, [&](std::uint64_t path, PathResult&& result) {
        progress.count(result);
        sink(path, std::move(result));
      });
    } catch (...) {
      progress.end();
      throw;
    }
    progress.end();
  };
}

}  // namespace rootpath
