// A finished path as bytes, exactly: what checkpoints keep and what MPI ranks send.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "continuation/path_result.hpp"

namespace rootpath {

void put_record(std::string& out, std::uint32_t path, const PathResult& result);

// Takes one record off the front. Nothing if the bytes are not one; the rest is then of no use.
[[nodiscard]] std::optional<PathRecord> take_record(std::string_view& bytes);

void put_point(std::string& out, const Point& point);
[[nodiscard]] std::optional<Point> take_point(std::string_view& bytes);

}  // namespace rootpath
