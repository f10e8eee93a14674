#include "cli/watchdog.hpp"

#include "cli/interrupt.hpp"
#include "cli/progress.hpp"

namespace rootpath {
namespace {

// A signal handler cannot wake a thread, so the thread looks. People notice no such delay.
constexpr std::chrono::milliseconds look_interval{20};

}  // namespace

Watchdog::Watchdog() : thread_([this] { watch(); }) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  ending_changed_.notify_one();
  thread_.join();
}

void Watchdog::restart(std::optional<double> seconds) {
  const std::lock_guard lock(mutex_);
  deadline_ = seconds ? std::optional(seconds_now() + *seconds) : std::nullopt;
  flag_ = false;
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  while (!ending_changed_.wait_for(lock, look_interval, [this] { return ending_; })) {
    if (interrupt_flag() || (deadline_ && seconds_now() >= *deadline_)) flag_ = true;
  }
}

}  // namespace rootpath
