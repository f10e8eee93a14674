// The polynomial rings of Macaulay2, Singular and msolve: their unknowns, and that their field lies
// in the complex numbers.
#pragma once

#include "parser/listing.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

// False where the text, such as `QQ[x, y]`, is no ring.
bool read_macaulay2_ring(Source& source, std::string_view text, Listing& listing);
// `text` is like `0, (x, y), dp`.
void read_singular_ring(Source& source, std::string_view text, Listing& listing);

// `characteristic` is a whole number.
void require_characteristic_zero(const Source& source, std::string_view characteristic);

}  // namespace rootpath::parsing
