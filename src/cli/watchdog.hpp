// A flag for Observers::stop that is set when a time is up, or when the process is interrupted.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

namespace rootpath {

class Watchdog {
 public:
  Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  // Clears the flag, and starts the time anew.
  void restart(std::optional<double> seconds);
  [[nodiscard]] const std::atomic<bool>& flag() const { return flag_; }

 private:
  void watch();

  std::atomic<bool> flag_ = false;
  std::mutex mutex_;
  std::condition_variable ending_changed_;
  bool ending_ = false;
  std::optional<double> deadline_;
  std::thread thread_;
};

}  // namespace rootpath
