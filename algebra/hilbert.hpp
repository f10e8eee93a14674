// The leading term of a monomial ideal's Hilbert polynomial. Under an order by degree, an ideal shares it
// with the ideal of its leading monomials.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace rootpath {

// The components of the highest dimension, together.
struct LargestPart {
  std::size_t dimension = 0;
  std::uint64_t degree = 0;  // With multiplicities. Zero for the empty set.

  bool operator==(const LargestPart&) const = default;
};

using MonomialExponents = std::vector<std::uint32_t>;  // One for each variable.

// Nothing if it takes more than about so many operations.
[[nodiscard]] std::optional<LargestPart> largest_part(std::vector<MonomialExponents> generators,
                                                      std::size_t variables, std::uint64_t operations);

}  // namespace rootpath
