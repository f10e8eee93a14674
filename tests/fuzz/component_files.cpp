// Any bytes as a decomposition's `main_data`, or as `projection`, give what is asked for or an InputError.
#include "files/bertini/component_files.hpp"

#include <cstdlib>

#include "numeric/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  for (const bool as_projection : {false, true}) {
    try {
      if (as_projection && rootpath::read_projection(bytes, "projection", 3).size() != 3) std::abort();
      if (!as_projection && !rootpath::deck_in_main_data(bytes, "main_data").starts_with('\n')) std::abort();
    } catch (const rootpath::InputError&) {
      continue;
    }
  }
  return 0;
}
