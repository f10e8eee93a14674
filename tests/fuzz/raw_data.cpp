// Any bytes as `raw_data` give endpoints of the size asked for, or an InputError.
#include <cstdlib>

#include "files/bertini/raw_data_reader.hpp"
#include "numeric/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  for (std::size_t coordinates = 1; coordinates <= 3; ++coordinates) {
    try {
      for (const rootpath::RawEndpoint& endpoint : rootpath::read_raw_data(bytes, "raw_data", coordinates)) {
        if (endpoint.internal.size() != coordinates) std::abort();
      }
    } catch (const rootpath::InputError&) {
      continue;
    }
  }
  return 0;
}
