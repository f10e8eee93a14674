// Rank 0: runs the program as `solve` does, and lends the paths of its continuation service to the other
// ranks.
#pragma once

#include <deque>
#include <vector>

#include "cli/mpi/loan.hpp"
#include "cli/mpi/messages.hpp"

namespace rootpath {

class Coordinator {
 public:
  explicit Coordinator(int ranks) : ranks_(static_cast<std::size_t>(ranks)) {}

  // As Services::remote. Throws InputError if a worker fails.
  void serve(CallQueue& queue, const std::stop_token& token);
  // Lets the workers go, after waiting for any that still track if `patient`. False if they must be aborted.
  [[nodiscard]] bool dismiss(bool patient);
  // For --stats: lines of a name and a value.
  [[nodiscard]] std::string statistics() const;

 private:
  struct Rank {
    FamilySlots slots;
    std::deque<std::vector<Assignment>> loans;  // The oldest first.
    std::uint32_t wanted = 0;
    bool idle = false;
    std::uint64_t paths = 0;
  };

  // Without a queue, results are dropped.
  void handle(const Message& message, CallQueue* queue);
  void lend(std::size_t rank, CallQueue* queue);

  std::vector<Rank> ranks_;
  std::uint32_t service_ = 0;  // Counts them, for each has settings of its own.
  bool has_failed_ = false;
  double serving_seconds_ = 0;  // Of processor time.
};

}  // namespace rootpath
