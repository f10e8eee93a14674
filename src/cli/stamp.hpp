// The records by which a later batch, or a run with --resume, knows that a result folder is finished.
#pragma once

#include <optional>
#include <string>

#include "task/tally.hpp"

namespace rootpath {

struct Stamp {
  Tally tally;  // Only what the batch's table shows is kept.
  double seconds = 0;
};

// Nothing unless this very job was finished there, by any version, and its files still have their sizes.
[[nodiscard]] std::optional<Stamp> read_stamp(const std::string& folder, std::uint64_t fingerprint);
void write_stamp(const std::string& folder, std::uint64_t fingerprint, const Stamp& stamp);

// A plain run adds no file to Bertini's, so its record is an extended attribute of the summary's file.
// Where the file system has none, the run is simply not recognised.
void mark_resolved(const std::string& folder, std::uint64_t fingerprint);
// The summary of the run that left the mark, on the same terms as a stamp.
[[nodiscard]] std::optional<std::string> resolved_summary(const std::string& folder,
                                                          std::uint64_t fingerprint);

}  // namespace rootpath
