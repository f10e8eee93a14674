// Turns SIGINT and SIGTERM into a flag, so that a run can stop in good order.
#pragma once

#include <atomic>

namespace rootpath {

// While one exists, the first such signal sets the flag; a second ends the process as usual.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();
};

[[nodiscard]] const std::atomic<bool>& interrupt_flag();
// As a shell reports it: 128 plus the signal's number.
[[nodiscard]] int interrupted_status();

}  // namespace rootpath
