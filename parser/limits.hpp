// What the readers refuse, so that time and memory stay in proportion to the size of a file.
// Each limit is far above real use. Passing one is an InputError with Fault::bad_size.
#pragma once

#include <cstddef>
#include <cstdint>

#include "numeric/complex.hpp"

namespace rootpath::limits {

// Keeps the graph's 32-bit node numbers from overflowing.
inline constexpr std::size_t deck_bytes = std::size_t{256} << 20U;
// Open parentheses. Horner's form of the highest degree fits.
inline constexpr std::size_t nesting = 100'000;
// The Jacobian is a dense matrix.
inline constexpr std::size_t variables = 10'000;
// Each group costs a pass over the whole system.
inline constexpr std::size_t groups = 1'000;

// Of an integer exponent, the total degree in the variables, and the number of factors in a term.
// Its square fits the 32 bits in which the graph keeps a power.
inline constexpr std::uint32_t degree = 60'000;
// The degree in parameters and random constants, whose exact values are raised to it.
inline constexpr std::uint32_t parameter_degree = 1'000'000;

// The characters of a literal, and the size of its decimal exponent.
inline constexpr std::size_t literal_length = 100'000;
inline constexpr long literal_exponent = 100'000;
// One exact constant, numerators and denominators together. Any one literal fits.
inline constexpr std::size_t constant_bits = std::size_t{1} << 20U;
// A few bytes can spell a long number, so the long numbers of a file share an allowance.
inline constexpr std::size_t long_number_bits = 4096;
[[nodiscard]] constexpr std::size_t total_long_number_bits(std::size_t file_bytes) {
  return (std::size_t{1} << 27U) + 32 * file_bytes;
}

// The size of an irrational constant, and its reciprocal: error bounds are Wide numbers.
inline constexpr Wide irrational_size = 1e4000L;
// A constant argument of sin or cos is reduced with as many digits of pi as it has itself.
inline constexpr Wide angle = 1e100L;
// Operations spent on irrational constants that cancel so far that they must be evaluated again.
inline constexpr std::size_t cancellation_work = 100'000;
// Products spent on sorting the terms of functions that are not homogeneous as written.
inline constexpr std::size_t homogeneity_work = 1'000'000;

// Nodes that all the derivatives of a file pass over.
inline constexpr std::size_t derivative_work = 20'000'000;
// The n of an n-th root of an unknown, which multiplies the number of paths.
inline constexpr std::uint32_t radical_index = 100;
// Lists of equations inside one another.
inline constexpr int list_nesting = 16;

// Lines of prose above a deck or a table.
inline constexpr std::size_t title_lines = 20;
// A row of a table is held whole. A stray quote takes in no more lines than this before it is noticed.
inline constexpr std::size_t row_bytes = std::size_t{4} << 20U;
inline constexpr std::size_t row_lines = 20;
// Further warnings are dropped.
inline constexpr std::size_t warnings = 50;

}  // namespace rootpath::limits
