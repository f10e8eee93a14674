// Reads the endpoints of a `raw_data` file: ours, Bertini's, or the loose one that Macaulay2 writes.
// Nothing after the closing -1 is needed, because the user's coordinates do not depend on the patch.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "numeric/mp.hpp"

namespace rootpath {

struct RawEndpoint {
  std::uint64_t path = 0;
  std::size_t line = 0;
  std::vector<Cmp> internal;  // At the precision that the block states.
  Wide residual = 0;
  Wide condition = 0;
  Wide last_time = 0;
  Wide accuracy = 0;
  Wide first_increase_time = 0;
  int cycle = 1;
};

// Throws InputError, with Fault::conflict where the file's points do not have this many coordinates.
[[nodiscard]] std::vector<RawEndpoint> read_raw_data(std::string_view bytes, std::string_view file_name,
                                                     std::size_t coordinates);

}  // namespace rootpath
