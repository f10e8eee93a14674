// Streams the text of many items to several files at once, a block of items at a time. Threads format
// and write different blocks together, and the bytes do not depend on how many threads there are.
#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <string>

#include "files/output_folder.hpp"

namespace rootpath {

struct BlockPlan {
  std::size_t items = 0;
  std::size_t bytes_per_item = 1;  // Roughly, in one file.
  int threads = 1;
  const std::atomic<bool>* stop = nullptr;  // Once it is set, Interrupted is thrown.
};

// Appends the text of the items from `first` up to `last` to one string for each file.
using BlockFormat = std::function<void(std::size_t first, std::size_t last, std::span<std::string> texts)>;

// The text for a null file is dropped.
void write_blocks(std::span<OutputFile* const> files, const BlockPlan& plan, const BlockFormat& format);

}  // namespace rootpath
