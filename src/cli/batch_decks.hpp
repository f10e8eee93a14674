// Finds the decks of a batch, and gives each a result folder of its own.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace rootpath {

struct BatchDeck {
  std::string path;
  std::string folder;  // Where the deck is, and with it any `start` or parameter files.
  std::string name;    // Of its result folder.
};

inline constexpr std::string_view batch_summary_name = "summary.csv";

// A folder stands for its `*.txt`, `*.input`, `input` and `*/input`, in the order of their names.
// Throws InputError for a folder without a deck.
[[nodiscard]] std::vector<BatchDeck> find_decks(std::span<const std::string> operands);

}  // namespace rootpath
