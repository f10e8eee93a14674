// How each deck of a batch fared, as a table for people and as CSV.
#pragma once

#include <span>
#include <string>

#include "cli/batch_decks.hpp"
#include "cli/stamp.hpp"

namespace rootpath {

enum class DeckStatus { ok, unresolved, timeout, error, interrupted };

struct DeckReport {
  BatchDeck deck;
  DeckStatus status = DeckStatus::interrupted;
  bool skipped = false;  // The counts and the time are those of an earlier batch.
  Stamp stamp;
  std::string message;
};

[[nodiscard]] std::string batch_table(std::span<const DeckReport> reports);
[[nodiscard]] std::string batch_csv(std::span<const DeckReport> reports);

}  // namespace rootpath
