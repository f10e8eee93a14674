// The record that a batch leaves in a result folder, by which a later batch knows that it is finished.
#pragma once

#include <optional>
#include <string>

#include "files/tally.hpp"

namespace rootpath {

struct Stamp {
  Tally tally;  // Only what the batch's table shows is kept.
  double seconds = 0;
};

// Nothing unless this version of the program finished this very job there, and its files still have
// their sizes.
[[nodiscard]] std::optional<Stamp> read_stamp(const std::string& folder, std::uint64_t fingerprint);
void write_stamp(const std::string& folder, std::uint64_t fingerprint, const Stamp& stamp);

}  // namespace rootpath
