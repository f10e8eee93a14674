// The layout of a checkpoint: a header of text that says which run it belongs to, and then blocks
// of finished paths. Each block has a checksum, so a file cut off anywhere loses only its tail.
//
//   rootpath checkpoint VERSION \n   NAME: VALUE \n ...   \n
//   length (4 bytes)   round (4)   checksum of those and the records (8)   records ...
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/checkpoint/path_record.hpp"

namespace rootpath {

// One of the things on which the result of a path depends, such as the seed.
struct RunTrait {
  std::string name;
  std::string value;  // On one line.
};
using RunIdentity = std::vector<RunTrait>;

[[nodiscard]] std::string checkpoint_header(const RunIdentity& identity);
void put_block(std::string& out, int round, std::string_view records);

class CheckpointReader {
 public:
  // Gives the bytes at an offset: as many as asked for, or fewer at the end of the file.
  using ReadAt = std::function<std::string(std::uint64_t offset, std::size_t count)>;

  // Throws InputError if the header is that of another run, of another format, or of no checkpoint.
  CheckpointReader(ReadAt read, std::string_view file_name, const RunIdentity& identity);

  // The next block, if it is whole and of this round.
  [[nodiscard]] std::optional<std::vector<PathRecord>> next(int round);
  // Where the blocks taken so far end. Zero if even the header is torn.
  [[nodiscard]] std::uint64_t offset() const { return offset_; }

 private:
  ReadAt read_;
  std::uint64_t offset_ = 0;
};

}  // namespace rootpath
