// Saves finished paths as a run goes, and hands them back to a later run in place of tracking them.
// The solver cannot tell the difference, so a resumed run ends with the same bytes as an unbroken one.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "continuation/call_queue.hpp"
#include "files/checkpoint/checkpoint_format.hpp"

namespace rootpath {

inline constexpr std::string_view checkpoint_file_name = "solve.checkpoint";

class Checkpoint final : public Journal {
 public:
  using Clock = std::chrono::steady_clock;

  // A run shorter than this never touches the disk: repeating it costs less than saving it.
  static constexpr std::chrono::milliseconds default_delay{100};

  Checkpoint(std::string path, RunIdentity identity, Clock::duration delay = default_delay);
  ~Checkpoint() override;

  // Takes up the file, if there is one; otherwise a file that is there is replaced in due course.
  // Throws InputError if it belongs to another run.
  void resume();

  // Whether the file taken up is that of release 0.1.0, which needs Options::plain_homotopy.
  [[nodiscard]] bool has_first_format() const { return reader_ && reader_->version() == 1; }

  void recall(const CallLabel& call, const std::function<void(PathRecord&&)>& take) override;
  // These throw InputError if the file cannot be written.
  void record(const CallLabel& call, std::uint32_t path, const PathResult& result) override;
  void flush() override;

  // For work that is not journaled, while none that is goes on. A note comes back whole or not at all.
  void keep_note(std::string_view note);
  void recall_notes(const std::function<void(std::string_view)>& take) const;

  // For when the results are safely written. Leaves alone a file that this run has not used.
  void remove();

 private:
  [[nodiscard]] std::uint32_t key_of(const CallLabel& call) const;
  void seal();
  [[noreturn]] void fail(std::string_view action) const;

  std::string path_;
  RunIdentity identity_;
  Clock::time_point next_save_;
  int descriptor_ = -1;
  std::optional<CheckpointReader> reader_;
  bool has_written_ = false;
  std::uint32_t key_ = 0;   // Of `records_`.
  std::uint64_t size_ = 0;  // Of the whole blocks in the file.
  std::string records_;     // Not yet in a block.
  std::string blocks_;      // Not yet in the file.
};

}  // namespace rootpath
