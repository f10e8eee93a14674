// printf's %.15e, to the same bytes, in a small share of its time. Printing is otherwise a large part
// of a fast run.
#pragma once

#include <cstddef>

namespace rootpath {

// As in "-1.234567890123456e-308".
inline constexpr std::size_t scientific_length = 23;

// Needs room for `scientific_length` characters, and returns the end of those it wrote.
char* write_scientific(char* out, double value);

}  // namespace rootpath
