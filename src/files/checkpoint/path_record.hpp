// A finished path as bytes, exactly: what checkpoints keep and what MPI ranks send.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "roots/path_result.hpp"

namespace rootpath {

// Rises with every change to the layout of a record, or of a checkpoint.
inline constexpr int record_format_version = 1;

struct PathRecord {
  std::uint32_t path = 0;
  PathResult result;
};

void put_record(std::string& out, std::uint32_t path, const PathResult& result);

// Takes one record off the front. Nothing if the bytes are not one; the rest is then of no use.
[[nodiscard]] std::optional<PathRecord> take_record(std::string_view& bytes);

}  // namespace rootpath
