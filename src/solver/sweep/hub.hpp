// The geometry of a sweep in parameter space. Generic roots are moved once to a hub near some rows, and from
// there to each of them: a short way, which stays clear of the real parameters at which roots meet.
#pragma once

#include <span>
#include <vector>

#include "numeric/rational.hpp"

namespace rootpath {

using ParameterValues = std::vector<Rational>;

// So many rows in succession share a hub, whose own move is then a small part of the work.
inline constexpr std::size_t rows_per_hub = 64;

// Whether the values, and products of a few of them, lie within the range of double.
[[nodiscard]] bool fits_lanes(const ParameterValues& values);

// A random complex point, about as far from the middle of the rows as they are. A parameter that
// has one value in all the rows keeps it. The rows must fit the lanes.
[[nodiscard]] ParameterValues hub_of(std::span<const ParameterValues* const> rows, std::uint64_t seed);

// The stops on the way between two points that fit the lanes, so that no parameter changes its size by more
// than a few decades on any leg. There are none between points of like sizes.
[[nodiscard]] std::vector<ParameterValues> stops_between(const ParameterValues& from,
                                                         const ParameterValues& to);

}  // namespace rootpath
