// The family in which monodromy finds a problem's roots. The problem is its member at `values`.
#pragma once

#include "solver/options.hpp"

namespace rootpath {

struct OpenFamily {
  enum class Origin {
    parameters,
    constants,     // The deck's named numbers.
    decimals,      // The numbers that look like data. Short ones are taken to be structure.
    coefficients,  // Of every sum, as it is written.
  };

  System system;  // With no random constants.
  std::vector<Rational> values;
  std::vector<double> sizes;  // That generic values should have.
  Origin origin = Origin::parameters;
  std::size_t free_terms = 0;  // The last parameters. Each is added to one equation, and its value is 0.
};

// From the first of the origins that the problem has.
[[nodiscard]] OpenFamily open_family(const Problem& problem);
void add_free_terms(OpenFamily& family, std::span<const std::size_t> equations, std::uint64_t seed);

// Such as "30 constants and 2 free terms".
[[nodiscard]] std::string describe(const OpenFamily& family);

}  // namespace rootpath
