// The lists of roots: a count, an empty line, and then each point and an empty line.
#pragma once

#include "files/bertini/listing.hpp"
#include "files/block_writer.hpp"

namespace rootpath {

inline constexpr std::size_t list_count_width = 49;

[[nodiscard]] std::string list_head(std::uint64_t count, std::size_t width = list_count_width);
[[nodiscard]] BlockPlan plan_for_points(std::size_t count, const System& system,
                                        const FileSettings& settings);

[[nodiscard]] std::vector<std::string_view> point_list_names(const System& system);
void stage_point_lists(OutputFolder& folder, const System& system, const Solution& solution,
                       const Listing& listing, const FileSettings& settings);

}  // namespace rootpath
