// The one exception type for bad input. Numerical failure is a value, never an exception.
#pragma once

#include <atomic>
#include <stdexcept>
#include <string>

namespace rootpath {

// Each value is the exit status that reports it.
enum class Fault {
  other = 1,
  unwritable = 2,
  missing_file = 3,
  bad_size = 4,
  out_of_memory = 5,
  conflict = 6,
  degenerate = 7,
  syntax = 8,
};

class InputError : public std::runtime_error {
 public:
  InputError(Fault fault, const std::string& message) : std::runtime_error(message), fault_(fault) {}
  [[nodiscard]] Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

// Thrown by long work whose caller has asked it to stop.
struct Interrupted {};

// Throws Interrupted if there is a flag, and it is set.
inline void heed(const std::atomic<bool>* stop) {
  if (stop != nullptr && stop->load(std::memory_order_relaxed)) throw Interrupted{};
}

}  // namespace rootpath
