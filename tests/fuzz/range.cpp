// Any text as a range has values, or is refused with an InputError.
#include "parser/range.hpp"

#include <cstdlib>

#include "numeric/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const rootpath::ParameterRange range({reinterpret_cast<const char*>(data), size});
    if (range.size() == 0) std::abort();
    (void)range.at(range.size() / 2);
  } catch (const rootpath::InputError&) {
    return 0;
  }
  return 0;
}
