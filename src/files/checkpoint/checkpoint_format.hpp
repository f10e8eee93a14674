// The layout of a checkpoint: a header of text that says which run it belongs to, and then blocks
// of finished paths. Each block has a checksum, so a file cut off anywhere loses only its tail.
//
//   rootpath checkpoint VERSION \n   NAME: VALUE \n ...   \n
//   length (4 bytes)   key (4)   checksum of those and the records (8)   records ...
//
// The key says which call the paths belong to: in format 1 by its attempt, and in format 2 by its digest.
// Blocks with `note_key` hold no paths, but what a command saves in its own way.
// Format 1 also names the program that wrote it, which is of no account.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/checkpoint/path_record.hpp"

namespace rootpath {

// Rises with every change to the layout of a record, or of a checkpoint.
inline constexpr int checkpoint_version = 2;
inline constexpr std::uint32_t note_key = 0x65746f6e;

// One of the things on which the result of a path depends, such as the seed.
struct RunTrait {
  std::string name;
  std::string value;  // On one line.
};
using RunIdentity = std::vector<RunTrait>;

[[nodiscard]] std::string checkpoint_header(const RunIdentity& identity);
void put_block(std::string& out, std::uint32_t key, std::string_view records);

class CheckpointReader {
 public:
  // Gives the bytes at an offset: as many as asked for, or fewer at the end of the file.
  using ReadAt = std::function<std::string(std::uint64_t offset, std::size_t count)>;

  // Throws InputError if the header is that of another run, of another format, or of no checkpoint.
  CheckpointReader(ReadAt read, std::string_view file_name, const RunIdentity& identity);

  [[nodiscard]] int version() const { return version_; }
  // Gives `take` the content of each block with this key, in their order.
  void for_each_block(std::uint32_t key, const std::function<void(std::string_view)>& take) const;
  // Gives `take` every record with this key.
  void for_each(std::uint32_t key, const std::function<void(PathRecord&&)>& take) const;
  // Where the sound blocks end. Zero if even the header is torn.
  [[nodiscard]] std::uint64_t offset() const { return offset_; }

 private:
  void index_blocks();

  ReadAt read_;
  int version_ = checkpoint_version;
  std::uint64_t offset_ = 0;
  std::multimap<std::uint32_t, std::pair<std::uint64_t, std::size_t>>
      blocks_;  // The place and length of their records.
};

}  // namespace rootpath
