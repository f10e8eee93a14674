// Lists of points and files of parameter values: a count, then one "re im" on each line.
// Every reader takes the bytes of a file, and throws InputError where they do not match the count.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace rootpath {

template <class Number>
struct BasicListedPoint {
  std::vector<Number> coordinates;
  std::size_t line = 0;  // Of its first coordinate.
  // The most significant digits that any of its decimals has; of a fraction, its numerator counts.
  int digits = 0;
  // In a list like raw_solutions, which has a line with this number before each point.
  std::optional<std::uint64_t> path_number;
};
using ListedPoint = BasicListedPoint<Rational>;
using RoundedPoint = BasicListedPoint<Cdouble>;

// Without `coordinates`, their number follows from the count and the number of lines.
// A count of zero gives an empty list.
[[nodiscard]] std::vector<ListedPoint> read_points(std::string_view bytes, std::string_view file_name,
                                                   std::optional<std::size_t> coordinates = {});
// The same, rounded to double, and much faster.
[[nodiscard]] std::vector<RoundedPoint> read_rounded_points(std::string_view bytes,
                                                            std::string_view file_name,
                                                            std::optional<std::size_t> coordinates = {});

// A file like final_parameters, random_values or start_time, whose count must be `expected`.
[[nodiscard]] std::vector<Rational> read_values(std::string_view bytes, std::string_view file_name,
                                                std::size_t expected);

}  // namespace rootpath
