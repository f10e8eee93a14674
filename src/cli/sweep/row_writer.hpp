// Writes a sweep's rows and counts them. With a checkpoint, it also saves the text of each finished block of
// rows there, from which a later run writes it again in place of solving them.
#pragma once

#include "files/checkpoint/checkpoint.hpp"
#include "files/csv/sweep_table.hpp"
#include "files/json/json.hpp"

namespace rootpath {

struct SweepTally {
  std::uint64_t rows = 0;
  std::uint64_t bad = 0;
  std::uint64_t unresolved = 0;
  std::uint64_t roots = 0;
  std::uint64_t digest = 0;  // Of the rows as they were given. Kept only for a checkpoint.
};

class RowWriter {
 public:
  // The checkpoint may be null.
  RowWriter(SweepTable table, TextSink sink, Checkpoint* checkpoint);

  // Writes the rows that the checkpoint holds, and takes as many from the source.
  // Throws InputError if they are not the same rows.
  void resume(const RowSource& source);
  void write(const SweepRow& row, const Solution& solution);
  void flush();

  [[nodiscard]] const SweepTally& tally() const { return tally_; }

 private:
  SweepTable table_;
  TextSink sink_;
  Checkpoint* checkpoint_;
  SweepTally tally_;
  std::string text_;   // Not yet given to the sink.
  std::string block_;  // Not yet in the checkpoint.
  double last_flush_ = 0;
};

}  // namespace rootpath
