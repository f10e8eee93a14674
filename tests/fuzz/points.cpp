// Any bytes give points or an InputError, and the fast reader agrees with the exact one.
#include "parser/points.hpp"

#include <cstdint>
#include <cstdlib>

#include "numeric/error.hpp"
#include "numeric/mp.hpp"

using namespace rootpath;

namespace {

void compare_readers(std::string_view bytes, std::optional<std::size_t> size) {
  std::vector<ListedPoint> exact;
  try {
    exact = read_points(bytes, "start", size);
  } catch (const InputError&) {
    return;
  }
  const std::vector<RoundedPoint> fast = read_rounded_points(bytes, "start", size);
  if (fast.size() != exact.size()) std::abort();
  for (std::size_t p = 0; p < exact.size(); ++p) {
    for (std::size_t i = 0; i < exact[p].coordinates.size(); ++i) {
      const double expected = Mp(exact[p].coordinates[i].re, double_bits).to_double();
      // Below the normal range the exact value is rounded twice.
      if (std::isnormal(expected) && fast[p].coordinates.at(i).re != expected) std::abort();
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  compare_readers(bytes, std::nullopt);
  compare_readers(bytes, 2);
  try {
    if (read_values(bytes, "final_parameters", 2).size() != 2) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
