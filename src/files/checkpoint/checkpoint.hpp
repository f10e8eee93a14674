// Saves finished paths as a run goes, and hands them back to a later run in place of tracking them.
// The solver cannot tell the difference, so a resumed run ends with the same bytes as an unbroken one.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "files/checkpoint/checkpoint_format.hpp"
#include "solver/solver.hpp"

namespace rootpath {

inline constexpr std::string_view checkpoint_file_name = "solve.checkpoint";

class Checkpoint {
 public:
  using Clock = std::chrono::steady_clock;

  // A run shorter than this never touches the disk: repeating it costs less than saving it.
  static constexpr std::chrono::milliseconds default_delay{100};

  // A point has `variables` coordinates.
  Checkpoint(std::string path, RunIdentity identity, std::size_t variables,
             Clock::duration delay = default_delay);
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint();

  // Takes up the file, if there is one; otherwise a file that is there is replaced in due course.
  // Throws InputError if it belongs to another run.
  void resume();

  // An executor that replays the paths that are saved, and gives the rest to `inner`. Whatever has
  // finished when `inner` throws is saved. Throws InputError if the file cannot be written.
  [[nodiscard]] Executor around(Executor inner);

  // For when the results are safely written. Leaves alone a file that this run has not used.
  void remove();

 private:
  void execute(Round round, std::span<const std::uint32_t> paths, const PathSink& sink,
               const Executor& inner);
  [[nodiscard]] std::vector<std::uint32_t> replay(Round round, std::span<const std::uint32_t> paths,
                                                  const PathSink& sink);
  [[nodiscard]] bool is_due() const;
  void seal(Round round);
  void save();
  [[noreturn]] void fail(std::string_view action) const;

  std::string path_;
  RunIdentity identity_;
  std::size_t variables_;
  Clock::time_point next_save_;
  int descriptor_ = -1;
  std::optional<CheckpointReader> reader_;  // Until the first write.
  std::uint64_t size_ = 0;                  // Of the whole blocks in the file.
  std::string records_;                     // Not yet in a block.
  std::string blocks_;                      // Not yet in the file.
};

}  // namespace rootpath
