// Lays roots out for a terminal: a line for each root, or for each unknown where the roots are long.
#pragma once

#include <string>
#include <vector>

namespace rootpath {

struct RootTable {
  struct Entry {
    std::string number;
    std::vector<std::string> values;  // One for each name.
    std::string note;                 // May be empty.
  };

  std::vector<std::string> names;
  std::vector<Entry> entries;
};

struct LaidOut {
  std::string text;
  std::size_t entries = 0;  // How many of the first it shows.
  std::size_t lines = 0;
};

// As many entries as fit in so many lines, which may be none.
[[nodiscard]] LaidOut lay_out(const RootTable& table, std::size_t most_lines);

}  // namespace rootpath
