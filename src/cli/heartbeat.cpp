#include "cli/heartbeat.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>

#include "cli/console.hpp"
#include "cli/progress.hpp"

namespace rootpath {
namespace {

// The timer counts the process's own computing, so a wait for input is not taken for work.
constexpr suseconds_t tick_microseconds = 200'000;

std::atomic<const char*> current_activity;
std::atomic<bool> terminal;
std::atomic<bool> has_shown;
std::atomic<double> started;
std::atomic<double> next_beat;

Heartbeat::Pace pace() { return terminal ? Heartbeat::on_terminal : Heartbeat::in_log; }

// A signal's handler may not allocate.
void beat(int /*signal*/) {
  const double now = seconds_now();
  if (now < next_beat) return;
  next_beat = now + pace().interval;
  has_shown = true;
  std::array<char, 256> line;
  char* end = line.data();
  const auto add = [&](std::string_view text) { end = std::copy(text.begin(), text.end(), end); };
  add(terminal ? Heartbeat::erase_line : "");
  add(current_activity.load());
  add(", ");
  end = std::to_chars(end, line.end(), static_cast<long>(now - started)).ptr;
  add(terminal ? " s so far" : " s so far\n");
  const int error = errno;
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, line.data(), end - line.data());
  errno = error;
}

void set_timer(suseconds_t microseconds) {
  const itimerval timer{{0, microseconds}, {0, microseconds}};
  ::setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

}  // namespace

Heartbeat::Heartbeat(const char* activity) {
  terminal = ::isatty(STDERR_FILENO) != 0;
  has_shown = false;
  started = seconds_now();
  yield(activity);
  struct sigaction action {};
  action.sa_handler = beat;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGVTALRM, &action, nullptr);
  set_timer(tick_microseconds);
}

Heartbeat::~Heartbeat() {
  set_timer(0);
  if (terminal && has_shown) print_aside(erase_line);
}

void Heartbeat::yield(const char* activity) {
  current_activity.store(activity, std::memory_order_relaxed);
  next_beat.store(seconds_now() + pace().delay, std::memory_order_relaxed);
}

}  // namespace rootpath
